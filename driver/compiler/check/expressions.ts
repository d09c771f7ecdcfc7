import { Float, Bytes, LpcSymbol } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { types } from '../../values/type.ts';
import type { LpcType } from '../../values/type.ts';
import { ZERO } from '../ir.ts';
import type { Expr } from '../ir.ts';
import type { Catch, Expression, StructLiteral } from '../syntax/ast.ts';
import { checkCall, checkCallOther, efunCall, isWildcardCall } from './calls.ts';
import { checkClosure, checkInlineClosure } from './closures.ts';
import {
  checkAssignment,
  checkIndex,
  checkMember,
  checkName,
  checkRange,
  checkRef,
  checkStep,
} from './lvalues.ts';
import type { Scope } from './scope.ts';
import {
  accepts,
  binaryType,
  common,
  either,
  isAny,
  NUMERIC,
  overlaps,
  UNCAST_RESULT,
} from './type-rules.ts';

type Of<Kind extends Expression['kind']> = Expression & { kind: Kind };

const CONVERSIONS = new Map([
  [types.int, 'to_int'],
  [types.float, 'to_float'],
  [types.string, 'to_string'],
  [types.object, 'to_object'],
  [types.int.array, 'to_array'],
]);

const SMALL_INTS = Array.from({ length: 256 }, (_, value): Expr => ({
  kind: 'constant',
  value,
  type: types.int,
}));

/** The literal 0 suits every type. */
export function constant(value: Value): Expr {
  if (value === 0) return ZERO;
  if (typeof value === 'number' && value > 0 && value < SMALL_INTS.length) return SMALL_INTS[value];
  if (typeof value !== 'object')
    return { kind: 'constant', value, type: typeof value === 'string' ? types.string : types.int };
  const type =
    value instanceof Float
      ? types.float
      : value instanceof Bytes
        ? types.bytes
        : value instanceof LpcSymbol
          ? types.symbol
          : types.lpctype;
  return { kind: 'constant', value, type };
}

/** The result of an operator on literals, whose type LDMud judges as loosely as that of any expression. */
function folded(value: Value, type: LpcType): Expr {
  return { kind: 'constant', value, type, isFolded: true };
}

/** An expression whose value is used. */
export function checkValue(scope: Scope, node: Expression): Expr {
  const expr = checkExpression(scope, node);
  if (expr.type === types.unknown) scope.typeError(node.at, UNCAST_RESULT);
  return asMixed(expr);
}

/** For a place where `#pragma strict_types` lets the result of a `->` pass without a cast. */
export function asMixed(expr: Expr): Expr {
  return expr.type === types.unknown ? { ...expr, type: types.mixed } : expr;
}

export function checkCondition(scope: Scope, at: number, test: Expr): Expr {
  if (test.type === types.float && scope.unit.pragmas(at).warnDeprecated)
    scope.warning(at, 'float value used in a boolean context');
  return test;
}

export function checkTest(scope: Scope, node: Expression): Expr {
  return checkCondition(scope, node.at, checkValue(scope, node));
}

/** An expression that stands for its effect alone. */
export function checkEffect(scope: Scope, node: Expression): Expr {
  const expr = checkExpression(scope, node);
  if (scope.unit.pragmas(node.at).warnUnusedValues && isMerelyValue(expr))
    scope.warning(node.at, 'Unused value');
  return expr;
}

function isMerelyValue(expr: Expr): boolean {
  if (expr.kind === 'call') return expr.type === types.coroutine && expr.callee.kind !== 'efun';
  if (expr.kind === 'logical') return isMerelyValue(expr.right);
  if (expr.kind === 'conditional') return isMerelyValue(expr.whenTrue) && isMerelyValue(expr.whenFalse);
  if (expr.kind === 'sequence')
    return !isWildcardCall(expr) && isMerelyValue(expr.items[expr.items.length - 1]);
  return !['assign', 'step', 'catch', 'suspend', 'checked'].includes(expr.kind);
}

