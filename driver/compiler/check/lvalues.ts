/** Variables, the parts of values, and assignments to them. */
import { standardStructs } from '../../runtime/standard-structs.ts';
import type { StructType } from '../../values/struct.ts';
import { LpcType, types } from '../../values/type.ts';
import * as ir from '../ir.ts';
import type { Expr, Lvalue } from '../ir.ts';
import type { Bound, Expression } from '../syntax/ast.ts';
import { asMixed, checkCondition, checkExpression, checkValue } from './expressions.ts';
import type { Scope } from './scope.ts';
import {
  accepts,
  ARRAY,
  binaryType,
  common,
  elementOf,
  isAny,
  NUMERIC,
  overlaps,
  SEQUENCE,
  TEXT,
} from './type-rules.ts';

type Of<Kind extends Expression['kind']> = Expression & { kind: Kind };
type Use = 'read' | 'write' | 'both';

export function findVariable(scope: Scope, at: number, name: string, use: Use): Expr | undefined {
  const { unit } = scope;
  const binding = scope.find(name);
  const global = binding ? undefined : unit.variables.get(name);
  const usage = binding?.usage ?? unit.usage.get(name);
  if (usage) {
    usage.isRead ||= use !== 'write';
    usage.isWritten ||= use !== 'read';
  }
  if (binding) unit.host.observer?.localUsed(at, binding.usage.at);
  else if (global) unit.host.observer?.globalUsed(at, global);
  if (global && global === unit.uninitialised) scope.error(at, `Variable ${name} not initialized`);
  if (global?.modifiers.deprecated) scope.warning(at, `Using deprecated global variable ${name}`);
  return (
    binding?.variable ??
    (global ? { kind: 'global', variable: global, type: global.type } : unit.surroundings?.variable(name))
  );
}

export function checkName(scope: Scope, { at, name }: Of<'name'>, use: Use): Expr {
  const variable = findVariable(scope, at, name, use);
  if (!variable) scope.error(at, `Variable ${name} not declared`);
  return variable ?? scope.temporary(types.mixed);
}

function checkBound(scope: Scope, { mode, value }: Bound): ir.Bound {
  const index = checkValue(scope, value);
  if (!overlaps(index.type, types.int)) scope.typeError(value.at, `Bad type of index: "${index.type}"`);
  return { mode, value: index };
}

function checkKey(scope: Scope, at: number, base: Expr, key: Expression): Expr {
  if (!overlaps(base.type, types.mapping)) scope.typeError(at, `Bad type to indexed lvalue: "${base.type}"`);
  return asMixed(checkExpression(scope, key));
}

function checkBase(scope: Scope, base: Expression, use: Use): Expr {
  return base.kind === 'name' && use !== 'read' ? checkName(scope, base, 'both') : checkValue(scope, base);
}

export function checkIndex(scope: Scope, node: Of<'index'>, use: Use = 'read'): Lvalue {
  const base = checkBase(scope, node.base, use);
  const at = scope.unit.place(node.at);
  if (node.key) {
    const key = checkKey(scope, node.at, base, node.key);
    return { kind: 'index', base, key, index: checkBound(scope, node.index), type: types.mixed, at };
  }
  const { mode, value } = node.index;
  const mayBeKey = mode === '' && overlaps(base.type, types.mapping);
  const index = { mode, value: mayBeKey ? asMixed(checkExpression(scope, value)) : checkValue(scope, value) };
  const results: LpcType[] = [];
  if (mayBeKey) {
    results.push(types.mixed);
  } else if (overlaps(index.value.type, types.int)) {
    const element = elementOf(base.type);
    if (element) results.push(element);
    if (overlaps(base.type, TEXT)) results.push(types.int);
  }
  if (results.length === 0) scope.typeError(node.at, `Bad type to index: "${base.type}"`);
  if (base.kind === 'array' && base.items.length === 0) scope.typeError(node.at, 'Indexing an empty array');
  return {
    kind: 'index',
    base,
    key: undefined,
    index,
    type: results.length ? results.reduce((a, b) => a.or(b)) : types.mixed,
    at,
  };
}

export function checkRange(scope: Scope, node: Of<'range'>, use: Use = 'read'): Lvalue {
  const base = checkBase(scope, node.base, use);
  const key = node.key && checkKey(scope, node.at, base, node.key);
  const type = key ? ARRAY : common(SEQUENCE, base.type);
  if (!type) scope.typeError(node.at, `Bad argument to range index: got ${base.type}, expected ${SEQUENCE}`);
  const [from, to] = [checkBound(scope, node.from), checkBound(scope, node.to)];
  const at = scope.unit.place(node.at);
  return {
    kind: 'range',
    base,
    key,
    from,
    to,
    warnsOfBounds: at.pragmas.rangeCheck,
    type: type ?? types.mixed,
    at,
  };
}

