/** Which declared types go together, as LDMud judges it: two types fit if some value could have both. */
import { LpcType, types } from '../../values/type.ts';
import type { Expr } from '../ir.ts';

export const UNCAST_RESULT = 'Function call result must be casted due to pragma strict_types';

export function isAny(type: LpcType): boolean {
  return type.kind === 'mixed' || type.kind === 'unknown';
}

/** Such a type shares nothing with the union's other members. */
function isPlainMember(type: LpcType, union: LpcType): boolean {
  return (
    !type.element && type.kind !== 'struct' && type.program === undefined && union.members.includes(type)
  );
}

/** What a value of both types is; undefined if there is none. The elements of `({})` are `unknown`. */
export function common(left: LpcType, right: LpcType): LpcType | undefined {
  if (left === right || isAny(right)) return left;
  if (isAny(left)) return right;
  if (left.kind === 'union' || right.kind === 'union') {
    if (isPlainMember(left, right)) return left;
    if (isPlainMember(right, left)) return right;
    const shared = left.members.flatMap((a) => right.members.flatMap((b) => common(a, b) ?? []));
    return shared.length ? LpcType.union(shared) : undefined;
  }
  if (left.kind !== right.kind) return undefined;
  if (left.element && right.element) return common(left.element, right.element)?.array;
  if (left.contains(right)) return right;
  return left.kind !== 'struct' || right.contains(left) ? left : undefined;
}

export function overlaps(left: LpcType, right: LpcType): boolean {
  return common(left, right) !== undefined;
}

export function either(left: LpcType, right: LpcType): LpcType {
  if (left === types.unknown.array && right.element) return right;
  return right === types.unknown.array && left.element ? left : left.or(right);
}

/** 0 is none, since it could stand for any type. */
function isLiteral(value: Expr): boolean {
  if (value.kind === 'array') return value.items.every(isLiteral);
  return value.kind === 'struct' || (value.kind === 'constant' && !value.isFolded && !isAny(value.type));
}

/** A literal's type is exact, so every part of it must fit. */
export function accepts(target: LpcType, value: Expr): boolean {
  if (isAny(target)) return true;
  if (value.kind === 'struct') return target.contains(value.type);
  if (value.kind !== 'array' || value.quotes || !value.items.every(isLiteral))
    return overlaps(target, value.type);
  return target.members.some(({ element }) => element && value.items.every((item) => accepts(element, item)));
}

export function elementOf(type: LpcType): LpcType | undefined {
  if (isAny(type)) return types.mixed;
  const elements = type.members.flatMap(({ element }) =>
    element ? [isAny(element) ? types.mixed : element] : [],
  );
  return elements.length ? LpcType.union(elements) : undefined;
}

const { int, float, string, bytes, mapping, lpctype } = types;
export const ARRAY = types.mixed.array;
export const NUMERIC = int.or(float);
export const TEXT = string.or(bytes);
export const SEQUENCE = TEXT.or(ARRAY);

/** The result is a type, or for arrays comes from the operands: both together, what they share, or one. */
type Rule = readonly [
  left: LpcType,
  right: LpcType,
  result: LpcType | 'either' | 'common' | 'left' | 'right' | 'filtered',
];

const ARITHMETIC: Rule[] = [
  [int, int, int],
  [int, float, float],
  [float, NUMERIC, float],
];
const SAME_TEXT: Rule[] = [
  [string, string, string],
  [bytes, bytes, bytes],
];
const INTS: Rule[] = [[int, int, int]];
const ORDER: Rule[] = [
  [NUMERIC, NUMERIC, int],
  [string, string, int],
  [bytes, bytes, int],
];
const SELECTION: Rule[] = [...SAME_TEXT, [ARRAY, mapping, 'left'], [mapping, mapping.or(ARRAY), mapping]];

const RULES = new Map<string, readonly Rule[]>([
  [
    '+',
    [
      ...ARITHMETIC,
      ...SAME_TEXT,
      [string, NUMERIC, string],
      [NUMERIC, string, string],
      [mapping, mapping, mapping],
      [ARRAY, ARRAY, 'either'],
    ],
  ],
  ['-', [...ARITHMETIC, ...SELECTION, [ARRAY, ARRAY, 'filtered']]],
  ['*', [...ARITHMETIC, [SEQUENCE, int, 'left'], [int, SEQUENCE, 'right']]],
  ['/', ARITHMETIC],
  ['&', [...INTS, ...SELECTION, [ARRAY, ARRAY, 'common'], [lpctype, lpctype, lpctype]]],
  ['|', [...INTS, [ARRAY, ARRAY, 'either'], [lpctype, lpctype, lpctype]]],
  ['^', [...INTS, [ARRAY, ARRAY, 'either']]],
  ...['%', '<<', '>>', '>>>'].map((operator): [string, Rule[]] => [operator, INTS]),
  ...['<', '<=', '>', '>='].map((operator): [string, Rule[]] => [operator, ORDER]),
  [
    'in',
    [
      [types.mixed, mapping, int],
      [int.or(string), string, int],
      [int.or(bytes), bytes, int],
      [lpctype, lpctype, int],
      [types.mixed, ARRAY, int],
    ],
  ],
]);

export interface Mismatch {
  readonly argument: 1 | 2;
  readonly expected: LpcType;
}

function outcomeOf(
  operator: string,
  [, , result]: Rule,
  left: LpcType,
  right: LpcType,
  isAssignment: boolean,
): LpcType | undefined {
  if (operator === 'in' && right.element) return overlaps(left, right.element) ? int : undefined;
  if (result === 'either' && !isAssignment) return either(left, right);
  if (result === 'common') return common(left, right);
  if (result === 'either' || result === 'filtered') return overlaps(left, right) ? left : undefined;
  const type = result === 'left' ? left : result === 'right' ? right : result;
  return isAssignment && !overlaps(type, left) ? undefined : type;
}

function judge(operator: string, left: LpcType, right: LpcType, isAssignment: boolean): LpcType | Mismatch {
  const rules = RULES.get(operator) ?? [];
  const results: LpcType[] = [];
  const expected: LpcType[] = [];
  for (const rule of rules) {
    const leftPart = common(rule[0], left);
    if (!leftPart) continue;
    const rightPart = common(rule[1], right);
    const result = rightPart && outcomeOf(operator, rule, leftPart, rightPart, isAssignment);
    if (result) results.push(result);
    else if (rule[1] === ARRAY) expected.push(operator === 'in' ? leftPart.array : leftPart);
    else if (outcomeOf(operator, rule, leftPart, rule[1], isAssignment)) expected.push(rule[1]);
  }
  if (results.length) return LpcType.union(results);
  if (expected.length) return { argument: 2, expected: LpcType.union(expected) };
  return { argument: 1, expected: LpcType.union(rules.map((rule) => rule[0])) };
}

const judged = new Map<string, Map<LpcType, Map<LpcType, LpcType | Mismatch>>>();

/** The type of `left operator right`. For an assignment such as `+=` it must suit the variable. */
export function binaryType(spelling: string, left: LpcType, right: LpcType): LpcType | Mismatch {
  let byLeft = judged.get(spelling);
  if (!byLeft) judged.set(spelling, (byLeft = new Map()));
  let byRight = byLeft.get(left);
  if (!byRight) byLeft.set(left, (byRight = new Map()));
  let result = byRight.get(right);
  if (!result) {
    const isAssignment = !RULES.has(spelling);
    const operator = isAssignment ? spelling.slice(0, -1) : spelling;
    byRight.set(right, (result = judge(operator, left, right, isAssignment && !isAny(left))));
  }
  return result;
}