export function checkExpression(scope: Scope, node: Expression): Expr {
  switch (node.kind) {
    case 'literal':
      return node.isFolded ? folded(node.value, types.string) : constant(node.value);
    case 'name':
      return checkName(scope, node, 'read');
    case 'index':
      return checkIndex(scope, node);
    case 'range':
      return checkRange(scope, node);
    case 'member':
      return checkMember(scope, node);
    case 'ref':
      return checkRef(scope, node);
    case 'assign':
      return checkAssignment(scope, node);
    case 'step':
      return checkStep(scope, node);
    case 'call':
      return checkCall(scope, node);
    case 'callOther':
      return checkCallOther(scope, node);
    case 'closure':
      return checkClosure(scope, node);
    case 'inline':
      return checkInlineClosure(scope, node);
    case 'array':
      return checkArray(scope, node);
    case 'mapping':
      return checkMapping(scope, node);
    case 'emptyMapping':
      return { kind: 'emptyMapping', width: checkValue(scope, node.width), type: types.mapping };
    case 'struct':
      return checkStruct(scope, node);
    case 'type':
      return constant(scope.unit.typeOf(node.type));
    case 'decltype':
      return constant(checkExpression(scope, node.value).type);
    case 'cast':
      return checkCast(scope, node);
    case 'unary':
      return checkUnary(scope, node);
    case 'binary':
      return checkBinary(scope, node);
    case 'conditional': {
      const test = checkTest(scope, node.test);
      const [whenTrue, whenFalse] = [
        checkExpression(scope, node.whenTrue),
        checkExpression(scope, node.whenFalse),
      ];
      return {
        kind: 'conditional',
        test,
        whenTrue,
        whenFalse,
        type: eitherResult(whenTrue.type, whenFalse.type),
      };
    }
    case 'sequence': {
      const last = node.items.length - 1;
      const items = node.items.map((item, index) =>
        (index < last ? checkEffect : checkExpression)(scope, item),
      );
      return { kind: 'sequence', items, type: items[last].type };
    }
    case 'spread':
      return { kind: 'spread', value: asMixed(checkExpression(scope, node.value)), type: types.mixed };
    case 'suspend':
      return checkSuspension(scope, node);
    case 'catch':
      return checkCatch(scope, node);
  }
}

function eitherResult(left: LpcType, right: LpcType): LpcType {
  return left === types.unknown || right === types.unknown ? types.unknown : either(left, right);
}

function checkArray(scope: Scope, node: Of<'array'>): Expr {
  const items = node.items.map((item) => checkValue(scope, item));
  const element = items.length ? items.map((item) => item.type).reduce(either) : types.unknown;
  const type = node.quotes ? types.quotedArray : (element === types.void ? types.mixed : element).array;
  return { kind: 'array', items, quotes: node.quotes, type };
}

function checkMapping(scope: Scope, { rows }: Of<'mapping'>): Expr {
  const width = rows.length ? rows[0].length - 1 : 1;
  const odd = rows.find((row) => row.length !== width + 1);
  if (odd) scope.error(odd[0].at, 'Inconsistent number of values in mapping literal');
  return {
    kind: 'mapping',
    width,
    items: rows.flat().map((item) => checkValue(scope, item)),
    type: types.mapping,
  };
}

function checkStruct(scope: Scope, { at, name, members }: StructLiteral): Expr {
  const definition = scope.unit.findStruct(name, at);
  if (!definition) return ZERO;
  if (!definition.isDefined) scope.error(at, `Undefined struct '${name}'`);
  if (members.length > definition.members.length)
    scope.error(at, `Too many elements for literal struct '${name}'`);
  if (new Set(members.map((member) => !member.name)).size > 1)
    scope.error(at, `Can't mix named and unnamed initializers in struct '${name}'`);
  const values = definition.members.map((): Expr => ZERO);
  const effects: Expr[] = [];
  const assigned = new Set<number>();
  members.forEach((given, position) => {
    const index = given.name ? definition.indexOf(given.name) : position;
    const member = definition.members[index];
    const value = checkValue(scope, given.value);
    if (index < 0) scope.error(given.value.at, `No such member '${given.name}' in struct '${name}'`);
    if (!member) return;
    if (assigned.has(index))
      scope.error(given.value.at, `Multiple initializations of member '${member.name}' in struct '${name}'`);
    assigned.add(index);
    if (!accepts(member.type, value)) {
      scope.typeError(
        given.value.at,
        `Type mismatch (${member.type} vs ${value.type}) for member '${member.name}' in struct '${name}'`,
      );
    }
    values[index] = scope.unit.checked(at, value, member.type, `Bad type for struct member '${member.name}'`);
    // Named members are evaluated in the order in which they are written.
    if (given.name && value.kind !== 'constant') values[index] = scope.evaluatedInto(effects, values[index]);
  });
  const struct: Expr = { kind: 'struct', definition, values, type: definition.type };
  return effects.length ? { kind: 'sequence', items: [...effects, struct], type: struct.type } : struct;
}

