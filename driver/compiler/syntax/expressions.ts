/** Operators, by precedence climbing. */
import type { IndexMode } from '../../values/indexing.ts';
import { PRECEDENCE } from './ast.ts';
import type { Bound, Expression } from './ast.ts';
import { NESTING } from './cursor.ts';
import type { Cursor } from './cursor.ts';
import { parsePrimary } from './primaries.ts';
import { parseAdjacentStrings, parseType, startsType } from './types.ts';

const ASSIGNMENTS = new Set('= += -= *= /= %= &= |= ^= <<= >>= >>>= &&= ||='.split(' '));

/** With the comma operator. */
export function parseSequence(cursor: Cursor): Expression {
  const first = parseExpression(cursor);
  if (cursor.kind !== ',') return first;
  const items = [first];
  while (cursor.take(',')) items.push(parseExpression(cursor));
  return { kind: 'sequence', at: first.at, items };
}

export function parseExpression(cursor: Cursor): Expression {
  const { depth } = cursor;
  cursor.descend(NESTING);
  let expression = parseBinary(cursor, 0);
  const { at } = cursor;
  if (cursor.take('?')) {
    const whenTrue = parseExpression(cursor);
    cursor.expect(':');
    cursor.depth -= NESTING - 2;
    expression = { kind: 'conditional', at, test: expression, whenTrue, whenFalse: parseExpression(cursor) };
  }
  cursor.depth = depth;
  return expression;
}

function parseBinary(cursor: Cursor, lowest: number): Expression {
  const { depth } = cursor;
  let left = parseUnary(cursor);
  for (;;) {
    const { at } = cursor;
    const operator = cursor.isWord('in') ? 'in' : cursor.kind;
    const precedence = PRECEDENCE.get(operator) ?? 0;
    if (precedence <= lowest) break;
    cursor.take(cursor.kind);
    const right = parseBinary(cursor, precedence);
    if (operator === '+' && isStringLiteral(left) && isStringLiteral(right)) {
      left = { kind: 'literal', at: left.at, value: left.value + right.value, isFolded: true };
    } else {
      cursor.descend(1);
      left = { kind: 'binary', at, operator, left, right };
    }
  }
  cursor.depth = depth;
  return left;
}

function isStringLiteral(node: Expression): node is Expression & { kind: 'literal'; value: string } {
  return node.kind === 'literal' && typeof node.value === 'string';
}

function parseOperand(cursor: Cursor): Expression {
  cursor.descend(NESTING);
  const operand = parseUnary(cursor);
  cursor.depth -= NESTING;
  return operand;
}

/** As in LDMud, an assignment takes the lvalue right before it: `a && b = c` assigns to `b`. */
function parseUnary(cursor: Cursor): Expression {
  const { at, kind } = cursor;
  if (kind === '!' || kind === '~' || kind === '-') {
    cursor.advance();
    return { kind: 'unary', at, operator: kind, value: parseOperand(cursor) };
  }
  if (kind === '++' || kind === '--') {
    cursor.advance();
    return { kind: 'step', at, by: kind === '++' ? 1 : -1, isPostfix: false, target: parsePostfix(cursor) };
  }
  if (kind === '(' && (startsType(cursor, 1) || (cursor.peek() === '{' && startsType(cursor, 2)))) {
    cursor.advance();
    const isDeclarative = cursor.take('{');
    const type = parseType(cursor);
    if (isDeclarative) cursor.expect('}');
    cursor.expect(')');
    return { kind: 'cast', at, type, isDeclarative, value: parseOperand(cursor) };
  }
  const target: Expression = cursor.take('&')
    ? { kind: 'ref', at, target: parsePostfix(cursor) }
    : parsePostfix(cursor);
  if (!ASSIGNMENTS.has(cursor.kind)) return target;
  const operatorAt = cursor.at;
  const operator = cursor.kind;
  cursor.advance();
  return { kind: 'assign', at: operatorAt, operator, target, value: parseExpression(cursor) };
}

export function parsePostfix(cursor: Cursor): Expression {
  const { depth } = cursor;
  let base = parsePrimary(cursor);
  for (;;) {
    const { at, kind } = cursor;
    if (kind === '[') base = parseIndex(cursor, base);
    else if (kind === '->' || kind === '.') base = parseMember(cursor, base);
    else if (kind !== '++' && kind !== '--') break;
    else base = { kind: 'step', at, by: cursor.advance() === '++' ? 1 : -1, isPostfix: true, target: base };
    cursor.descend(NESTING);
  }
  cursor.depth = depth;
  return base;
}

function parseBound(cursor: Cursor): Bound {
  const mode: IndexMode = cursor.take('<') ? '<' : cursor.take('>') ? '>' : '';
  return { mode, value: parseExpression(cursor) };
}

function parseIndex(cursor: Cursor, base: Expression): Expression {
  const { at } = cursor;
  const fixed = (mode: IndexMode, value: number): Bound => ({ mode, value: { kind: 'literal', at, value } });
  const parseStart = (): Bound => (cursor.kind === '..' ? fixed('', 0) : parseBound(cursor));
  cursor.advance();
  let key: Expression | undefined;
  let from = parseStart();
  if (from.mode === '' && cursor.take(',')) {
    key = from.value;
    from = parseStart();
  }
  const to = cursor.take('..') ? (cursor.kind === ']' ? fixed('<', 1) : parseBound(cursor)) : undefined;
  cursor.expect(']');
  return to ? { kind: 'range', at, base, key, from, to } : { kind: 'index', at, base, key, index: from };
}

function parseMember(cursor: Cursor, base: Expression): Expression {
  const isStrict = cursor.advance() === '.';
  const { at } = cursor;
  const isNamed = !cursor.take('(');
  const name: Expression = isNamed
    ? {
        kind: 'literal',
        at,
        value: cursor.kind === '<string>' ? parseAdjacentStrings(cursor) : cursor.expect('<name>'),
      }
    : parseExpression(cursor);
  if (!isNamed) cursor.expect(')');
  if (cursor.kind !== '(') return { kind: 'member', at, base, member: name, isStrict, isNamed };
  return { kind: 'callOther', at, target: base, name, isStrict, args: parseArguments(cursor) };
}

export function parseArguments(cursor: Cursor): Expression[] {
  cursor.expect('(');
  const args: Expression[] = [];
  if (cursor.take(')')) return args;
  do {
    const value = parseExpression(cursor);
    args.push(cursor.take('...') ? { kind: 'spread', at: value.at, value } : value);
  } while (cursor.take(','));
  cursor.expect(')');
  return args;
}
