/**
 * One program at one place in the inheritance tree of another.
 *
 * A function's code is shared by all that inherit it. It gets the instance as an argument, and finds
 * through it where its variables lie and what its calls reach. All objects of a program share the tree.
 */
import { raise } from '../values/error.ts';
import { Target } from './function.ts';
import type { Code } from './function.ts';
import type { FunctionEntry, Program } from './program.ts';

/** A function as other objects see it. */
export interface Method {
  readonly target: Target;
  readonly entry: FunctionEntry;
  /** Those of the target, at hand for calls. */
  readonly code: Code;
  readonly instance: Instance;
  /** Whether anybody may call it without a warning, and whether its own object may. */
  readonly isOpen: boolean;
  readonly isOpenToItself: boolean;
}

/** Names may come from players, so only so many missing ones are remembered. */
export const MOST_REMEMBERED_NAMES = 4096;

/** For `driver_info()`: the calls by name, and how often a name had to be searched for in a program. */
export const nameLookUps = { calls: 0, misses: 0 };

export class Instance {
  /** The slot of the first variable of each of the program's blocks. */
  bases: number[];
  /** `bases[0]`: the program's own variables. */
  base: number;
  /** The targets of the program's links, filled in by `link()`. */
  calls: (Target | undefined)[];
  /** Set if this runs old code after a reload: the instance of the new version. */
  successor: Instance | undefined = undefined;
  private readonly children: (Instance | undefined)[] = [];
  private methods: Map<string, Method | null> | undefined = undefined;

  private constructor(
    readonly program: Program,
    public parent: Instance | undefined,
    /** Which of the parent's inherits this is. */
    public position: number,
    bases: number[],
  ) {
    this.bases = bases;
    this.base = bases[0];
    this.calls = program.links.map(() => undefined);
  }

  static rootOf(program: Program): Instance {
    const bases = program.blocks.map((block) => block.offset);
    return new Instance(program, undefined, 0, bases);
  }

  /** An instance at this place for an old version of the program, whose variables begin at `start`. */
  runningOld(program: Program, start: number): Instance {
    const instance = new Instance(
      program,
      this.parent,
      this.position,
      program.blocks.map((block) => start + block.offset),
    );
    instance.successor = this;
    return instance;
  }

  /** A copy for one coroutine, whose suspended code cannot be handed another instance. */
  privateCopy(): Instance {
    return Object.assign(Object.create(Instance.prototype) as Instance, this);
  }

  /** Turns a `privateCopy()` into a copy of another instance. */
  become(other: Instance): void {
    Object.assign(this, other);
  }

  /** The program of the whole object. */
  get top(): Program {
    return this.parent?.top ?? (this.successor ?? this).program;
  }

  /** Its program is a newer one than was inherited, if that is virtual and has been replaced. */
  child(position: number): Instance {
    return (this.children[position] ??= this.createChild(position));
  }

  private createChild(position: number): Instance {
    const { program, isVirtual } = this.program.inherits[position];
    const { top } = this;
    const newest = isVirtual ? top.newestVirtual.get(program.name) : undefined;
    if (newest)
      return new Instance(
        newest.program,
        this,
        position,
        newest.blocks.map((block) => top.blocks[block].offset),
      );
    return new Instance(
      program,
      this,
      position,
      this.program.blockMaps[position].map((block) => this.bases[block]),
    );
  }

  /** Exactly the function that this program sees as `entry`, whatever overrides it. */
  targetOf({ definition, path }: Pick<FunctionEntry, 'definition' | 'path'>): Target {
    if (path.length === 0) return new Target(definition, this);
    const child = this.child(path[0]);
    if (child.program === this.program.inherits[path[0]].program)
      return child.targetOf({ definition, path: path.slice(1) });
    return child.targetOf(
      child.program.findFunction(definition.name) ?? raise(`Undefined function: ${definition.name}`),
    );
  }