function checkCast(scope: Scope, node: Of<'cast'>): Expr {
  const { at } = node;
  const type = scope.unit.typeOf(node.type);
  const value = checkExpression(scope, node.value);
  if (node.isDeclarative) {
    if (!overlaps(type, value.type)) {
      scope.error(
        at,
        `Declarative casts are only legal from general to specialized types: (${value.type} vs ${type})`,
      );
    }
    return { ...scope.unit.checked(at, value, type, 'Bad type for declarative type cast'), type };
  }
  if (isAny(value.type) || type === types.mixed || type === value.type) {
    const what = isAny(value.type)
      ? 'of an unknown type has no effect'
      : type === types.mixed
        ? 'to mixed has no effect'
        : `to its own type: ${type}`;
    if (scope.unit.pragmas(at).warnEmptyCasts) scope.unit.stream.pedantic(at, `Casting a value ${what}`);
    return { ...scope.unit.checked(at, value, type, 'Bad type for type cast'), type };
  }
  const conversion = scope.unit.host.findEfun(CONVERSIONS.get(type) ?? '');
  if (conversion) return { ...efunCall(scope, at, conversion, [value]), type };
  if (type.kind !== 'struct') scope.error(at, `Illegal cast: "${type}"`);
  return { ...value, type };
}

function checkUnary(scope: Scope, { at, operator, value: operand }: Of<'unary'>): Expr {
  if (operator === '!') return { kind: 'unary', operator, value: checkTest(scope, operand), type: types.int };
  const value = checkValue(scope, operand);
  const expected = operator === '-' ? NUMERIC : types.int;
  const type = value === ZERO ? types.int : common(expected, value.type);
  if (!type)
    scope.typeError(
      at,
      `Bad argument to ${operator === '-' ? "unary '-'" : '~'}: got ${value.type}, expected ${expected}`,
    );
  if (operator === '-' && value.kind === 'constant' && typeof value.value === 'number')
    return value === ZERO ? ZERO : folded(0 - value.value, types.int);
  return { kind: 'unary', operator, value, type: type ?? types.mixed };
}

function checkBinary(scope: Scope, node: Of<'binary'>): Expr {
  const { at, operator } = node;
  if (operator === '&&' || operator === '||') {
    const [left, right] = [checkTest(scope, node.left), checkExpression(scope, node.right)];
    return {
      kind: 'logical',
      operator,
      left,
      right,
      type: operator === '&&' ? right.type : eitherResult(left.type, right.type),
    };
  }
  const [left, right] = [checkValue(scope, node.left), checkValue(scope, node.right)];
  let type = types.int;
  if (operator !== '==' && operator !== '!=') {
    const result = binaryType(operator, left.type, right.type);
    if ('argument' in result) {
      const got = result.argument === 1 ? left.type : right.type;
      scope.typeError(
        at,
        `Bad argument ${result.argument} to ${operator}: got ${got}, expected ${result.expected}`,
      );
    }
    type = 'argument' in result ? types.mixed : result;
  } else if (
    !overlaps(left.type, right.type) &&
    !(overlaps(left.type, NUMERIC) && overlaps(right.type, NUMERIC))
  ) {
    const outcome = operator === '==' ? 'false' : 'true';
    scope.error(
      at,
      `${operator} always ${outcome} because of different types (${left.type} vs ${right.type})`,
    );
  }
  return { kind: 'binary', operator, left, right, type, at: scope.unit.place(at) };
}

function checkSuspension(scope: Scope, { at, awaits, args }: Of<'suspend'>): Expr {
  const word = awaits ? 'await' : 'yield';
  if (!scope.traits.isAsync) scope.error(at, `${word} statement outside coroutine`);
  if (args.length > 2 || (awaits && args.length === 0) || args.some((arg) => arg.kind === 'spread')) {
    scope.error(at, `Wrong number of arguments to ${word}`);
  }
  const values: (Expr | undefined)[] = args.map((arg) => checkValue(scope, arg));
  const [value, next] = awaits ? [values[1], values[0]] : values;
  if (next && !overlaps(next.type, types.coroutine))
    scope.typeError(at, `Bad argument to ${word}: got ${next.type}, expected coroutine`);
  return { kind: 'suspend', awaits, value: value ?? ZERO, next, type: types.mixed, at: scope.unit.place(at) };
}

function checkCatch(scope: Scope, node: Catch): Expr {
  const at = scope.unit.place(node.at);
  const body = [{ kind: 'evaluate', value: checkExpression(scope, node.body), at } as const];
  const [reserve, limit] = [node.reserve, node.limit].map((option) => {
    const value = option && checkValue(scope, option);
    if (value && !overlaps(value.type, types.int))
      scope.typeError(node.at, `Bad type for a modifier of catch(): got ${value.type}, expected int`);
    return value;
  });
  return {
    kind: 'catch',
    body,
    shouldLog: node.shouldLog,
    shouldPublish: node.shouldPublish,
    reserve,
    limit,
    type: types.mixed,
    at,
  };
}
