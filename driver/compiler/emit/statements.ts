/**
 * Statements, and the charging of ticks. Each run of statements without a jump is charged as a whole before
 * it starts; the limit is looked at where a function or a round of a loop begins.
 */
import { countOf, rangeBound, walk } from '../../runtime/iteration.ts';
import { endCall, pay, payRound } from '../../runtime/metering.ts';
import { returnRef } from '../../runtime/returned-reference.ts';
import type { SwitchTable } from '../../runtime/switch-table.ts';
import { read } from '../../values/value.ts';
import { currentOf, isAppend, mayBeRef } from '../ir.ts';
import type { Expr, ExprOf, Stmt, StmtOf } from '../ir.ts';
import { stepped } from './arithmetic.ts';
import { emitAppend } from './assignments.ts';
import type { Emitter } from './emitter.ts';
import { emitConstant } from './expressions.ts';

/** With more string labels than this, a hash beats comparing one by one. */
const MOST_COMPARED_STRINGS = 6;

type Charge = (ticks: number) => string;

function chargeRound(emitter: Emitter, overhead: number): Charge {
  return (ticks) => `${emitter.here}${emitter.script.call(payRound, ticks + Math.floor(overhead) + 1)};`;
}

/** `chargeFirst` writes the charge for the first run. */
export function emitBlock(emitter: Emitter, body: readonly Stmt[], chargeFirst?: Charge): string {
  const { probing, resumption, script } = emitter;
  const chargeOnly: Charge = (ticks) => (ticks >= 1 ? `${script.call(pay, ticks)};` : '');
  const outerTicks = emitter.ticks;
  let charge = chargeFirst ?? chargeOnly;
  let block = '';
  let run = '';
  const endRun = (): void => {
    block += charge(Math.floor(emitter.ticks)) + run;
    charge = chargeOnly;
    run = '';
    emitter.ticks = 0;
  };
  emitter.ticks = 0;
  for (const statement of body) {
    const { line } = emitter;
    emitter.line = statement.at ?? line;
    const emit = (): string => {
      if (!probing) return emitStatement(emitter, statement);
      return probing.statement(statement, (round) => emitStatement(emitter, statement, round));
    };
    run += emitter.here + script.scoped(resumption ? () => resumption.statement(statement, emit) : emit);
    emitter.line = line;
    if (statement.kind !== 'evaluate') endRun();
  }
  endRun();
  emitter.ticks = outerTicks;
  return block;
}

/** Gives code together with what it costs, which is left out of the enclosing run. */
function costed(emitter: Emitter, emit: () => string): [string, number] {
  return emitter.conditionally(() => {
    emitter.ticks = 0;
    return [emit(), emitter.ticks];
  });
}

function both(first: string | undefined, second: string | undefined): string {
  return first && second ? `${first},${second}` : (first ?? second ?? '');
}

function isCheckableInParts({ check }: ExprOf<'assign'>): boolean {
  return !check || check.type.kind === 'string' || check.type.kind === 'array';
}

/** `round` is the probe that a loop runs for each round. */
function emitStatement(emitter: Emitter, statement: Stmt, round?: string): string {
  switch (statement.kind) {
    case 'evaluate':
      return `${isAppend(statement.value) && isCheckableInParts(statement.value) ? emitAppend(emitter, statement.value) : emitter.operand(statement.value).code};`;
    case 'if': {
      const head = `if(${emitter.test(statement.test)}){${emitBlock(emitter, statement.whenTrue)}}`;
      return statement.whenFalse.length ? `${head}else{${emitBlock(emitter, statement.whenFalse)}}` : head;
    }
    case 'loop': {
      const { test, step, body } = statement;
      const [head, ticks] = costed(
        emitter,
        () => `;${both(round, test && emitter.test(test))};${step ? emitter.operand(step).code : ''}`,
      );
      return `for(${head}){${emitBlock(emitter, body, chargeRound(emitter, ticks))}}`;
    }
    case 'do': {
      const [test, ticks] = costed(emitter, () => emitter.test(statement.test));
      return `do{${emitBlock(emitter, statement.body, chargeRound(emitter, ticks))}}while(${emitter.here}${both(emitter.probing?.lastTest(statement), test)});`;
    }
    case 'foreach':
      return emitForeach(emitter, statement, round);
    case 'switch':
      return emitSwitch(emitter, statement);
    case 'return': {
      const value = emitter.value(statement.value);
      return emitReturn(emitter, mayBeRef(statement.value) ? emitter.script.call(returnRef, value) : value);
    }
    case 'leaveCatch':
      return 'return;';
    default:
      return `${statement.kind};`;
  }
}

