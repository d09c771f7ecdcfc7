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

  /** Some items, among which is the earliest that calls the handler, if any does. */
  candidates(handler: Handler): Iterable<Item> {
    const key = this.keys.toFind(handler);
    if (key === undefined) return this.entries.keys();
    return (typeof handler === 'string' ? [key] : [key, UNSTEADY]).flatMap((each) => {
      const queue = this.queues.get(each);
      if (!queue?.first) return [];
      return calls(queue.first.item, handler) ? [queue.first.item] : queue.items.map(({ item }) => item);
    });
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
