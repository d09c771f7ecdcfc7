/** Reading, assigning and taking references to variables and to parts of values. */
import { VariableClosure } from '../../runtime/closure.ts';
import * as globals from '../../runtime/globals.ts';
import type { VariableEntry } from '../../runtime/program.ts';
import { forgetReturnedRef, refToResult } from '../../runtime/returned-reference.ts';
import { peek, sizeOfStored } from '../../values/growing.ts';
import * as indexing from '../../values/indexing.ts';
import * as parts from '../../values/part-references.ts';
import * as ranges from '../../values/ranges.ts';
import { assigned, Cell, slotRef, storeSlot, toRef } from '../../values/reference.ts';
import type { Ref } from '../../values/reference.ts';
import { Struct } from '../../values/struct.ts';
import { read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { isLvalue } from '../ir.ts';
import type { Expr, ExprOf, Lvalue, Part, Variable } from '../ir.ts';
import { isInert, sequence } from './emitter.ts';
import type { Emitter, Operand } from './emitter.ts';

/** An lvalue whose operands have been evaluated. Values to be stored must be held. */
export interface Place {
  /** What is stored there, which for a variable may be a reference. */
  readonly raw: string;
  readonly value: Operand;
  store(value: Operand): string;
  /** Stores without following a reference that is there. */
  reseat(value: Operand): string;
}

function heldRef(holder: Value): Ref {
  return holder instanceof VariableClosure ? holder.ref() : (holder as Ref);
}

function heldSlot(holder: Value): Value {
  return holder instanceof VariableClosure ? holder.owner.variables[holder.liveSlot()] : holder;
}

function storeHeld(holder: Value, value: Value, followsRef: boolean): void {
  if (!(holder instanceof VariableClosure)) (holder as Ref).set(value);
  else if (followsRef) storeSlot(holder.owner.variables, holder.liveSlot(), value);
  else holder.owner.variables[holder.liveSlot()] = value;
}

function slotToChange(
  emitter: Emitter,
  variable: Variable & { kind: 'global' | 'context' },
): [slots: string, index: string] {
  if (variable.kind === 'context') {
    (emitter.changingContext ??= new Set()).add(variable.index);
    return ['C', String(variable.index)];
  }
  const { block, index } = variable.variable;
  return ['o.variables', `I.${block === 0 ? 'base' : `bases[${block}]`}${index ? `+${index}` : ''}`];
}

function reseatSlot([slots, index]: [string, string], value: string): string {
  return `(${slots}[${index}]=${value})`;
}

/** The last arguments of the functions of `runtime/globals.ts`. */
export function placeOfGlobal({ block, index }: VariableEntry): string {
  return block === 0 ? `o,I,${index}` : `o,I,${index},${block}`;
}

function globalPlace(emitter: Emitter, global: Variable & { kind: 'global' }): Place {
  const { script } = emitter;
  const place = placeOfGlobal(global.variable);
  return {
    get raw(): string {
      return script.call(globals.storedGlobal, place);
    },
    get value(): Operand {
      return { code: script.call(globals.readGlobal, place), proof: 'any' };
    },
    store: (value) => script.call(globals.storeGlobal, emitter.box(value), place),
    reseat: (value) => reseatSlot(slotToChange(emitter, global), emitter.box(value)),
  };
}

function variablePlace(emitter: Emitter, variable: Variable): Place {
  if (variable.kind === 'global') return globalPlace(emitter, variable);
  const { script } = emitter;
  const place = (
    raw: string,
    store: (value: string) => string,
    reseat: (value: string) => string,
  ): Place => ({
    raw,
    get value(): Operand {
      return { code: script.call(read, raw), proof: 'any' };
    },
    store: (value) => store(emitter.box(value)),
    reseat: (value) => reseat(emitter.box(value)),
  });
  if (variable.kind === 'held') {
    const holder = emitter.value(variable.holder);
    const store = (followsRef: boolean) => (value: string) =>
      script.call(storeHeld, holder, value, followsRef);
    return place(script.call(heldSlot, holder), store(true), store(false));
  }
  if (variable.kind === 'context') {
    return place(
      `C[${variable.index}]`,
      (value) => script.call(storeSlot, ...slotToChange(emitter, variable), value),
      (value) => reseatSlot(slotToChange(emitter, variable), value),
    );
  }
  const name = emitter.nameOf(variable.local);
  if (emitter.isBoxed(variable.local)) {
    const store = (value: string): string => `(${name}=${script.call(assigned, name, value)})`;
    return place(name, store, (value) => `(${name}=${value})`);
  }
  const proof = emitter.proofs.ofLocal(variable.local);
  const store = (value: Operand): string => `(${name}=${emitter.as(value, proof)})`;
  return { raw: emitter.box({ code: name, proof }), value: { code: name, proof }, store, reseat: store };
}

function isVariable(expr: Expr): expr is Expr & Variable {
  return expr.kind === 'local' || expr.kind === 'global' || expr.kind === 'context' || expr.kind === 'held';
}

function operandsOf(part: Part): Expr[] {
  if (part.kind === 'member') return [part.member];
  const bounds = part.kind === 'index' ? [part.index.value] : [part.from.value, part.to.value];
  return part.key ? [part.key, ...bounds] : bounds;
}

/** The arguments after the base that the functions for this kind of part take. */
function argumentsOf(emitter: Emitter, part: Part, operands: readonly string[]): string[] {
  if (part.kind === 'member') return [operands[0], String(part.isStrict)];
  const modes = part.kind === 'index' ? [part.index.mode] : [part.from.mode, part.to.mode];
  const bounds = operands
    .slice(part.key ? 1 : 0)
    .flatMap((bound, index) => [bound, emitter.script.use(modes[index])]);
  return part.key ? [operands[0], ...bounds] : bounds;
}

function readPart(emitter: Emitter, part: Part, base: string, operands: readonly string[]): string {
  const { script } = emitter;
  if (part.kind === 'index' && !part.key && part.index.mode === '')
    return script.call(indexing.getIndex, base, operands[0]);
  const args = [base, ...argumentsOf(emitter, part, operands)];
  if (part.kind === 'member') return script.call(indexing.getMember, ...args);
  if (part.kind === 'index') return script.call(part.key ? indexing.getColumn : indexing.getElement, ...args);
  return part.key
    ? script.call(ranges.getColumns, ...args)
    : script.call(ranges.getRange, ...args, part.warnsOfBounds);
}

/** If the member's place is known: the test that the held base is such a struct, and the member's offset. */
function knownMember(emitter: Emitter, part: Part, base: string): [test: string, offset: number] | undefined {
  if (part.kind !== 'member' || !part.expected || part.member.kind !== 'constant') return undefined;
  const offset = part.expected.indexOf(part.member.value as string);
  const { script } = emitter;
  if (offset < 0) return undefined;
  return [
    `(${base}) instanceof ${script.use(Struct)}&&(${base}).definition===${script.use(part.expected)}`,
    offset,
  ];
}

export function emitRead(emitter: Emitter, expr: Lvalue): string {
  if (isVariable(expr)) return variablePlace(emitter, expr).value.code;
  if (expr.kind === 'member' && expr.expected) {
    const setup: string[] = [];
    const [base, member] = emitter.holdAll(setup, [expr.base, expr.member]);
    const known = knownMember(emitter, expr, base);
    const general = readPart(emitter, expr, base, [member]);
    return sequence(
      setup,
      known
        ? `(${known[0]}?${emitter.script.call(read, `(${base}).values[${known[1]}]`)}:${general})`
        : general,
    );
  }
  if (expr.kind === 'index' && expr.base.kind === 'global' && !expr.key && expr.index.mode === '') {
    // This reads the variable after the index.
    const { value } = expr.index;
    if (isInert(value))
      return emitter.script.call(
        globals.indexGlobal,
        emitter.value(value),
        placeOfGlobal(expr.base.variable),
      );
  }
  const base = emitPeek(emitter, expr.base);
  return readPart(
    emitter,
    expr,
    base,
    operandsOf(expr).map((operand) => emitter.value(operand)),
  );
}

/** A value for a use that does not keep it. */
function emitPeek(emitter: Emitter, expr: Expr): string {
  if (emitter.resumption?.isOnTheWay) return emitter.value(expr);
  if (expr.kind === 'global') return emitter.script.call(globals.peekGlobal, placeOfGlobal(expr.variable));
  return mayGrow(expr) ? emitter.script.call(peek, variablePlace(emitter, expr).raw) : emitter.value(expr);
}

function mayGrow(expr: Expr): expr is Expr & Variable {
  return expr.kind === 'global' || expr.kind === 'context' || (expr.kind === 'local' && expr.local.isGrown);
}

/** `sizeof` is the entry of the efun. */
export function emitSize(emitter: Emitter, sizeof: (value: Value) => Value, expr: Expr): string {
  const { script } = emitter;
  return mayGrow(expr)
    ? script.call(sizeOfStored, script.use(sizeof), variablePlace(emitter, expr).raw)
    : script.call(sizeof, emitter.value(expr));
}

/** Evaluates the lvalue's operands into `setup`. As in LDMud, a variable is read after its indices. */
export function placeOf(emitter: Emitter, setup: string[], target: Lvalue): Place {
  if (isVariable(target)) return variablePlace(emitter, target);
  const { script } = emitter;
  const holder = isLvalue(target.base) ? placeOf(emitter, setup, target.base) : undefined;
  const isLate = isVariable(target.base);
  const stored = ({ raw }: Place): string => emitter.remembered({ code: raw, proof: 'any' }).code;
  let base = isLate ? '' : emitter.hold(setup, holder ? stored(holder) : emitter.value(target.base), false);
  const operands = emitter
    .holdAll(setup, operandsOf(target))
    .map((operand) => emitter.hold(setup, operand, false));
  if (holder && isLate) base = emitter.hold(setup, stored(holder), false);
  const args = (value: Operand): string[] => [
    base,
    ...argumentsOf(emitter, target, operands),
    emitter.box(value),
  ];
  const isCopy = target.base.kind === 'range';

  const writeBack = (changed: string): string => {
    if (!holder) return changed;
    const temporary = script.temporary();
    return `(${temporary}=${changed},${holder.store({ code: temporary, proof: 'any' })})`;
  };
  const store = (value: Operand): string => {
    if (target.kind === 'member') {
      const known = knownMember(emitter, target, base);
      const general = script.call(indexing.setMember, ...args(value));
      return known
        ? `(${known[0]}?${script.call(storeSlot, `(${base}).values`, known[1], emitter.box(value))}:${general})`
        : general;
    }
    if (target.key)
      return script.call(target.kind === 'index' ? indexing.setColumn : ranges.setColumns, ...args(value));
    if (target.kind === 'range') return writeBack(script.call(ranges.withRange, ...args(value)));
    const general = writeBack(script.call(indexing.withElement, ...args(value)));
    if (isCopy || target.index.mode !== '') return general;
    return `(${script.call(indexing.trySetIndex, base, operands[0], emitter.box(value))}||${general})`;
  };
  const reseat = (value: Operand): string => {
    const release =
      target.kind === 'member'
        ? parts.releaseMember
        : target.key
          ? parts.releaseColumn
          : parts.releaseElement;
    if (target.kind === 'range') return store(value);
    return `(${script.call(release, base, ...argumentsOf(emitter, target, operands))},${store(value)})`;
  };
  const raw = readPart(emitter, target, base, operands);
  return { raw, value: { code: raw, proof: 'any' }, store, reseat };
}

export function emitRef(emitter: Emitter, target: Expr): string {
  const { script } = emitter;
  switch (target.kind) {
    case 'local': {
      const name = emitter.nameOf(target.local);
      return `(${name}=${script.call(toRef, name)})`;
    }
    case 'global':
    case 'context':
      return script.call(slotRef, ...slotToChange(emitter, target));
    case 'held':
      return script.call(heldRef, emitter.value(target.holder));
    case 'index':
    case 'range':
    case 'member':
      return emitPartRef(emitter, target);
    case 'call':
      return `(${script.call(forgetReturnedRef)},${script.call(refToResult, emitter.value(target))})`;
    default:
      return `new ${script.use(Cell)}(${emitter.value(target)})`;
  }
}

function emitPartRef(emitter: Emitter, part: ExprOf<'index' | 'range' | 'member'>): string {
  const needsHolder = part.kind !== 'member' && !part.key && isLvalue(part.base);
  const base = needsHolder ? emitRef(emitter, part.base) : emitter.value(part.base);
  const args = argumentsOf(
    emitter,
    part,
    operandsOf(part).map((operand) => emitter.value(operand)),
  );
  if (part.kind === 'member') return emitter.script.call(parts.memberRef, base, ...args);
  if (part.kind === 'index')
    return emitter.script.call(part.key ? parts.columnRef : parts.elementRef, base, ...args);
  return emitter.script.call(part.key ? parts.columnsRef : parts.rangeRef, base, ...args);
}
