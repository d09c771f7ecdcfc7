/** Expressions as JavaScript booleans. */
import { isGlobalTrue } from '../../runtime/globals.ts';
import { equals } from '../../values/equality.ts';
import { compare, isIn } from '../../values/operators.ts';
import { isTrue } from '../../values/value.ts';
import { mayBeRef } from '../ir.ts';
import type { Expr, ExprOf } from '../ir.ts';
import { asDouble, holdOperands, numberGuards } from './arithmetic.ts';
import { emitTypeTest } from './efuns.ts';
import { sequence } from './emitter.ts';
import type { Emitter, Operand } from './emitter.ts';
import { placeOfGlobal } from './places.ts';
import { isComparison, isIntProof } from './proofs.ts';

export function truthOf(emitter: Emitter, { code, proof }: Operand): string {
  if (proof === 'any') return emitter.script.call(isTrue, code);
  return isIntProof(proof) ? `(${code}!==0)` : `(${code},true)`;
}

export function emitTest(emitter: Emitter, expr: Expr): string {
  if (expr.kind === 'unary' && expr.operator === '!') return `!${emitter.test(expr.value)}`;
  if (expr.kind === 'binary' && isComparison(expr.operator)) return emitComparison(emitter, expr);
  if (expr.kind === 'global')
    return emitter.within(expr, () => emitter.script.call(isGlobalTrue, placeOfGlobal(expr.variable)));
  if (expr.kind !== 'logical') return emitTypeTest(emitter, expr) ?? truthOf(emitter, emitter.operand(expr));
  const [first, ...others] = chainOf(expr);
  const tests = [
    emitter.test(first),
    ...others.map((other) => emitter.conditionally(() => emitter.test(other))),
  ];
  return `(${tests.join(expr.operator)})`;
}

/** The operands of `a && b && c`. */
export function chainOf(expr: ExprOf<'logical'>): Expr[] {
  const operands: Expr[] = [];
  let link: Expr = expr;
  for (; link.kind === 'logical' && link.operator === expr.operator; link = link.left)
    operands.push(link.right);
  return [link, ...operands.reverse()];
}

function emitComparison(emitter: Emitter, expr: ExprOf<'binary'>): string {
  const { operator } = expr;
  const { script } = emitter;
  emitter.ticks += 0.5;
  if (operator === 'in') return script.call(isIn, emitter.value(expr.left), emitter.value(expr.right));
  const setup: string[] = [];
  const [left, right] = holdOperands(emitter, setup, [expr.left, expr.right]);
  const proofs = [left.proof, right.proof];
  const isEquality = operator === '==' || operator === '!=';
  const native = isEquality ? `${operator}=` : operator;
  if (proofs.every((proof) => proof === 'float' || isIntProof(proof))) {
    const [a, b] = proofs.includes('float') ? [asDouble(left), asDouble(right)] : [left.code, right.code];
    return sequence(setup, `(${a}${native}${b})`);
  }
  const [a, b] = [emitter.box(left), emitter.box(right)];
  if (isEquality && proofs.includes('string') && !mayBeRef(expr.left) && !mayBeRef(expr.right)) {
    return sequence(setup, `(${a}${native}${b})`);
  }
  const general = isEquality
    ? (operator === '!=' ? '!' : '') + script.call(equals, a, b)
    : `${script.call(compare, a, b, script.use(operator))}${operator}0`;
  const expectsInts = isEquality
    ? proofs.some(isIntProof)
    : !proofs.includes('float') && !proofs.includes('string');
  if (!expectsInts) return sequence(setup, `(${general})`);
  return sequence(setup, `(${numberGuards(left, right).slice(0, -2)}?${a}${native}${b}:${general})`);
}
