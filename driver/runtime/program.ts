/**
 * A compiled LPC file.
 *
 * A program holds only what it defines. Inherited names are looked up through `inherits` when first asked
 * for, so a room that inherits a thousand functions costs no table of a thousand entries.
 */
import type { StructType } from '../values/struct.ts';
import type { LpcType } from '../values/type.ts';
import type { FunctionDefinition } from './function.ts';
import { Instance, MOST_REMEMBERED_NAMES } from './instance.ts';
import type { LpcObject } from './object.ts';

/** From the most open to the most closed. `visible` is the default; `public` resists inherit modifiers. */
export const VISIBILITIES = ['public', 'visible', 'static', 'protected', 'private'] as const;
export type Visibility = (typeof VISIBILITIES)[number];

export interface Modifiers {
  readonly visibility: Visibility;
  readonly nomask: boolean;
  readonly nosave: boolean;
  readonly varargs: boolean;
  readonly deprecated: boolean;
}

export const NO_MODIFIERS: Modifiers = {
  visibility: 'visible',
  nomask: false,
  nosave: false,
  varargs: false,
  deprecated: false,
};

/** The modifiers of a name as seen through an inherit statement. */
export function throughInherit(own: Modifiers, inherit: Modifiers): Modifiers {
  if (inherit === NO_MODIFIERS) return own;
  const isKept =
    own.visibility === 'public' ||
    (own.visibility !== 'visible' &&
      VISIBILITIES.indexOf(own.visibility) > VISIBILITIES.indexOf(inherit.visibility));
  return {
    visibility: isKept ? own.visibility : inherit.visibility,
    nomask: own.nomask || inherit.nomask,
    nosave: own.nosave || inherit.nosave,
    varargs: own.varargs,
    deprecated: own.deprecated || inherit.deprecated,
  };
}

export interface Inherit {
  readonly program: Program;
  readonly isVirtual: boolean;
  readonly functions: Modifiers;
  readonly variables: Modifiers;
  readonly structs: Modifiers;
}

/** A function as one program sees it. */
export interface FunctionEntry {
  readonly definition: FunctionDefinition;
  readonly modifiers: Modifiers;
  /** The inherits that lead to the defining program; empty for the program's own function. */
  readonly path: readonly number[];
}

export interface VariableDefinition {
  readonly name: string;
  readonly type: LpcType;
  readonly modifiers: Modifiers;
}

/** The variables that one program declares, at their place among those of an inheriting program. */
export interface VariableBlock {
  readonly program: Program;
  /** Only virtually inherited blocks have a key. Those of one key and program are one block. */
  readonly virtualKey: string | undefined;
  offset: number;
}

/** A variable as one program sees it. */
export interface VariableEntry extends VariableDefinition {
  readonly block: number;
  /** Its position within the block. */
  readonly index: number;
  /** True if it is private to an inherited program. */
  readonly isHidden: boolean;
}

export interface StructEntry {
  readonly definition: StructType;
  readonly modifiers: Modifiers;
}

/** A function that the program's code calls: by name, or with a `path` exactly that inherited one. */
export interface CallLink {
  readonly name: string;
  readonly exact: FunctionEntry | undefined;
}

export interface IncludedFile {
  /** As written in the directive, with its quotes or angle brackets. */
  readonly written: string;
  readonly file: string;
  /** 1 for a file that the program includes itself. */
  readonly depth: number;
}

/** What the pragmas say about the program as a whole. */
export interface ProgramTraits {
  noInherit: boolean;
  noClone: boolean;
  noShadow: boolean;
  lightweight: boolean;
  shareVariables: boolean;
  saveTypes: boolean;
  /** Whether values are checked against declared types at run time, and what a mismatch gives. */
  typeChecks: 'off' | 'warn' | 'error';
  /** True if it calls an efun that a lightweight object cannot use. */
  needsRegularObject: boolean;
}

export class Program {
  static lastId = 0;
  readonly inherits: Inherit[] = [];
  readonly ownFunctions = new Map<string, FunctionEntry>();
  readonly ownVariables: VariableDefinition[] = [];
  readonly ownStructs = new Map<string, StructEntry>();
  includes: readonly IncludedFile[] = [];
  readonly links: CallLink[] = [];
  readonly traits: ProgramTraits = {
    noInherit: false,
    noClone: false,
    noShadow: false,
    lightweight: false,
    shareVariables: false,
    saveTypes: true,
    typeChecks: 'off',
    needsRegularObject: false,
  };
  /** The program's own block comes first here, though last in an object. */
  readonly blocks: VariableBlock[] = [{ program: this, virtualKey: undefined, offset: 0 }];
  /** For each inherit, where its blocks are among `blocks`. */
  readonly blockMaps: number[][] = [];
  /**
   * The newest version of each virtually inherited program, with the places of its blocks. Inherits that
   * were compiled at different times may bring several; the newest then runs in place of the others.
   */
  readonly newestVirtual = new Map<string, { program: Program; blocks: number[] }>();
  /** Runs the initialisers of `ownVariables`. */
  initialiser: FunctionDefinition | undefined = undefined;
  /** The same, but only for the variables whose flags are set in the array that it gets. */
  partialInitialiser: FunctionDefinition | undefined = undefined;
  /** Set by the world, like `loadTime`. */
  blueprint: LpcObject | undefined = undefined;
  loadTime = 0;

