/** The call_outs of one object that has many, with a heap for each function name and one for all closures. */
import type { Closure } from '../../runtime/closure.ts';
import { Queue } from './queue.ts';

interface Handled {
  readonly handler: string | Closure;
}

interface Entry<Item> {
  readonly item: Item;
  queueIndex: number;
}

/** Whether closures are equal depends on their context, which can change, so they have no lasting key. */
function keyOf(handler: string | Closure): string | undefined {
  return typeof handler === 'string' ? handler : undefined;
}

export class HandlerIndex<Item extends Handled> {
  private readonly queues = new Map<string | undefined, Queue<Entry<Item>>>();
  private readonly entries = new Map<Item, Entry<Item>>();

  constructor(private readonly isBefore: (left: Item, right: Item) => boolean) {}

  /** The earliest for this name, or for any closure. */
  first(handler: string | Closure): Item | undefined {
    return this.queues.get(keyOf(handler))?.first?.item;
  }

  /** Adds an item, or moves one whose time has changed. */
  put(item: Item): void {
    const key = keyOf(item.handler);
    const queue = this.queues.get(key) ?? new Queue((left, right) => this.isBefore(left.item, right.item));
    const entry = this.entries.get(item) ?? { item, queueIndex: -1 };
    this.queues.set(key, queue);
    this.entries.set(item, entry);
    queue.put(entry);
  }

  remove(item: Item): void {
    const key = keyOf(item.handler);
    const queue = this.queues.get(key) as Queue<Entry<Item>>;
    queue.remove(this.entries.get(item) as Entry<Item>);
    this.entries.delete(item);
    if (!queue.first) this.queues.delete(key);
  }
}