  /** What a call by name from this program's code reaches: the last override that can see the name. */
  resolve(name: string): Target {
    const entry = this.program.findFunction(name) ?? raise(`Undefined function: ${name}`);
    const isOverridable = entry.modifiers.visibility !== 'private' && this.parent?.program.findFunction(name);
    return this.parent && isOverridable ? this.parent.resolve(name) : this.targetOf(entry);
  }

  link(index: number): Target {
    const { name, exact } = this.program.links[index];
    const { successor } = this;
    if (successor) {
      const inherited = exact && successor.program.findInherited(name);
      return (this.calls[index] = inherited ? successor.targetOf(inherited) : successor.resolve(name));
    }
    return (this.calls[index] = exact ? this.targetOf(exact) : this.resolve(name));
  }

  /** A defined function of any visibility. */
  method(name: string): Method | undefined {
    const known = this.methods?.get(name);
    return known === undefined ? this.findMethod(name) : (known ?? undefined);
  }

  /** `method()` for a call that is about to be made, which the statistics count. */
  methodToCall(name: string): Method | undefined {
    const known = this.methods?.get(name);
    return known === undefined ? (nameLookUps.misses++, this.findMethod(name)) : (known ?? undefined);
  }

  private findMethod(name: string): Method | undefined {
    const methods = (this.methods ??= new Map<string, Method | null>());
    const entry = this.program.findFunction(name);
    if (!entry?.definition.isDefined) {
      if (methods.size < MOST_REMEMBERED_NAMES) methods.set(name, null);
      return undefined;
    }
    const { visibility, deprecated } = entry.modifiers;
    const target = this.targetOf(entry);
    const isOpen = !deprecated && (visibility === 'visible' || visibility === 'public');
    const isOpenToItself = isOpen || (!deprecated && visibility === 'static');
    const method = { code: target.code, instance: target.instance, isOpen, isOpenToItself, target, entry };
    methods.set(name, method);
    return method;
  }

  /** The instance whose own variables are one of this program's blocks. */
  declaring(block: number): Instance {
    const position = this.program.blockMaps.findIndex((blocks) => blocks.includes(block));
    return position < 0 || this.successor
      ? this
      : this.child(position).declaring(this.program.blockMaps[position].indexOf(block));
  }

  /** The nearest instance of a program at or below this one. */
  find(program: Program): Instance | undefined {
    return this.program === program ? this : this.findInherited(program.name, program);
  }

  /** The nearest inherited instance of the program with this name, in any version unless one is given. */
  findInherited(name: string, version?: Program): Instance | undefined {
    const children = this.program.inherits.flatMap(({ program }, position) =>
      program.hasProgram(name) ? [this.child(position)] : [],
    );
    let found = children.find(({ program }) => (version ? program === version : program.name === name));
    for (const child of children) found ??= child.findInherited(name, version);
    return found;
  }

  /** The same place after `replace_program()`, where `root` is the new tree. Undefined if it is gone. */
  movedTo(root: Instance): Instance | undefined {
    return this.top.root.find(root.program)?.locate(this, root);
  }

  /** Walks this tree and its copy side by side, to the instance that has the variables of `wanted`. */
  private locate(wanted: Instance, copy: Instance): Instance | undefined {
    if (wanted.isBelow(this)) return wanted.retrace(this, copy);
    if (this.program === wanted.program) return this.base === wanted.base ? copy : undefined;
    for (const [position, { program }] of this.program.inherits.entries()) {
      const found =
        program.hasProgram(wanted.program.name) && this.child(position).locate(wanted, copy.child(position));
      if (found) return found;
    }
    return undefined;
  }

  private isAt({ program, parent, position }: Instance): boolean {
    return this.program === program && this.parent === parent && this.position === position;
  }

  private isBelow(ancestor: Instance): boolean {
    return this.isAt(ancestor) || (this.parent?.isBelow(ancestor) ?? false);
  }

  private retrace(ancestor: Instance, copy: Instance): Instance {
    return this.isAt(ancestor) || !this.parent
      ? copy
      : this.parent.retrace(ancestor, copy).child(this.position);
  }
}