  private readonly resolved = new Map<string, FunctionEntry | null>();
  private rootInstance: Instance | undefined = undefined;
  private variableList: VariableEntry[] | undefined = undefined;

  /** `name` is the source file without a leading slash: `std/room.c`. */
  constructor(
    readonly name: string,
    /** A later program has a higher one. Only a snapshot gives it. */
    readonly id = Program.lastId + 1,
  ) {
    Program.lastId = Math.max(Program.lastId, id);
  }

  /** This program as the whole of an object. */
  get root(): Instance {
    return (this.rootInstance ??= Instance.rootOf(this));
  }

  get variableCount(): number {
    return this.blocks[0].offset + this.ownVariables.length;
  }

  addInherit(inherit: Inherit): void {
    const { program } = inherit;
    this.inherits.push(inherit);
    this.blockMaps.push(
      program.blocks.map((block, index) => {
        const virtualKey = block.virtualKey ?? (inherit.isVirtual ? virtualKeyOf(program, index) : undefined);
        const known = virtualKey
          ? this.blocks.findIndex(
              (other) => other.virtualKey === virtualKey && other.program === block.program,
            )
          : -1;
        return known >= 0 ? known : this.blocks.push({ program: block.program, virtualKey, offset: 0 }) - 1;
      }),
    );
    const blockMap = this.blockMaps[this.blockMaps.length - 1];
    const offer = (version: Program, blocks: number[]): void => {
      const known = this.newestVirtual.get(version.name)?.program;
      if (!known || known.id < version.id) this.newestVirtual.set(version.name, { program: version, blocks });
    };
    if (inherit.isVirtual) offer(program, blockMap);
    for (const entry of program.newestVirtual.values())
      offer(
        entry.program,
        entry.blocks.map((block) => blockMap[block]),
      );
    this.layOutBlocks();
    this.resolved.clear();
    this.variableList = undefined;
  }

  /** As in LDMud: virtual variables, then the other inherited ones, then the program's own. */
  private layOutBlocks(): void {
    const inherited = new Set<VariableBlock>();
    this.inherits.forEach(({ program }, inherit) => {
      const order = program.blocks.map((_, index) => index);
      order.sort((a, b) => program.blocks[a].offset - program.blocks[b].offset || b - a);
      for (const index of order) inherited.add(this.blocks[this.blockMaps[inherit][index]]);
    });
    const ordered = [...inherited].sort((a, b) => Number(!a.virtualKey) - Number(!b.virtualKey));
    let offset = 0;
    for (const block of [...ordered, this.blocks[0]]) {
      block.offset = offset;
      offset += block.program.ownVariables.length;
    }
  }

  addFunction(entry: FunctionEntry): void {
    this.ownFunctions.set(entry.definition.name, entry);
    this.resolved.delete(entry.definition.name);
  }

  removeFunction(name: string): void {
    this.ownFunctions.delete(name);
    this.resolved.delete(name);
  }

  addVariable(variable: VariableDefinition): VariableEntry {
    this.variableList = undefined;
    return { ...variable, block: 0, index: this.ownVariables.push(variable) - 1, isHidden: false };
  }

  /** The function that a call by this name reaches. It may be a prototype without a definition. */
  findFunction(name: string): FunctionEntry | undefined {
    const known = this.resolved.get(name);
    if (known !== undefined) return known ?? undefined;
    const own = this.ownFunctions.get(name);
    const inherited = own?.definition.isDefined ? undefined : this.findInherited(name);
    const entry = inherited && (!own || inherited.definition.isDefined) ? inherited : own;
    if (entry || this.resolved.size < MOST_REMEMBERED_NAMES) this.resolved.set(name, entry ?? null);
    return entry;
  }

  /** The dominant one among the inherited functions of a name: defined, then nomask, then the first. */
  findInherited(name: string): FunctionEntry | undefined {
    let best: FunctionEntry | undefined;
    for (let index = 0; index < this.inherits.length; index++) {
      const entry = this.inheritedFrom(index, name);
      if (entry && !this.hasVanished(entry) && (!best || rankOf(entry) > rankOf(best))) best = entry;
    }
    return best;
  }

  /** Whether the function belongs to an old version of a virtual inherit, and the newest lacks it. */
  private hasVanished({ path, definition }: FunctionEntry): boolean {
    if (this.newestVirtual.size === 0) return false;
    let { inherits } = this;
    return path.some((position) => {
      const { program, isVirtual } = inherits[position];
      inherits = program.inherits;
      return isVirtual && !this.newestVirtual.get(program.name)?.program.findFunction(definition.name);
    });
  }

