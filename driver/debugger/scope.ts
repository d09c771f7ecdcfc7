/** The variables that a call can see, by name. */
import type { Self } from '../runtime/object.ts';
import type { NamedLocal, Visit } from '../runtime/probes.ts';
import { raise } from '../values/error.ts';
import { assigned, storeSlot } from '../values/reference.ts';
import { Float, isInt } from '../values/value.ts';
import type { Value } from '../values/value.ts';

export interface Variable {
  readonly name: string;
  /** It may be a reference. */
  stored(): Value;
  /** Raises an LPC error if it cannot hold the value. Undefined for what cannot be changed. */
  readonly set?: (value: Value) => void;
  /** Where it lies, if other code can reach it. */
  readonly slot?: readonly [slots: Value[], index: number];
}

/** Compiled code relies on what it has proven about a local. */
const HELD: Partial<Record<NamedLocal['holds'], [what: string, fits: (value: Value) => boolean]>> = {
  number: ['an int of up to 53 bits', (value) => typeof value === 'number'],
  int: ['an int', isInt],
  float: ['a float', (value) => value instanceof Float],
  string: ['a string', (value) => typeof value === 'string'],
};

export function inSlot(name: string, slots: Value[], index: number): Variable {
  return {
    name,
    stored: () => slots[index],
    set: (value) => storeSlot(slots, index, value),
    slot: [slots, index],
  };
}

function localOf(visit: Visit, { name, number, holds }: NamedLocal): Variable {
  const stored = (): Value => visit.stored()[number] ?? 0;
  return {
    name,
    stored,
    set(value) {
      const [what, fits] = HELD[holds] ?? [];
      if (fits && !fits(value)) raise(`In this function, ${name} can only hold ${what}.`);
      visit.store(number, assigned(stored(), value));
    },
  };
}

/** Without those that a later declaration hides. */
function visibleLocals({ site }: Visit): NamedLocal[] {
  return [...new Map(site.locals.map((local) => [local.name, local])).values()];
}

export function argumentsOf(visit: Visit): Variable[] {
  return visibleLocals(visit).flatMap((local) => (local.isParameter ? [localOf(visit, local)] : []));
}

/** With what an inline closure has taken along. */
export function localsOf(visit: Visit): Variable[] {
  const { context = [], probed } = visit;
  const locals = visibleLocals(visit);
  return [
    ...probed.contextNames.flatMap((name, index) =>
      locals.some((local) => local.name === name) ? [] : [inSlot(name, context, index)],
    ),
    ...locals.flatMap((local) => (local.isParameter ? [] : [localOf(visit, local)])),
  ];
}

/** What the running code means by the name; failing that, any of the object's, even a private one. */
function slotOf(self: Self, visit: Visit | undefined, name: string): number {
  const seen = visit?.instance.program.findVariable(name);
  return visit && seen
    ? visit.instance.bases[seen.block] + seen.index
    : self.program.variables.findLastIndex((variable) => variable.name === name);
}

/** Those of the running code's own program first. A hidden namesake has its program after its name. */
export function globalsOf(self: Self, visit?: Visit): Variable[] {
  const { blocks, variables } = self.program;
  const own = (visit?.instance ?? self).program.ownVariables.map(({ name }) => slotOf(self, visit, name));
  const names = new Map(
    own.map((slot, index) => [slot, (visit?.instance ?? self).program.ownVariables[index].name]),
  );
  variables.forEach(({ name, block }, slot) => {
    const isMeant = slotOf(self, visit, name) === slot;
    if (!names.has(slot)) names.set(slot, isMeant ? name : `${name} (/${blocks[block].program.name})`);
  });
  return Array.from(names, ([slot, name]) => inSlot(name, self.variables, slot));
}

export function findVariable(self: Self, visit: Visit | undefined, name: string): Variable | undefined {
  const local = visit?.site.locals.findLast((each) => each.name === name);
  if (visit && local) return localOf(visit, local);
  const index = visit?.probed.contextNames.indexOf(name) ?? -1;
  if (visit?.context && index >= 0) return inSlot(name, visit.context, index);
  const slot = slotOf(self, visit, name);
  return slot < 0 ? undefined : inSlot(name, self.variables, slot);
}
