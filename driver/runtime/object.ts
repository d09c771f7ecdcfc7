import { Volatile } from '../values/value.ts';
import type { Value, VolatileKind } from '../values/value.ts';
import type { Closure } from './closure.ts';
import type { Program } from './program.ts';
import { blankVariables } from './variables.ts';

/** The flags of an object. */
export const CLONE = 1;
export const LIVING = 2;
export const ONCE_INTERACTIVE = 4;
/** Its program was replaced, or it is a virtual object. */
export const REPLACED = 8;
export const WILL_CLEAN_UP = 16;
export const HEART_BEAT = 32;
/** It has added an action to some living, so its departure must be looked into. */
export const GIVES_ACTIONS = 64;
export const HAS_CALL_OUTS = 128;
/** A lambda was bound to it. */
export const LAMBDA_REFERENCED = 256;

/** What can be `this_object()`: an object or a lightweight object. */
export abstract class Self extends Volatile {
  /** Slots, laid out as `program.variables`. They outlive destruction, since code may still be running. */
  variables: Value[];
  destructed = false;
  uid: string | undefined = undefined;
  euid: string | undefined = undefined;

  constructor(
    public program: Program,
    /** Without a leading slash. A lightweight object has the name of its blueprint. */
    public name: string,
  ) {
    super();
    this.variables = blankVariables(program);
  }

  current(): Value {
    return this.destructed ? 0 : this;
  }

  override programName(): string {
    return this.program.name;
  }

  override hasProgram(name: string): boolean {
    return this.program.conformsTo(name);
  }
}

export class LwObject extends Self {
  get kind(): VolatileKind {
    return 'lwobject';
  }
}

/** A verb that a living can use. The actions of one living form a list, newest first. */
export interface Action {
  readonly verb: string;
  /** An `AA_*` flag, or minus the number of characters that must be typed. */
  readonly mode: number;
  readonly handler: string | Closure;
  readonly object: LpcObject;
  /** The shadow of `object` that added the action and has the function. */
  readonly shadow: LpcObject | undefined;
  /** A removed action keeps this, so a search that stands on it can go on. */
  next: Action | undefined;
  isRemoved: boolean;
}

/**
 * Whoever sets `destructed` also calls `noteDeath()` of the mappings. Only the world changes the fields
 * from `ticks` on; what few objects have is kept in the world's own tables. What a call or a heart beat needs
 * comes first, since a cycle over many objects spends its time waiting for memory.
 */
export class LpcObject extends Self {
  /** The shadow directly above this object, and the object directly below this shadow. */
  shadowedBy: LpcObject | undefined = undefined;
  shadowing: LpcObject | undefined = undefined;
  /** `vm.time` at the last call from outside; clean_up goes by it. */
  lastUsed = 0;
  /** Set by each call from outside. An object that nobody touched needs no reset. */
  isTouched = false;
  /** The ticks of the evaluations that began in this object. */
  ticks = 0;
  flags = 0;
  environment: LpcObject | undefined = undefined;

  /** Without a leading slash. */
  loadName = this.name;
  loadTime = 0;
  /** The number in the name of a clone that was not renamed; otherwise -1. */
  cloneNumber = -1;
  /** The uid in whose quota a clone counts. */
  maker: string | undefined = undefined;
  /** Neighbours in the list of all objects. */
  older: LpcObject | undefined = undefined;
  newer: LpcObject | undefined = undefined;

  /** The inventory is a list, newest first. */
  firstItem: LpcObject | undefined = undefined;
  nextItem: LpcObject | undefined = undefined;
  previousItem: LpcObject | undefined = undefined;
  actions: Action | undefined = undefined;

  /** 0 for never. */
  nextReset = 0;
  /** When the object is next looked at for a reset or clean-up, and its place in that queue. */
  due = 0;
  queueIndex = -1;

  get kind(): VolatileKind {
    return 'object';
  }

  is(flag: number): boolean {
    return (this.flags & flag) !== 0;
  }

  mark(flag: number, isSet = true): void {
    this.flags = isSet ? this.flags | flag : this.flags & ~flag;
  }

  get isClone(): boolean {
    return this.is(CLONE);
  }

  get commandsEnabled(): boolean {
    return this.is(LIVING);
  }

  set commandsEnabled(isSet: boolean) {
    this.mark(LIVING, isSet);
  }

  get onceInteractive(): boolean {
    return this.is(ONCE_INTERACTIVE);
  }

  set onceInteractive(isSet: boolean) {
    this.mark(ONCE_INTERACTIVE, isSet);
  }

  inventory(): LpcObject[] {
    const items: LpcObject[] = [];
    for (let item = this.firstItem; item; item = item.nextItem) items.push(item);
    return items;
  }
}
