import { BINARY_OPERATIONS, UNARY_OPERATIONS } from '../../runtime/operator-closures.ts';
import { SwitchTable } from '../../runtime/switch-table.ts';
import type { CaseValue } from '../../runtime/switch-table.ts';
import { LpcError } from '../../values/error.ts';
import { LpcType, types } from '../../values/type.ts';
import { Bytes, Float, isInt } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { currentOf, ZERO } from '../ir.ts';
import type { Branch, Expr, Stmt } from '../ir.ts';
import type { Declarator, Expression, Foreach, Statement, Switch, TypeNode } from '../syntax/ast.ts';
import { checkEffect, checkExpression, checkTest, checkValue, constant } from './expressions.ts';
import { assignTo, checkLvalue } from './lvalues.ts';
import type { Scope } from './scope.ts';
import { accepts, elementOf, overlaps, TEXT } from './type-rules.ts';

export interface Checked {
  readonly body: readonly Stmt[];
  /** False if every way through ends in a jump or an error. */
  readonly canComplete: boolean;
}

const NEVER_RETURN = new Set(['raise_error', 'throw']);
const GIVES_ANYTHING = LpcType.union([types.mapping, types.struct, types.coroutine]);

export function checkStatements(scope: Scope, nodes: readonly Statement[]): Checked {
  const body: Stmt[] = [];
  let canComplete = true;
  let hasWarned = false;
  for (const node of nodes) {
    const checked = checkStatement(scope, node);
    const isDead =
      !canComplete && checked.body.length > 0 && (checked.canComplete || node.kind !== 'expression');
    if (isDead && !hasWarned && scope.unit.pragmas(node.at).warnDeadCode) {
      scope.warning(node.at, 'Unreachable code');
      hasWarned = true;
    }
    for (const statement of checked.body) body.push(statement);
    canComplete &&= checked.canComplete;
  }
  return { body: body.slice(), canComplete };
}

/** Declares a local and gives its first assignment. The initial value cannot see the new name. */
export function checkDeclarator(
  scope: Scope,
  { at, name, type: node, value: initial }: Declarator,
  isContext = false,
): Expr {
  const type = scope.unit.typeOf(node as TypeNode);
  const value = initial ? checkValue(scope, initial) : type === types.float ? constant(new Float(0)) : ZERO;
  if (!accepts(type, value)) scope.typeError(at, `Bad assignment (${type} vs ${value.type})`);
  const variable = scope.declare(
    at,
    name,
    type,
    { isRead: false, isWritten: initial !== undefined },
    isContext,
  );
  return assignTo(scope, at, variable, value, 'reseat');
}

function checkStatement(scope: Scope, node: Statement): Checked {
  const at = scope.unit.place(node.at);
  scope.line = at.line;
  const only = (statement: Stmt, canComplete: boolean): Checked => ({ body: [statement], canComplete });
  switch (node.kind) {
    case 'empty':
      return { body: [], canComplete: true };
    case 'broken':
      return { body: [], canComplete: false };
    case 'block':
      return scope.inBlock(() => checkStatements(scope, node.body));
    case 'expression': {
      const value = checkEffect(scope, node.value);
      const raises =
        value.kind === 'call' && value.callee.kind === 'efun' && NEVER_RETURN.has(value.callee.efun.name);
      return only({ kind: 'evaluate', value, at }, !raises);
    }
    case 'declare':
      return {
        body: node.variables.map((variable) => ({
          kind: 'evaluate',
          value: checkDeclarator(scope, variable),
          at,
        })),
        canComplete: true,
      };
    case 'if': {
      const test = checkTest(scope, node.test);
      const whenTrue = checkStatement(scope, node.whenTrue);
      const whenFalse = node.whenFalse
        ? checkStatement(scope, node.whenFalse)
        : { body: [], canComplete: true };
      return only(
        { kind: 'if', test, whenTrue: whenTrue.body, whenFalse: whenFalse.body, at },
        whenTrue.canComplete || whenFalse.canComplete,
      );
    }
    case 'for':
      return scope.inBlock(() => {
        const init = node.init.flatMap((part): readonly Stmt[] =>
          part.kind === 'expression'
            ? [{ kind: 'evaluate', value: checkExpression(scope, part.value), at: scope.unit.place(part.at) }]
            : checkStatement(scope, part).body,
        );
        const test = node.test && checkTest(scope, node.test);
        const step = node.step && checkExpression(scope, node.step);
        return {
          body: [...init, { kind: 'loop', test, step, body: checkLoopBody(scope, node.body).body, at }],
          canComplete: true,
        };
      });
    case 'do': {
      const { body, canComplete } = checkLoopBody(scope, node.body);
      return only({ kind: 'do', body, test: checkTest(scope, node.test), at }, canComplete);
    }
    case 'foreach':
      return scope.inBlock(() => only(checkForeach(scope, node), true));
    case 'switch':
      return checkSwitch(scope, node);
    case 'return':
      return only({ kind: 'return', value: checkResult(scope, node.at, node.value), at }, false);
    case 'break':
    case 'continue': {
      const target = scope.breakable.findLast(({ isLoop }) => isLoop || node.kind === 'break');
      if (target) target[node.kind === 'break' ? 'isLeft' : 'isContinued'] = true;
      else scope.error(node.at, `${node.kind} statement outside loop`);
      return only({ kind: node.kind, at }, false);
    }
  }
}

