/** `#'name` and inline closures. */
import { FunctionDefinition } from '../../runtime/function.ts';
import { findOperator } from '../../runtime/operator-closures.ts';
import { missingEfunHint } from '../../runtime/optional-efuns.ts';
import { types } from '../../values/type.ts';
import { ZERO } from '../ir.ts';
import type { ClosureOf, Expr } from '../ir.ts';
import type { Expression, InlineClosure } from '../syntax/ast.ts';
import { checkBody, signatureOf } from './bodies.ts';
import { noteEfunUse, resolveFunction } from './calls.ts';
import { Scope } from './scope.ts';
import { checkDeclarator } from './statements.ts';

function closure(of: ClosureOf): Expr {
  return { kind: 'closure', of, type: types.closure };
}

function variableClosure(scope: Scope, at: number, name: string): Expr | undefined {
  const { unit } = scope;
  const variable = unit.variables.get(name);
  if (!variable) {
    const lent = unit.surroundings?.variable(name);
    return lent?.kind === 'held' && lent.holder.type === types.closure ? lent.holder : undefined;
  }
  unit.host.observer?.globalUsed(at, variable);
  const usage = unit.usage.get(name);
  if (usage) usage.isRead = usage.isWritten = true;
  if (variable.modifiers.deprecated)
    scope.warning(at, `Creating closure to deprecated global variable ${name}`);
  return closure({ kind: 'variable', variable });
}

function functionClosure(
  scope: Scope,
  at: number,
  qualifier: string | undefined,
  name: string,
): Expr | undefined {
  const resolved = resolveFunction(scope, at, qualifier, name);
  if (resolved) scope.unit.host.observer?.functionUsed(at, qualifier, resolved);
  if (resolved?.entry?.modifiers.deprecated)
    scope.warning(at, `Creating lfun closure to deprecated function '${name}'`);
  switch (resolved?.callee.kind) {
    case 'link':
      return closure({ ...resolved.callee, isInherited: qualifier !== undefined && qualifier !== 'lfun' });
    case 'simul':
      return closure(resolved.callee);
    case 'closure':
      return resolved.callee.closure;
    case 'efun':
      noteEfunUse(scope, at, resolved.callee.efun);
      return closure({ kind: 'builtin', builtin: resolved.callee.efun });
    default: {
      const builtin =
        qualifier === undefined || qualifier === 'efun'
          ? findOperator(name === 'if' ? '?' : name)
          : undefined;
      return builtin && closure({ kind: 'builtin', builtin });
    }
  }
}

export function checkClosure(scope: Scope, { at, qualifier, name }: Expression & { kind: 'closure' }): Expr {
  const found =
    (qualifier === 'var' ? undefined : functionClosure(scope, at, qualifier, name)) ??
    (qualifier === 'var' || qualifier === undefined ? variableClosure(scope, at, name) : undefined);
  const hint = qualifier === undefined || qualifier === 'efun' ? missingEfunHint(name) : '';
  if (!found) scope.error(at, `Undefined ${qualifier === 'var' ? 'variable' : 'function'}: ${name}${hint}`);
  return found ?? ZERO;
}

/** The variables that a closure declares are locals of the enclosing function, which the closure takes along. */
export function checkInlineClosure(outer: Scope, node: InlineClosure): Expr {
  const { unit } = outer;
  const { at, isAsync } = node;
  const parameters = node.parameters ?? [];
  const { file, line } = unit.place(at);
  const number = (unit.inlineClosures++).toString(16).padStart(4, '0');
  const name = `__inline_${file.replace(/[^\w]/g, '_')}_${line}_#${number}`;
  const returnType = node.returnType ? unit.typeOf(node.returnType) : types.mixed;
  const signature = signatureOf(unit, returnType, parameters, isAsync);
  if (isAsync && parameters.length > 0) outer.error(at, 'Inline coroutines cannot have arguments');
  for (const variable of node.context) {
    if (parameters.some((parameter) => parameter.name === variable.name)) {
      outer.error(variable.at, `Illegal to redeclare local name '${variable.name}'`);
    }
  }
  return outer.inBlock(() => {
    const effects = node.context.map((variable) => checkDeclarator(outer, variable, true));
    const scope = new Scope(unit, { name, returnType, isTyped: true, isAsync }, outer);
    if (!node.parameters) scope.numbered = [];
    const definition = new FunctionDefinition(
      name,
      unit.surroundings ? undefined : unit.program,
      signature,
      file,
      line,
    );
    definition.body = unit.keep(checkBody(scope, signature, parameters, node.body, true));
    unit.inlineDefinitions.push(definition);
    const type = isAsync ? types.coroutine : types.closure;
    const created: Expr = {
      kind: 'closure',
      of: { kind: 'inline', definition, context: scope.context },
      type,
    };
    return effects.length ? { kind: 'sequence', items: [...effects, created], type } : created;
  });
}