export function checkMember(scope: Scope, node: Of<'member'>, use: Use = 'read'): Lvalue {
  const { unit } = scope;
  const base = checkBase(scope, node.base, use);
  const member = checkValue(scope, node.member);
  const structs = common(types.struct, base.type);
  if (!structs) scope.error(node.at, `Bad type for struct lookup: ${base.type}`);
  let type = types.mixed;
  let expected: StructType | undefined;
  if (structs && node.isNamed && member.kind === 'constant') {
    const name = member.value as string;
    const candidates =
      structs === types.struct
        ? [
            ...unit.program.structs(),
            ...unit.host.simulStructs(),
            ...(unit.surroundings?.structs() ?? []),
            ...standardStructs.values(),
          ]
        : structs.members.flatMap(({ definition }) => definition ?? []);
    const owners = candidates.filter((candidate) => candidate.indexOf(name) >= 0);
    if (owners.length === 0 && node.isStrict)
      scope.error(node.at, `No such member '${name}' for struct '${isAny(base.type) ? 'mixed' : base.type}'`);
    if (structs !== types.struct && owners.length)
      type = LpcType.union(owners.map((owner) => owner.members[owner.indexOf(name)].type));
    [expected] = owners;
    if (expected) unit.host.observer?.memberUsed(node.at, expected);
  } else if (!overlaps(member.type, types.int.or(types.string).or(types.symbol))) {
    scope.typeError(node.at, `Illegal type for struct member name: "${member.type}"`);
  }
  return { kind: 'member', base, member, isStrict: node.isStrict, expected, type, at: unit.place(node.at) };
}

export function checkLvalue(scope: Scope, node: Expression, use: Use): Lvalue {
  let target: Expr | undefined;
  if (node.kind === 'name') target = checkName(scope, node, use);
  else if (node.kind === 'index') target = checkIndex(scope, node, use);
  else if (node.kind === 'range') target = checkRange(scope, node, use);
  else if (node.kind === 'member') target = checkMember(scope, node, use);
  if (target && ir.isLvalue(target)) return target;
  scope.error(node.at, 'Bad assignment: illegal lhs (target)');
  return scope.temporary(types.mixed);
}

export function checkRef(scope: Scope, { target }: Of<'ref'>): Expr {
  const isCall = target.kind === 'call' || target.kind === 'callOther';
  return ir.refTo(isCall ? checkValue(scope, target) : checkLvalue(scope, target, 'both'));
}

/** With the check of `#pragma rtt_checks`, if that is on. */
export function assignTo(scope: Scope, at: number, target: Lvalue, value: Expr, operator = '='): Expr {
  // Whatever `+=` may join to a string, LDMud lets through.
  const isDeclared = !(operator === '+=' && target.type === types.string);
  const check =
    isDeclared && value !== ir.ZERO
      ? scope.unit.typeCheck(at, target.type, 'Bad type for assignment')
      : undefined;
  return ir.assign(target, value, operator, check, scope.unit.place(at));
}

export function checkAssignment(scope: Scope, node: Of<'assign'>): Expr {
  const { at, operator } = node;
  const isReseating = node.target.kind === 'ref' && operator === '=';
  const written = isReseating ? (node.target as Of<'ref'>).target : node.target;
  const target = checkLvalue(scope, written, operator === '=' ? 'write' : 'both');
  const value = checkValue(scope, node.value);
  if (operator !== '=' && (target.type.kind === 'struct' || value.type.kind === 'struct')) {
    scope.error(at, 'Only plain assignment allowed for structs');
  }
  if (operator === '=' || operator === '&&=' || operator === '||=') {
    if (operator !== '=') checkCondition(scope, at, target);
    if (!accepts(target.type, value)) scope.error(at, `Bad assignment (${target.type} vs ${value.type})`);
    return assignTo(scope, at, target, value, isReseating ? 'reseat' : operator);
  }
  const result = binaryType(operator, target.type, value.type);
  const isMisfit =
    value.kind === 'array' && ['+=', '|=', '^='].includes(operator) && !accepts(target.type, value);
  if ('argument' in result) {
    const got = result.argument === 1 ? target.type : value.type;
    scope.typeError(
      at,
      `Bad argument ${result.argument} to ${operator}: got ${got}, expected ${result.expected}`,
    );
  } else if (isMisfit) {
    scope.typeError(at, `Bad argument 2 to ${operator}: got ${value.type}, expected ${target.type}`);
  }
  return assignTo(scope, at, target, value, operator);
}

export function checkStep(scope: Scope, node: Of<'step'>): Expr {
  const target = checkLvalue(scope, node.target, 'both');
  const type = common(NUMERIC, target.type);
  if (!type)
    scope.typeError(
      node.at,
      `Bad argument to ${node.by > 0 ? '++' : '--'}: got ${target.type}, expected ${NUMERIC}`,
    );
  return ir.step(target, node.by, node.isPostfix, type ?? types.mixed);
}
