/** A binary heap whose items know their place in it, so that any of them can leave without a search. */
export interface Queued {
  /** -1 while the item is in no queue. */
  queueIndex: number;
}

export class Queue<Item extends Queued> {
  /** In no useful order, but for the first. */
  readonly items: Item[] = [];

  constructor(private readonly isBefore: (left: Item, right: Item) => boolean) {}

  get first(): Item | undefined {
    return this.items.length > 0 ? this.items[0] : undefined;
  }

  /** Adds an item, or moves one whose key has changed. */
  put(item: Item): void {
    this.settle(item, item.queueIndex < 0 ? this.items.push(item) - 1 : item.queueIndex);
  }

  remove(item: Item): void {
    const index = item.queueIndex;
    if (index < 0) return;
    item.queueIndex = -1;
    const last = this.items.pop() as Item;
    if (last !== item) this.settle(last, index);
  }

  private settle(item: Item, start: number): void {
    const { items, isBefore } = this;
    let index = start;
    while (index > 0 && isBefore(item, items[(index - 1) >> 1])) index = this.shift((index - 1) >> 1, index);
    for (let child = 2 * index + 1; child < items.length; child = 2 * index + 1) {
      if (child + 1 < items.length && isBefore(items[child + 1], items[child])) child++;
      if (!isBefore(items[child], item)) break;
      index = this.shift(child, index);
    }
    items[index] = item;
    item.queueIndex = index;
  }

  private shift(from: number, to: number): number {
    (this.items[to] = this.items[from]).queueIndex = to;
    return from;
  }
}
