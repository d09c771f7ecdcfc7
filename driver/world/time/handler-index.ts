/** The call_outs of one object that has many, in a heap for each key of a handler. */
import { HandlerKeys, UNSTEADY } from './handler-keys.ts';
import type { Handler } from './handler-keys.ts';
import { Queue } from './queue.ts';

interface Handled {
  readonly handler: Handler;
}

interface Entry<Item> {
  readonly item: Item;
  readonly key: string;
  queueIndex: number;
}

export function calls({ handler }: Handled, wanted: Handler): boolean {
  return typeof wanted === 'string' || typeof handler === 'string'
    ? handler === wanted
    : wanted.equals(handler);
}

export class HandlerIndex<Item extends Handled> {
  private readonly keys = new HandlerKeys();
  private readonly queues = new Map<string, Queue<Entry<Item>>>();
  private readonly entries = new Map<Item, Entry<Item>>();

  constructor(private readonly isBefore: (left: Item, right: Item) => boolean) {}

  /** The earliest that calls the handler. */
  find(handler: Handler): Item | undefined {
    const key = this.keys.toFind(handler);
    if (key === undefined) return this.search(this.entries.values(), handler, undefined);
    const queue = this.queues.get(key);
    const first = queue?.first?.item;
    const found = !first || calls(first, handler) ? first : this.search(queue.items, handler, undefined);
    const unsteady = typeof handler === 'string' ? undefined : this.queues.get(UNSTEADY);
    return unsteady ? this.search(unsteady.items, handler, found) : found;
  }

  private search(
    entries: Iterable<Entry<Item>>,
    handler: Handler,
    known: Item | undefined,
  ): Item | undefined {
    let found = known;
    for (const { item } of entries) {
      if (calls(item, handler) && (!found || this.isBefore(item, found))) found = item;
    }
    return found;
  }

  /** Adds an item, or moves one whose time has changed. */
  put(item: Item): void {
    const entry = this.entries.get(item) ?? { item, key: this.keys.toFile(item.handler), queueIndex: -1 };
    const queue =
      this.queues.get(entry.key) ?? new Queue((left, right) => this.isBefore(left.item, right.item));
    this.queues.set(entry.key, queue);
    this.entries.set(item, entry);
    queue.put(entry);
  }

  remove(item: Item): void {
    const entry = this.entries.get(item) as Entry<Item>;
    const queue = this.queues.get(entry.key) as Queue<Entry<Item>>;
    queue.remove(entry);
    this.entries.delete(item);
    if (!queue.first) this.queues.delete(entry.key);
  }
}
