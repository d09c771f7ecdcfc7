/**
 * What the running evaluation may use, and what it has used.
 *
 * Emitted code subtracts ticks from `meter.fuel` and calls `refuel()` below zero. Fuel is handed out in
 * portions, so it stays a small integer under any limit.
 */
import { raise } from './error.ts';

/** A limit that is switched off is `Infinity`. */
export interface Limits {
  evalCost: number;
  arraySize: number;
  mappingKeys: number;
  /** Keys and values together. */
  mappingSize: number;
  bytesPerCall: number;
  fileSize: number;
  callOuts: number;
  /** What `limited()` charges its caller: ticks if positive, a percentage if negative. */
  cost: number;
  memory: number;
}

export const STANDARD_LIMITS: Readonly<Limits> = {
  evalCost: 1_000_000,
  arraySize: 5000,
  mappingKeys: 5000,
  mappingSize: 15_000,
  bytesPerCall: 50_000,
  fileSize: 50_000,
  callOuts: Infinity,
  cost: -100,
  memory: Infinity,
};

export const STANDARD_CALL_DEPTH = 60;

/** These two hold whatever the configuration says; V8 aborts or slows to a crawl not far above. */
export const LONGEST_ARRAY = 2 ** 25;
export const LONGEST_STRING = 2 ** 28;

const PORTION = 1 << 14;

/** The heap is looked at after this many bytes have been asked for; a tick counts as a few. */
const BYTES_BETWEEN_LOOKS = 1 << 22;
const BYTES_AFTER_REFUSAL = 1 << 18;
const BYTES_PER_TICK = 32;

class Meter {
  fuel = 0;
  /** LPC functions now on the stack. */
  depth = 0;
  /** A function that begins deeper than this calls `checkEntry()`. */
  quickDepth = STANDARD_CALL_DEPTH;
  passesNextEntry = false;
  private deepest = STANDARD_CALL_DEPTH;
  /** Replaced as a whole, never changed in place. */
  limits: Readonly<Limits> = STANDARD_LIMITS;
  /** Raises if the heap has no room for this many more bytes. The world sets it. */
  guardHeap: (coming: number) => void = () => {};
  /** Called after each portion of ticks. The world sets it. */
  onRefuel: () => void = () => {};
  private granted = 0;
  private bytesUntilLook = BYTES_BETWEEN_LOOKS;

  get maxDepth(): number {
    return this.deepest;
  }

  set maxDepth(depth: number) {
    this.deepest = depth;
    if (this.quickDepth >= 0) this.quickDepth = depth;
  }

  set isObserved(isObserved: boolean) {
    this.quickDepth = isObserved ? -1 : this.deepest;
  }

  get ticksUsed(): number {
    return this.granted - this.fuel;
  }

  /** This adds no fuel, or a loop around `catch()` would never come to `refuel()`. */
  set ticksUsed(used: number) {
    this.fuel = Math.max(-1, Math.min(this.fuel, this.limits.evalCost - used)) | 0;
    this.granted = used + this.fuel;
  }

  get ticksLeft(): number {
    return this.limits.evalCost - this.ticksUsed;
  }

  /** Switches to other limits, with `used` ticks counted against them. */
  restart(limits: Readonly<Limits>, used = 0): void {
    this.limits = limits;
    this.ticksUsed = used;
  }

  refuel(): void {
    const used = this.ticksUsed;
    this.fuel = PORTION;
    this.ticksUsed = used;
    this.onRefuel();
    if (this.fuel < 0) raise('Too long evaluation. Execution aborted.');
    this.allocate(PORTION * BYTES_PER_TICK, 0);
  }

  /** Counts bytes that may have been taken, of which `coming` are yet to be. */
  allocate(bytes: number, coming = bytes): void {
    if (bytes < this.bytesUntilLook) return void (this.bytesUntilLook -= bytes | 0);
    this.bytesUntilLook = Math.min(BYTES_BETWEEN_LOOKS, this.limits.memory / 4) | 0;
    this.guardHeap(coming);
  }

  /** Code that catches the heap's refusal and goes on must not get another few megabytes each time. */
  lookSoon(): void {
    this.bytesUntilLook = Math.min(this.bytesUntilLook, BYTES_AFTER_REFUSAL);
  }

  /** For an evaluation that has ended: many short ones may fill the heap as well as a long one. */
  settle(): void {
    this.bytesUntilLook = Math.max(0, this.bytesUntilLook - this.ticksUsed * BYTES_PER_TICK) | 0;
  }

  /** For a function that begins too deep or without fuel. True if the call is to go to an observer. */
  checkEntry(): boolean {
    const { depth, maxDepth } = this;
    if (depth > maxDepth) {
      raise(`Too deep recursion: depth ${depth - 1}, limit ${maxDepth} user/${maxDepth + 5} max.`);
    }
    if (this.fuel < 0) this.refuel();
    const isRelayed = this.quickDepth < 0 && !this.passesNextEntry;
    this.passesNextEntry = false;
    return isRelayed;
  }
}

export const meter = new Meter();

export function charge(ticks: number): void {
  if ((meter.fuel -= Math.min(ticks, 1 << 30) | 0) < 0) meter.refuel();
}

/** Charges for work on `size` elements or characters, lightly enough that LDMud's limits still fit. */
export function chargeSize(size: number): void {
  meter.allocate(size * 8, 0);
  if (size >= 2048) charge(size / 2048);
}

/** Raises if an evaluation that holds this much exceeds LIMIT_MEMORY. */
export function checkMemory(bytes: number): void {
  const { memory } = meter.limits;
  if (bytes > memory) {
    raise(
      `Additional memory allocation in this execution thread exceeded limit: ${bytes}, allowed: ${memory}.`,
    );
  }
}

/** Call before making an array whose size LPC controls. Of one that grows, `added` elements are new. */
export function checkArraySize(size: number | bigint, added = Number(size)): void {
  if (size > meter.limits.arraySize || size > LONGEST_ARRAY || size < 0)
    raise(`Illegal array size: ${size}.`);
  checkMemory(Number(size) * 8);
  meter.allocate(added * 8 + 48);
  if (added >= 2048) charge(added / 2048);
}

/** Call before making a string whose length LPC controls. */
export function checkStringLength(length: number, added = length): void {
  if (length > LONGEST_STRING) raise(`Illegal string size: ${length}.`);
  checkMemory(length);
  meter.allocate(added * 2);
  if (added >= 2048) charge(added / 2048);
}