  /** The pairs of slots that are one variable: in an old version of a virtual inherit, and in the newest. */
  aliasedSlots(): [old: number, newest: number][] {
    return this.blocks.flatMap(({ virtualKey, program, offset }) => {
      if (virtualKey === undefined) return [];
      const newest = this.blocks
        .filter((block) => block.virtualKey === virtualKey)
        .reduce((a, b) => (a.program.id > b.program.id ? a : b));
      return (newest.program === program ? [] : program.ownVariables).flatMap(
        ({ name }, index): [number, number][] => {
          const twin = newest.program.ownVariables.findIndex((variable) => variable.name === name);
          return twin < 0 ? [] : [[offset + index, newest.offset + twin]];
        },
      );
    });
  }

  inheritedFrom(index: number, name: string): FunctionEntry | undefined {
    const inherit = this.inherits[index];
    const entry = inherit.program.findFunction(name);
    if (!entry || entry.modifiers.visibility === 'private') return undefined;
    const modifiers = throughInherit(entry.modifiers, inherit.functions);
    return { definition: entry.definition, modifiers, path: [index, ...entry.path] };
  }

  /** Which of this program's blocks holds the variables of the function's own program. */
  blockOf({ path }: Pick<FunctionEntry, 'path'>): number {
    if (path.length === 0) return 0;
    return this.blockMaps[path[0]][this.inherits[path[0]].program.blockOf({ path: path.slice(1) })];
  }

  /** The same for two functions on the same variables, also in two versions of a virtual inherit. */
  homeOf(entry: FunctionEntry): number | string {
    const block = this.blockOf(entry);
    return this.blocks[block].virtualKey ?? block;
  }

  /** The names of all functions, also hidden ones, each once: inherited ones first. */
  functionNames(names = new Set<string>(), visited = new Set<Program>()): Set<string> {
    if (visited.has(this)) return names;
    visited.add(this);
    for (const { program } of this.inherits) program.functionNames(names, visited);
    for (const name of this.ownFunctions.keys()) names.add(name);
    return names;
  }

  /** All variables of an object that runs this program, by slot. */
  get variables(): readonly VariableEntry[] {
    return (this.variableList ??= this.listVariables());
  }

  private listVariables(): VariableEntry[] {
    const list: VariableEntry[] = [];
    this.inherits.forEach((inherit, position) => {
      for (const variable of inherit.program.variables) {
        const block = this.blockMaps[position][variable.block];
        const isHidden = variable.isHidden || variable.modifiers.visibility === 'private';
        const slot = this.blocks[block].offset + variable.index;
        if (list[slot] && (isHidden || !list[slot].isHidden)) continue;
        list[slot] = {
          ...variable,
          modifiers: throughInherit(variable.modifiers, inherit.variables),
          block,
          isHidden,
        };
      }
    });
    for (const [slot] of this.aliasedSlots()) {
      list[slot] = { ...list[slot], modifiers: { ...list[slot].modifiers, nosave: true }, isHidden: true };
    }
    this.ownVariables.forEach((variable, index) =>
      list.push({ ...variable, block: 0, index, isHidden: false }),
    );
    return list;
  }

  /** The variable that this program's code means by the name. */
  findVariable(name: string): VariableEntry | undefined {
    return this.variables.findLast((variable) => variable.name === name && !variable.isHidden);
  }

  /** Where an object that runs this program keeps the variable. */
  slotOf(variable: VariableEntry): number {
    return this.blocks[variable.block].offset + variable.index;
  }

  findStruct(name: string): StructEntry | undefined {
    const own = this.ownStructs.get(name);
    if (own) return own;
    for (const inherit of this.inherits) {
      const entry = inherit.program.findStruct(name);
      if (!entry || entry.modifiers.visibility === 'private') continue;
      return { definition: entry.definition, modifiers: throughInherit(entry.modifiers, inherit.structs) };
    }
    return undefined;
  }

  /** All structs that this program or an inherited one defines, also hidden ones. */
  structs(): StructType[] {
    return this.blocks.flatMap(({ program }) =>
      [...program.ownStructs.values()].map((entry) => entry.definition),
    );
  }

  /** Whether an object of this program has the type `object "name"`, which a private inherit does not give. */
  conformsTo(name: string): boolean {
    return this.viewsOf(name).some(({ visibility }) => visibility === 'visible' || visibility === 'public');
  }

  /** What the inherit statements on each way to a program make of its functions. */
  private viewsOf(name: string): Modifiers[] {
    if (this.name === name) return [NO_MODIFIERS];
    return this.inherits.flatMap(({ program, functions }) =>
      program.hasProgram(name) ? program.viewsOf(name).map((view) => throughInherit(view, functions)) : [],
    );
  }

  /** Whether this is the program of that name or inherits it. */
  hasProgram(name: string): boolean {
    return this.blocks.some((block) => block.program.name === name);
  }
}

function virtualKeyOf(program: Program, block: number): string {
  const { name } = program.blocks[block].program;
  const namesakes = program.blocks.slice(0, block).filter((earlier) => earlier.program.name === name);
  return `${program.name} ${name} ${namesakes.length}`;
}

function rankOf({ definition, modifiers }: FunctionEntry): number {
  return definition.isDefined ? (modifiers.nomask ? 2 : 1) : 0;
}
