/** Each kind of expression as code. The code is a primary expression, and a double if the proof is `float`. */
import { runCatch, runSuspendingCatch } from '../../runtime/catch.ts';
import { Coroutine } from '../../runtime/coroutine.ts';
import { emptyMapping, makeArray, makeMapping, spread } from '../../runtime/literals.ts';
import { CATCH_NAME } from '../../runtime/trace.ts';
import { Mapping } from '../../values/mapping.ts';
import { invert } from '../../values/operators.ts';
import { Struct } from '../../values/struct.ts';
import { MOST_LISTED } from '../../values/table.ts';
import { Float, QuotedArray } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { mayBeRef } from '../ir.ts';
import type { Expr, ExprOf } from '../ir.ts';
import { emitArithmetic, emitNegation } from './arithmetic.ts';
import { emitAssignment, emitCheck, emitStep } from './assignments.ts';
import { emitCall, emitClosure } from './calls.ts';
import { emitSite } from './efuns.ts';
import { sequence } from './emitter.ts';
import type { Emitter } from './emitter.ts';
import { emitRead, emitRef } from './places.ts';
import { isComparison } from './proofs.ts';
import type { Resumption } from './resumption.ts';
import { emitBlock } from './statements.ts';
import { chainOf, truthOf } from './tests.ts';

/** A shorter array literal is not worth a look at the size limit. */
const LONGEST_UNCHECKED_ARRAY = 16;

export function emitConstant(emitter: Emitter, value: Value): string {
  if (value instanceof Float) return `(${value.value})`;
  if (typeof value !== 'number' && typeof value !== 'bigint') return emitter.script.use(value);
  const digits = typeof value === 'bigint' ? `${value}n` : String(value);
  return value < 0 ? `(${digits})` : digits;
}

export function emitExpression(emitter: Emitter, expr: Expr): string {
  const { script } = emitter;
  const list = (items: readonly Expr[]): string => `[${items.map((item) => emitter.value(item)).join()}]`;
  switch (expr.kind) {
    case 'constant':
      return emitConstant(emitter, expr.value);
    case 'parameter':
      return `C[${expr.index}]`;
    case 'current':
      return emitter.current;
    case 'joinedName':
      return `${emitSite(emitter, 'call_other', expr)}.name`;
    case 'slot':
      return emitter.nameOf(expr.local);
    case 'local':
    case 'global':
    case 'context':
    case 'held':
    case 'index':
    case 'range':
    case 'member':
      return emitRead(emitter, expr);
    case 'ref':
      return emitRef(emitter, expr.target);
    case 'assign':
      return emitAssignment(emitter, expr);
    case 'step':
      return emitStep(emitter, expr);
    case 'array': {
      const items =
        expr.items.length > LONGEST_UNCHECKED_ARRAY
          ? script.call(makeArray, list(expr.items))
          : list(expr.items);
      return expr.quotes ? `new ${script.use(QuotedArray)}(${items},${expr.quotes})` : items;
    }
    case 'mapping':
      if (isListable(expr)) {
        const keys = expr.items.flatMap((item, index) =>
          index % 2 === 0 && item.kind === 'constant' ? [script.constant(item.value)] : [],
        );
        return script.call(
          Mapping.ofLists,
          script.use(keys),
          list(expr.items.filter((_, index) => index % 2 === 1)),
        );
      }
      return expr.items.length
        ? script.call(makeMapping, expr.width, list(expr.items))
        : `new ${script.use(Mapping)}(${expr.width})`;
    case 'emptyMapping':
      return script.call(emptyMapping, emitter.value(expr.width));
    case 'struct':
      return `new ${script.use(Struct)}(${script.use(expr.definition)},${list(expr.values)})`;
    case 'unary':
      if (expr.operator === '!') return `(${emitter.test(expr.value)}?0:1)`;
      return expr.operator === '~'
        ? script.call(invert, emitter.value(expr.value))
        : emitNegation(emitter, expr.value);
    case 'binary':
      return isComparison(expr.operator) ? `(${emitter.test(expr)}?1:0)` : emitArithmetic(emitter, expr);
    case 'logical':
      return emitLogical(emitter, expr);
    case 'conditional': {
      const branch = (value: Expr): string =>
        emitter.conditionally(() => emitter.as(emitter.operand(value), emitter.proofs.of(expr)));
      return `(${emitter.test(expr.test)}?${branch(expr.whenTrue)}:${branch(expr.whenFalse)})`;
    }
    case 'sequence':
      return `(${expr.items.map((item) => emitter.operand(item).code).join()})`;
    case 'spread':
      return `...${script.call(spread, emitter.value(expr.value))}`;
    case 'call':
      return emitCall(emitter, expr) + (emitter.proofs.of(expr) === 'float' ? '.value' : '');
    case 'closure':
      return emitClosure(emitter, expr.of);
    case 'checked': {
      const setup: string[] = [];
      const { code, proof } = emitter.operand(expr.value);
      const held = emitter.hold(setup, code);
      return sequence([...setup, emitter.here + emitCheck(emitter, expr.check, { code: held, proof })], held);
    }
    case 'suspend':
      return emitSuspension(emitter, expr);
    case 'catch':
      return emitCatch(emitter, expr);
  }
}

