/** What the save format needs from the runtime: closures, structs, types and variables, by name. */
import { EfunClosure, LfunClosure, SimulEfunClosure, VariableClosure } from '../../runtime/closure.ts';
import type { Closure } from '../../runtime/closure.ts';
import type { Instance } from '../../runtime/instance.ts';
import type { Self } from '../../runtime/object.ts';
import type { Program } from '../../runtime/program.ts';
import { standardStructs } from '../../runtime/standard-structs.ts';
import { vm } from '../../runtime/vm.ts';
import { raise, warn } from '../../values/error.ts';
import type {
  BlankLightweight,
  ReaderHost,
  SavedClosure,
  SavedVariables,
  WriterHost,
} from '../../values/save/format.ts';
import { Ref } from '../../values/reference.ts';
import { GLOBAL_PROGRAM } from '../../values/struct-names.ts';
import type { StructType } from '../../values/struct.ts';
import { hasType, typeOf } from '../../values/type-of.ts';
import { read } from '../../values/value.ts';
import type { Value, Volatile } from '../../values/value.ts';
import type { World } from '../../world/world.ts';
import { bypassingClosure, lfunClosureNamed, simulEfunClosureNamed } from '../calling.ts';
import { typeNamed } from '../types/conversions.ts';

/** The variables of a program that are saved. */
interface Layout {
  readonly names: readonly string[];
  readonly slots: readonly number[];
  readonly slotsByName: ReadonlyMap<string, readonly number[]>;
}

const layouts = new WeakMap<Program, Layout>();

function layoutOf(program: Program): Layout {
  let layout = layouts.get(program);
  if (!layout) {
    const { variables } = program;
    const slots = [...variables.keys()].filter((slot) => !variables[slot].modifiers.nosave);
    const names = slots.map((slot) => variables[slot].name);
    const slotsByName = new Map<string, number[]>();
    names.forEach((name, index) => slotsByName.set(name, [...(slotsByName.get(name) ?? []), slots[index]]));
    layouts.set(program, (layout = { names, slots, slotsByName }));
  }
  return layout;
}

export function savedVariablesOf({ program, variables }: Self): SavedVariables {
  const { names, slots } = layoutOf(program);
  return {
    names,
    values: slots.map((slot) => (variables[slot] instanceof Ref ? variables[slot] : read(variables[slot]))),
  };
}

/** Collects restored variables, to assign all or none. */
export class Assignments {
  private readonly values = new Map<number, Value>();
  private lastSlot = -1;

  constructor(private readonly self: Self) {}

  /** Of several variables of one name, it takes the next one after that of the previous call. */
  add(name: string, value: Value, place: () => string): void {
    const { program } = this.self;
    const slots = layoutOf(program).slotsByName.get(name);
    if (!slots) return;
    const slot = (this.lastSlot = slots.find((other) => other > this.lastSlot) ?? slots[0]);
    const { type, block } = program.variables[slot];
    const { typeChecks } = program.blocks[block].program.traits;
    if (typeChecks !== 'off' && !hasType(value, type)) {
      const report = typeChecks === 'warn' ? warn : raise;
      report(
        `Bad type when restoring ${this.self.name}${place()}. Expected ${type.text}, got ${typeOf(value).text}.`,
      );
    }
    this.values.set(slot, value);
  }

  commit(): void {
    for (const [slot, value] of this.values) this.self.variables[slot] = value;
  }
}

function inheritName({ name }: Program): string {
  return name.replace(/\.c$/, '');
}

/** `#'::name` is followed by the inherits down to the first that means this function by the name. */
function lfunName({ definition, target, isInherited }: LfunClosure): string {
  const path: Program[] = [];
  for (let instance = target?.instance; isInherited && instance?.parent; instance = instance.parent) {
    path.unshift(instance.program);
  }
  const last = path.findIndex((program) => program.findFunction(definition.name)?.definition === definition);
  return [definition.name, ...path.slice(0, last + 1).map(inheritName)].join('|');
}

function describe(value: Volatile): SavedClosure | undefined {
  if (value instanceof EfunClosure) return { letter: 'e', name: value.builtin.name };
  if (value instanceof SimulEfunClosure) return { letter: 's', name: value.site.name };
  if ((value as Closure).owner !== vm.self) return undefined;
  if (value instanceof VariableClosure && value.slot >= 0) return { letter: 'v', name: value.variable.name };
  if (!(value instanceof LfunClosure) || value.object !== vm.self || !value.target) return undefined;
  return { letter: 'l', name: lfunName(value), context: value.context };
}

export const writerHost: WriterHost = {
  closure: describe,
  variables: (value) => savedVariablesOf(value as Self),
};

function findLfun(text: string): Closure | undefined {
  const { self } = vm;
  const [name, ...path] = text.split('|');
  if (path.length === 0) return lfunClosureNamed(self, name);
  let instance: Instance = self.program.root;
  for (const inherited of path) {
    const position = instance.program.inherits.findIndex(({ program }) => inheritName(program) === inherited);
    if (position < 0) return undefined;
    instance = instance.child(position);
  }
  const entry = instance.program.findFunction(name);
  if (!entry || entry.modifiers.visibility === 'private') return undefined;
  return new LfunClosure(self, self, instance.targetOf(entry), undefined, true);
}

function findClosure(world: World, letter: string, name: string): Closure | undefined {
  if (letter === 'l') return findLfun(name);
  if (letter === 's') return simulEfunClosureNamed(world, name);
  if (letter === 'e') return bypassingClosure(world, name);
  const { self } = vm;
  const variable = self.program.findVariable(name);
  return variable && new VariableClosure(self, self.program.root, variable);
}

/** The current object's struct of that name comes first, as in LDMud. */
function findStruct(world: World, name: string, program: string | undefined): StructType | undefined {
  if (program === GLOBAL_PROGRAM) return standardStructs.get(name);
  const own =
    vm.self.program.findStruct(name) ??
    vm.self.program.blocks.find((block) => block.program.name === program)?.program.findStruct(name);
  return (own ?? (program === undefined ? undefined : world.loader.load(program).program.findStruct(name)))
    ?.definition;
}

function blankLightweight(world: World, program: string): BlankLightweight | undefined {
  if (!world.loader.load(program).program.traits.lightweight) return undefined;
  const value = world.lightweights.blank(program);
  const assignments = new Assignments(value);
  return {
    value,
    assign: (name, variable) => assignments.add(name, variable, () => ''),
    commit: () => assignments.commit(),
    finish: () => world.lightweights.restored(value),
  };
}

export function readerHost(world: World): ReaderHost {
  return {
    closure: (letter, name) => findClosure(world, letter, name) ?? 0,
    struct: (name, program) => findStruct(world, name, program),
    type: (text) => typeNamed(world, text),
    lightweight: (program) => blankLightweight(world, program),
  };
}
