/** The parameters and the body of a function or inline closure. */
import type { Signature } from '../../runtime/function.ts';
import { types } from '../../values/type.ts';
import type { LpcType } from '../../values/type.ts';
import type { FunctionCode, Lvalue, ParameterCode } from '../ir.ts';
import type { Block, Parameter } from '../syntax/ast.ts';
import { checkValue } from './expressions.ts';
import { MOST_LOCALS } from './scope.ts';
import type { Scope } from './scope.ts';
import { checkStatements } from './statements.ts';
import { accepts, ARRAY, overlaps } from './type-rules.ts';
import type { Unit } from './unit.ts';

export function signatureOf(
  unit: Unit,
  returnType: LpcType,
  nodes: readonly Parameter[],
  isAsync: boolean,
): Signature {
  const { stream } = unit;
  const hasRest = nodes.at(-1)?.isRest ?? false;
  let optionalCount = 0;
  if (nodes.length > MOST_LOCALS) stream.error(nodes[MOST_LOCALS].at, 'Too many arguments');
  const parameters = nodes.map(({ at, name, type: node, value, isRest }) => {
    const type = node ? unit.typeOf(node) : types.mixed;
    if (!node && returnType !== types.unknown) stream.error(at, 'Missing type for argument');
    if (isRest && !overlaps(type, ARRAY))
      stream.error(at, 'varargs parameter must be declared array or mixed');
    if (isRest && value) stream.error(at, 'varargs parameter must not have a default value');
    if (value) optionalCount++;
    else if (optionalCount > 0 && !isRest) stream.error(at, 'Missing default value for argument');
    return { name, type };
  });
  return { returnType, parameters, optionalCount, hasRest, isAsync };
}

export function checkParameters(
  scope: Scope,
  signature: Signature,
  nodes: readonly Parameter[],
): ParameterCode[] {
  const prototypeNames = new Map<string, Lvalue>();
  return nodes.map(({ at, name, value, declaredAs }, position) => {
    const { type } = signature.parameters[position];
    const fallback = value && scope.withAliases(prototypeNames, () => checkValue(scope, value));
    if (fallback && !accepts(type, fallback)) {
      scope.typeError(at, `Type mismatch (${type} vs ${fallback.type}) for default value of ${name}`);
    }
    const variable = scope.declare(at, name, type, { isRead: true, isWritten: true });
    const { local } = variable;
    if (declaredAs) prototypeNames.set(declaredAs, variable);
    return {
      local,
      fallback,
      check: scope.traits.hasLooseParameters
        ? undefined
        : scope.unit.typeCheck(at, type, `Bad arg ${position + 1} to ${scope.traits.name}()`),
    };
  });
}

export function checkBody(
  scope: Scope,
  signature: Signature,
  nodes: readonly Parameter[],
  block: Block,
  hasContext: boolean,
): FunctionCode {
  const declared = checkParameters(scope, signature, nodes);
  const { body, canComplete } = checkStatements(scope, block.body);
  scope.closeBlock();
  const { returnType, hasRest, isAsync } = signature;
  if (canComplete && returnType !== types.void && scope.unit.pragmas(block.end).warnMissingReturn) {
    scope.warning(block.end, "Missing 'return <value>' statement");
  }
  const parameters =
    scope.numbered?.map((local) => ({ local, fallback: undefined, check: undefined })) ?? declared;
  const { contextNames } = scope;
  return { parameters, hasRest, hasContext, isAsync, locals: scope.locals.slice(), contextNames, body };
}
