/** The new content of a file, in memory until it is whole. */
import type { Allowance } from './allowance.ts';
import { Refusal } from './packets.ts';
import type { Times } from './packets.ts';

export class Draft {
  /** The handles that are open on it. */
  users = 0;
  /** Whether the disk lacks something of it. */
  isChanged = false;
  /** Why a part is missing. Such a draft never reaches the disk. */
  fault: Refusal | undefined = undefined;
  private size = 0;
  /** Zero beyond `size`. */
  private room = Buffer.alloc(0);

  constructor(
    private readonly allowance: Allowance,
    public times: Times,
  ) {}

  get content(): Buffer {
    return this.room.subarray(0, this.size);
  }

  write(offset: number, data: Buffer): void {
    this.resize(Math.max(this.size, offset + data.length));
    data.copy(this.room, offset);
  }

  resize(size: number): void {
    this.spoiledBy(() => this.allowance.resize(this.size, size));
    if (size < this.size || size > this.room.length) {
      const doubled = Math.min(2 * this.room.length, this.allowance.largestFile);
      const room = Buffer.alloc(size < this.size ? size : Math.max(size, doubled));
      this.content.copy(room);
      this.room = room;
    }
    this.size = size;
    this.isChanged = true;
    this.times = { ...this.times, modified: Math.floor(Date.now() / 1000) };
  }

  /** Runs a step without which the content would be incomplete. */
  spoiledBy(step: () => unknown): void {
    try {
      step();
    } catch (error) {
      if (error instanceof Refusal) this.fault ??= error;
      throw error;
    }
  }
}
