/** The value of an `#if`. */
import { LpcError } from '../../values/error.ts';
import { wrap } from '../../values/integer.ts';
import { isInt, isTrue } from '../../values/value.ts';
import type { Int, Value } from '../../values/value.ts';
import { BINARY_OPERATIONS, UNARY_OPERATIONS } from '../../runtime/operator-closures.ts';
import { PRECEDENCE } from '../syntax/ast.ts';
import { Expander, sourceOf } from './expander.ts';
import type { ExpanderHost } from './expander.ts';
import { makeToken } from './lexer.ts';
import type { Token } from './lexer.ts';
import { intLiteral, unescape } from './literals.ts';

const DEEPEST = 100;

const COMPARISONS = new Set(['<', '<=', '>', '>=', '==', '!=']);

export interface ConditionHost extends ExpanderHost {
  compared(literal: string, other: Int): void;
}

class BadCondition extends Error {}

function expand(tokens: readonly Token[], host: ExpanderHost): Token[] {
  const expander = new Expander(host, sourceOf(tokens));
  const expanded: Token[] = [];
  for (let token = expander.next(); token; token = expander.next()) {
    if (token.text !== 'defined') {
      const isDoubleSign = token.kind === '--' || token.kind === '++';
      expanded.push(...(isDoubleSign ? [...token.kind].map((sign) => makeToken(sign, sign)) : [token]));
      continue;
    }
    if (expander.nextRaw()?.kind !== '(') throw new BadCondition('Missing ( in defined');
    const name = expander.nextRaw()?.text ?? '';
    if (expander.nextRaw()?.kind !== ')') throw new BadCondition('Missing ) in defined');
    expanded.push(makeToken('<int>', host.findMacro(name) ? '1' : '0'));
  }
  return expanded;
}

const WRAPPING = new Map<string, (left: bigint, right: bigint) => bigint>([
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
  ['*', (left, right) => left * right],
]);

/** Unlike LPC, a condition wraps round on overflow, and `&&` and `||` give 0 or 1. */
function combine(operator: string, left: Value, right: Value): Value {
  const wrapping = WRAPPING.get(operator);
  if (wrapping && isInt(left) && isInt(right)) return wrap(wrapping(BigInt(left), BigInt(right)));
  const operation = BINARY_OPERATIONS.get(operator);
  if (operation) return operation(left, right);
  return Number(operator === '&&' ? isTrue(left) && isTrue(right) : isTrue(left) || isTrue(right));
}

class Evaluator {
  position = 0;

  constructor(
    readonly tokens: readonly Token[],
    private readonly host: ConditionHost,
  ) {}

  private take(kind: string): boolean {
    return this.tokens[this.position]?.kind === kind && ++this.position > 0;
  }

  conditional(depth: number): Value {
    const test = this.binary(0, depth);
    if (!this.take('?')) return test;
    const whenTrue = this.conditional(depth + 1);
    if (!this.take(':')) throw new BadCondition("'?' without ':' in #if");
    const whenFalse = this.conditional(depth + 1);
    return isTrue(test) ? whenTrue : whenFalse;
  }

  private binary(lowest: number, depth: number): Value {
    const start = this.position;
    let left = this.operand(depth);
    for (;;) {
      const operator = this.tokens[this.position]?.kind;
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence <= lowest) return left;
      const middle = this.position++;
      const right = this.binary(precedence, depth);
      if (COMPARISONS.has(operator) && isInt(left) && isInt(right)) {
        if (middle === start + 1) this.host.compared(this.tokens[start].text, right);
        if (middle === this.position - 2) this.host.compared(this.tokens[middle + 1].text, left);
      }
      if ((typeof left === 'string') !== (typeof right === 'string'))
        throw new BadCondition("operands in #if won't match");
      left = combine(operator, left, right);
    }
  }

  private operand(depth: number): Value {
    const token = this.tokens[this.position++];
    if (!token) throw new BadCondition('Missing expression in #if');
    if (depth > DEEPEST) throw new BadCondition('Condition too complex in #if');
    const { kind, text } = token;
    if (token.isWord) return 0;
    if (kind === '<int>') return intLiteral(text.replace(/^0(?=[0-7]+$)/, '0o'), () => {});
    if (kind === '<string>') {
      const own = unescape(text.slice(1, -1), false, () => {});
      return this.tokens[this.position]?.kind === kind ? `${own}${this.operand(depth + 1) as string}` : own;
    }
    if (kind === '+') return this.operand(depth + 1);
    const operation = UNARY_OPERATIONS.get(kind === '-' ? 'negate' : kind);
    if (operation) return operation(this.operand(depth + 1));
    if (kind !== '(') throw new BadCondition('Illegal character in #if');
    const value = this.conditional(depth + 1);
    if (!this.take(')')) throw new BadCondition('Bracket not paired in #if');
    return value;
  }
}

export function evaluateCondition(tokens: readonly Token[], host: ConditionHost): boolean {
  try {
    const evaluator = new Evaluator(expand(tokens, host), host);
    const value = evaluator.conditional(0);
    if (evaluator.position < evaluator.tokens.length) throw new BadCondition('Condition too complex in #if');
    return isInt(value) && isTrue(value);
  } catch (error) {
    if (!(error instanceof BadCondition || error instanceof LpcError)) throw error;
    host.error(error.message.trim());
    return false;
  }
}