/** Whether a literal's keys are few and known, so that all its mappings can share them. */
function isListable({ width, items }: ExprOf<'mapping'>): boolean {
  if (width !== 1 || items.length === 0 || items.length > 2 * MOST_LISTED || items.some(mayBeRef))
    return false;
  const keys = items.flatMap((item, index) =>
    index % 2 === 0 && item.kind === 'constant' && typeof item.value !== 'object' ? [item.value] : [],
  );
  return new Set(keys).size === items.length / 2;
}

function emitLogical(emitter: Emitter, expr: ExprOf<'logical'>): string {
  const proof = emitter.proofs.of(expr);
  const result = emitter.script.temporary();
  const steps = chainOf(expr).map((operand, index, all) => {
    const emit = (): string => emitter.as(emitter.operand(operand), proof);
    const assignment = `(${result}=${index === 0 ? emit() : emitter.conditionally(emit)})`;
    return index === all.length - 1 ? assignment : truthOf(emitter, { code: assignment, proof });
  });
  return `(${steps.join(expr.operator)},${result})`;
}

function emitSuspension(emitter: Emitter, { awaits, value, next }: ExprOf<'suspend'>): string {
  const setup: string[] = [];
  const operands = emitter.holdAll(setup, !next ? [value] : awaits ? [next, value] : [value, next]);
  if (awaits) operands.reverse();
  emitter.suspends = true;
  const request = emitter.script.call(Coroutine.suspension, operands[0], operands[1] ?? 'void 0', awaits);
  return sequence(setup, (emitter.resumption as Resumption).suspension(request));
}

function emitCatch(emitter: Emitter, expr: ExprOf<'catch'>): string {
  const { script } = emitter;
  const suspendsOutside = emitter.suspends;
  emitter.suspends = false;
  const block = emitter.conditionally(() => script.withOwnTemporaries(() => emitBlock(emitter, expr.body)));
  const body = emitter.probing?.catchBody(block, expr.shouldPublish) ?? block;
  const suspends: boolean = emitter.suspends;
  emitter.suspends ||= suspendsOutside;
  const options = [expr.reserve, expr.limit].map((option) => (option ? emitter.value(option) : 'void 0'));
  const args = [
    `function${suspends ? '*' : ''} ${CATCH_NAME}(){${body}}`,
    expr.shouldLog,
    expr.shouldPublish,
    ...options,
  ];
  return suspends ? `(yield*${script.call(runSuspendingCatch, ...args)})` : script.call(runCatch, ...args);
}