/** A coroutine's depth is counted by whoever continues it. */
export function emitReturn(emitter: Emitter, value: string): string {
  return `return(${emitter.code.isAsync ? value : emitter.script.call(endCall, value)});`;
}

/** The three parts of a `for` that gives `item` its values. */
function loopOver(
  emitter: Emitter,
  { source, to }: StmtOf<'foreach'>,
  state: string,
  item: string,
): [start: string, test: string, step: string] {
  const { script } = emitter;
  const first = emitter.value(source);
  if (to) {
    const next = stepped(emitter, { code: item, proof: 'int' }, 1).code;
    return [
      `${item}=${script.call(rangeBound, first)},${state}=${script.call(rangeBound, emitter.value(to))}`,
      `${item}<=${state}`,
      `${item}===${state}?${state}=-Infinity:${item}=${next}`,
    ];
  }
  return isCounting(source, to)
    ? [`${item}=0,${state}=${script.call(countOf, first)}`, `${item}<${state}`, `${item}++`]
    : [`${item}=0,${state}=${script.call(walk, first)}`, `(${item}=${state}.next())!==void 0`, ''];
}

function isCounting(source: Expr, to: Expr | undefined): boolean {
  return to !== undefined || (currentOf(source, to) as ExprOf<'current'>).of === 'count';
}

function emitForeach(emitter: Emitter, statement: StmtOf<'foreach'>, round: string | undefined): string {
  const { source, to, assignments, body } = statement;
  const resumption = emitter.resumption?.isOnTheWay ? emitter.resumption : undefined;
  const [state, item] = ['loop', 'item'].map((use) => resumption?.slot(use) ?? emitter.script.uniqueName());
  const [start, test, step] = loopOver(emitter, statement, state, item);
  const head = resumption ? `R>${resumption.points}||(${start});R||${test}` : `let ${start};${test}`;
  const assign = (position: number): string => {
    emitter.current = position === 0 ? item : `${state}.column(${position - 1})`;
    const assignment = `${emitter.conditionally(() => emitter.operand(assignments[position]).code)};`;
    return position === 0 ? assignment : `if(${state}.width>${position - 1})${assignment}`;
  };
  const assignAll = (): string =>
    isCounting(source, to) ? assign(0) : assignments.map((_, position) => assign(position)).join('');
  const assigned = resumption ? resumption.skipped(assignAll) : assignAll();
  return `for(${head};${both(round, step)}){${assigned}${emitBlock(emitter, body, chargeRound(emitter, 0))}}`;
}

function isNative(table: SwitchTable | number): table is SwitchTable {
  if (typeof table === 'number' || !table.isSimple) return false;
  return (
    table.singles.size <= MOST_COMPARED_STRINGS ||
    [...table.singles.keys()].every((label) => typeof label === 'number')
  );
}

function emitSwitch(emitter: Emitter, { subject, table, branches }: StmtOf<'switch'>): string {
  const { script } = emitter;
  const value = emitter.value(subject);
  const native = isNative(table) ? table : undefined;
  const labels = branches.map((_, index): string => (native ? '' : `case ${index}:`));
  if (native) {
    for (const [label, branch] of native.singles) labels[branch] += `case ${emitConstant(emitter, label)}:`;
  }
  const selector = native
    ? script.call(read, value)
    : `${typeof table === 'number' ? `C[${table}]` : script.use(table)}.find(${value})`;
  const cases = branches.map(
    ({ isDefault, body }, index) =>
      `${labels[index]}${isDefault ? 'default:' : ''}${emitBlock(emitter, body)}`,
  );
  return `switch(${selector}){${cases.join('')}}`;
}
