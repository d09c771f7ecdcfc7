/** Assignments, `++` and `--`. As in LDMud, the right side is evaluated before the left. */
import { appendGlobal, storeGlobal } from '../../runtime/globals.ts';
import { checkerOf } from '../../runtime/type-checks.ts';
import type { TypeCheck } from '../../runtime/type-checks.ts';
import { appended } from '../../values/growing.ts';
import { types } from '../../values/type.ts';
import type { LpcType } from '../../values/type.ts';
import { read } from '../../values/value.ts';
import { mayBeRef } from '../ir.ts';
import type { ExprOf } from '../ir.ts';
import { mayBeInt, operate, stepped } from './arithmetic.ts';
import { sequence } from './emitter.ts';
import type { Emitter, Operand } from './emitter.ts';
import { placeOf, placeOfGlobal } from './places.ts';
import type { Proof } from './proofs.ts';
import { truthOf } from './tests.ts';

const QUICK_CHECKS = new Map([
  ['int', 'number'],
  ['string', 'string'],
]);

const PROVEN_TYPES = new Map<Proof, LpcType>([
  ['number', types.int],
  ['int', types.int],
  ['float', types.float],
  ['string', types.string],
]);

function needsCheck(check: TypeCheck | undefined, { code, proof }: Operand): check is TypeCheck {
  const proven = PROVEN_TYPES.get(proof);
  return check !== undefined && code !== '0' && !(proven && check.type.contains(proven));
}

/** Checks a held value. */
export function emitCheck(emitter: Emitter, check: TypeCheck, value: Operand): string {
  const { script } = emitter;
  if (!needsCheck(check, value)) return '0';
  const general = script.call(checkerOf(check.type), script.use(check), emitter.box(value));
  const quick = value.proof !== 'float' && QUICK_CHECKS.get(check.type.kind);
  return quick ? `(typeof ${value.code}==="${quick}"||${general})` : general;
}

function held(emitter: Emitter, setup: string[], { code, proof }: Operand, isStable = false): Operand {
  return { code: emitter.hold(setup, code, isStable), proof };
}

/** A plain assignment to a variable that needs no temporary, if it is one. */
function directStore(emitter: Emitter, expr: ExprOf<'assign'>, value: Operand): string | undefined {
  const { target } = expr;
  if (value.proof === 'float' || mayBeRef(expr.value)) return undefined;
  if (target.kind === 'global')
    return emitter.script.call(storeGlobal, value.code, placeOfGlobal(target.variable));
  if (target.kind !== 'local' || emitter.isBoxed(target.local)) return undefined;
  return `(${emitter.nameOf(target.local)}=${value.code})`;
}

export function emitAssignment(emitter: Emitter, expr: ExprOf<'assign'>): string {
  const { operator, target, check } = expr;
  const setup: string[] = [];
  const finish = (steps: string[], store: (value: Operand) => string, value: Operand): string => {
    if (needsCheck(check, value)) steps.push(emitter.here + emitCheck(emitter, check, value));
    steps.push(store(value));
    const code = mayBeRef(expr.value) ? emitter.script.call(read, value.code) : value.code;
    return sequence(steps, emitter.as({ code, proof: value.proof }, emitter.proofs.of(expr)));
  };

  if (operator === '&&=' || operator === '||=') {
    const place = placeOf(emitter, setup, target);
    const old = held(emitter, setup, emitter.remembered(place.value));
    const steps: string[] = [];
    const assigned = emitter.conditionally(() =>
      finish(steps, place.store, held(emitter, steps, emitter.operand(expr.value))),
    );
    const kept = emitter.as(old, emitter.proofs.of(expr));
    return sequence(setup, `(${operator === '||=' ? '!' : ''}${truthOf(emitter, old)}?${assigned}:${kept})`);
  }

  const given = emitter.operand(expr.value);
  const direct = operator === '=' && !needsCheck(check, given) && directStore(emitter, expr, given);
  if (direct) return direct;
  const right = held(emitter, setup, given, target.kind === 'local');
  const place = placeOf(emitter, setup, target);
  if (operator === '=' || operator === 'reseat')
    return finish(setup, operator === '=' ? place.store : place.reseat, right);
  const old = held(emitter, setup, place.value, true);
  const result = operate(emitter, operator, old, right, mayBeInt(target.type) && mayBeInt(expr.value.type));
  return finish(setup, place.store, held(emitter, setup, result));
}

/** An append as a statement, whose value nobody takes. */
export function emitAppend(emitter: Emitter, { target, value, check }: ExprOf<'assign'>): string {
  const setup: string[] = [];
  const added = held(emitter, setup, emitter.operand(value));
  // The variable already fits its type, so only new elements can spoil it; anything joins a string.
  if (check && check.type !== types.string) setup.push(emitter.here + emitCheck(emitter, check, added));
  if (target.kind === 'global')
    return sequence(
      setup,
      emitter.script.call(appendGlobal, emitter.box(added), placeOfGlobal(target.variable)),
    );
  const place = placeOf(emitter, setup, target);
  const sum = emitter.script.call(appended, place.raw, emitter.box(added));
  return sequence(setup, place.store(held(emitter, setup, { code: sum, proof: 'any' })));
}

export function emitStep(emitter: Emitter, { target, by, isPostfix }: ExprOf<'step'>): string {
  const setup: string[] = [];
  const place = placeOf(emitter, setup, target);
  const old = held(emitter, setup, place.value, !isPostfix);
  const changed = held(emitter, setup, stepped(emitter, old, by));
  return sequence([...setup, place.store(changed)], isPostfix ? old.code : changed.code);
}