function checkLoopBody(scope: Scope, node: Statement): Checked {
  const loop = { isLoop: true, isLeft: false, isContinued: false };
  scope.breakable.push(loop);
  const { body, canComplete } = checkStatement(scope, node);
  scope.breakable.pop();
  return { body, canComplete: canComplete || loop.isLeft || loop.isContinued };
}

export function checkResult(scope: Scope, at: number, node: Expression | undefined): Expr {
  const { returnType, name } = scope.traits;
  if (!node) {
    if (!overlaps(returnType, types.void))
      scope.typeError(at, `Must return a value for a function declared: "${returnType}"`);
    return ZERO;
  }
  const value = checkValue(scope, node);
  if (!accepts(returnType, value))
    scope.typeError(at, `Return type not matching: got ${value.type}, expected ${returnType}`);
  return value === ZERO ? value : scope.unit.checked(at, value, returnType, `Bad return type in ${name}()`);
}

function itemTypeOf(source: LpcType): LpcType | undefined {
  if (overlaps(source, GIVES_ANYTHING)) return types.mixed;
  const element = elementOf(source);
  return overlaps(source, TEXT.or(types.int)) ? types.int.or(element ?? types.int) : element;
}

function checkForeach(scope: Scope, node: Foreach): Stmt {
  const source = checkValue(scope, node.source);
  const to = node.to && checkValue(scope, node.to);
  const misfit = to
    ? [source, to].find((bound) => !overlaps(bound.type, types.int))
    : !itemTypeOf(source.type) && source;
  if (misfit) scope.typeError(node.source.at, `Expression for foreach() of wrong type: "${misfit.type}"`);
  const itemType = to ? types.int : (itemTypeOf(source.type) ?? types.mixed);
  const current = currentOf(source, to);
  const resets: Expr[] = [];
  const assignments = node.variables.map((variable, position) => {
    const isNew = !('kind' in variable);
    const target = isNew
      ? scope.declare(variable.at, variable.name, scope.unit.typeOf(variable.type as TypeNode), {
          isRead: true,
          isWritten: true,
        })
      : checkLvalue(scope, variable, 'both');
    if (position === 0 && !overlaps(target.type, itemType)) {
      scope.error(variable.at, `Wrong variable type to foreach: got ${target.type}, expected ${itemType}`);
    }
    if (isNew && position > 0) resets.push(assignTo(scope, variable.at, target, ZERO, 'reseat'));
    return assignTo(scope, variable.at, target, current, 'reseat');
  });
  const start: Expr = resets.length
    ? { kind: 'sequence', items: [...resets, source], type: source.type }
    : source;
  return {
    kind: 'foreach',
    source: start,
    to,
    assignments,
    body: checkLoopBody(scope, node.body).body,
    at: scope.unit.place(node.at),
  };
}

function valueOfConstant(node: Expression): Value | undefined {
  if (node.kind === 'literal') return node.value;
  if (node.kind === 'unary') {
    const value = valueOfConstant(node.value);
    return value === undefined
      ? undefined
      : UNARY_OPERATIONS.get(node.operator === '-' ? 'negate' : node.operator)?.(value);
  }
  if (node.kind !== 'binary') return undefined;
  const [left, right] = [valueOfConstant(node.left), valueOfConstant(node.right)];
  return left === undefined || right === undefined
    ? undefined
    : BINARY_OPERATIONS.get(node.operator)?.(left, right);
}

function checkLabel(scope: Scope, node: Expression): CaseValue | undefined {
  try {
    const value = valueOfConstant(node);
    if (isInt(value) || typeof value === 'string' || value instanceof Bytes) return value;
    scope.error(node.at, 'A case label must be a constant int, string or bytes');
  } catch (error) {
    if (!(error instanceof LpcError)) throw error;
    scope.error(node.at, error.message.trim());
  }
  return undefined;
}

function checkSwitch(scope: Scope, node: Switch): Checked {
  const subject = checkValue(scope, node.subject);
  const table = new SwitchTable();
  const own = { isLoop: false, isLeft: false, isContinued: false };
  let defaults = 0;
  let canLastComplete = true;
  scope.breakable.push(own);
  const branches = node.groups.map(({ labels, body }, index): Branch => {
    for (const { at, from, to } of labels) {
      if (!from && ++defaults > 1) scope.error(at, 'Duplicate default');
      const first = from && checkLabel(scope, from);
      const fault = first !== undefined && table.add(first, to && checkLabel(scope, to), index);
      if (fault) scope.error(at, fault);
    }
    const checked = scope.inBlock(() => checkStatements(scope, body));
    canLastComplete = checked.canComplete;
    return { isDefault: labels.some(({ from }) => !from), body: checked.body };
  });
  scope.breakable.pop();
  if (node.groups.every(({ labels }) => labels.every(({ from }) => !from)))
    scope.error(node.at, 'switch without case not supported');
  const statement: Stmt = { kind: 'switch', subject, table, branches, at: scope.unit.place(node.at) };
  return { body: [statement], canComplete: canLastComplete || own.isLeft || defaults === 0 };
}
