/** Calls. A name is the program's own function, else a simul_efun, else an efun. */
import type { CallKind } from '../../runtime/calls.ts';
import type { Efun } from '../../runtime/efun.ts';
import { FunctionDefinition } from '../../runtime/function.ts';
import { missingEfunHint } from '../../runtime/optional-efuns.ts';
import { NO_MODIFIERS } from '../../runtime/program.ts';
import type { FunctionEntry, Program } from '../../runtime/program.ts';
import { LpcType, types } from '../../values/type.ts';
import { refTo, ZERO } from '../ir.ts';
import type { Callee, Expr } from '../ir.ts';
import type { Call, Expression } from '../syntax/ast.ts';
import { checkArguments } from './arguments.ts';
import { asMixed, checkExpression, checkValue } from './expressions.ts';
import { checkLvalue } from './lvalues.ts';
import type { Scope } from './scope.ts';
import { overlaps } from './type-rules.ts';

const CALL_KINDS = new Set<string>(['call_other', 'call_strict', 'call_direct', 'call_direct_strict']);
const RECEIVER = LpcType.union([types.object, types.lwobject, types.string]);
const RECEIVERS = RECEIVER.or(RECEIVER.array);

/** The efuns that assign to plain variables, with the position of the first. */
export const IMPLICIT_LVALUES: ReadonlyMap<string, number> = new Map([
  ['sscanf', 2],
  ['parse_command', 3],
]);

export type Resolved =
  | { readonly callee: Callee & { kind: 'link' | 'simul' }; readonly entry: FunctionEntry }
  | { readonly callee: Callee & { kind: 'closure' }; readonly entry: FunctionEntry | undefined }
  | { readonly callee: Callee & { kind: 'efun' }; readonly entry: undefined };

function matchesInherit(pattern: string, programName: string): boolean {
  const name = programName.replace(/\.c$/, '');
  const wanted = pattern.replace(/^\/+/, '');
  if (!/[*?]/.test(wanted)) return wanted === '' || `/${name}`.endsWith(`/${wanted}`);
  return matchesGlob(wanted, name);
}

function matchesGlob(pattern: string, text: string): boolean {
  let reached = [0];
  for (const char of pattern) {
    if (reached.length === 0) return false;
    reached =
      char === '*'
        ? Array.from({ length: text.length - reached[0] + 1 }, (_, offset) => reached[0] + offset)
        : reached.filter((at) => at < text.length && (char === '?' || text[at] === char)).map((at) => at + 1);
  }
  return reached.includes(text.length);
}

/** The inherited functions that `qualifier::name` may mean, in the order of the inherits. */
function inheritedMatches(scope: Scope, qualifier: string, name: string): FunctionEntry[] {
  const program = heirOf(scope);
  const entries = program.inherits.flatMap((inherit, index) =>
    matchesInherit(qualifier, inherit.program.name) ? (program.inheritedFrom(index, name) ?? []) : [],
  );
  return entries.filter(({ definition }) => definition.isDefined);
}

function heirOf({ unit }: Scope): Program {
  return unit.surroundings?.heir?.program ?? unit.program;
}

function exactly(scope: Scope, entry: FunctionEntry): Resolved {
  const closure = scope.unit.surroundings?.heir?.closureOf(entry);
  if (closure) return { callee: { kind: 'closure', closure }, entry };
  return { callee: { kind: 'link', index: scope.unit.link(entry.definition.name, entry) }, entry };
}

function resolveEfun(scope: Scope, name: string): Resolved | undefined {
  const efun = scope.unit.host.findEfun(name);
  return efun && { callee: { kind: 'efun', efun }, entry: undefined };
}

function resolveSimul(scope: Scope, at: number, name: string): Resolved | undefined {
  const simul = scope.unit.findSimulEfun(name, at);
  return simul && { callee: { kind: 'simul', site: simul.site }, entry: simul.entry };
}

function resolveOwn({ unit }: Scope, name: string): Resolved | undefined {
  const lent = unit.surroundings?.function(name);
  if (lent) return { callee: { kind: 'closure', closure: lent.closure }, entry: lent.entry };
  // A prototype says how this program calls a function, even an inherited one.
  const entry = unit.program.ownFunctions.get(name) ?? unit.program.findFunction(name);
  return entry && { callee: { kind: 'link', index: unit.link(name) }, entry };
}

export function resolveFunction(
  scope: Scope,
  at: number,
  qualifier: string | undefined,
  name: string,
): Resolved | undefined {
  const { unit } = scope;
  switch (qualifier) {
    case undefined:
      return resolveOwn(scope, name) ?? resolveSimul(scope, at, name) ?? resolveEfun(scope, name);
    case 'lfun':
      return resolveOwn(scope, name);
    case 'sefun':
      return resolveSimul(scope, at, name);
    case 'efun': {
      const isGuarded = unit.findSimulEfun(name, at)?.entry.modifiers.nomask;
      const verdict = !isGuarded || unit.host.verdict('nomask simul_efun', unit.place(at).file, name);
      if (verdict === false) return resolveSimul(scope, at, name);
      if (verdict === undefined) scope.error(at, `Privilege violation: nomask simul_efun ${name}`);
      return resolveEfun(scope, name);
    }
    default: {
      const entry = inheritedMatches(scope, qualifier, name).at(0);
      return entry && exactly(scope, entry);
    }
  }
}

function describeMissing(qualifier: string | undefined, name: string): string {
  if (qualifier === undefined) return `Undefined function '${name}'${missingEfunHint(name)}`;
  if (qualifier === 'efun') return `Unknown efun: ${name}${missingEfunHint(name)}`;
  if (qualifier === 'sefun') return `Unknown simul-efun: ${name}`;
  return `function not defined by inheritance as specified: ${qualifier}::${name}`;
}

/** A function without types may call one that is defined further down, or by an inheriting program. */
function declareImplicitly(scope: Scope, { at, name }: Call): Resolved | undefined {
  const { program } = scope.unit;
  const { file, line } = scope.unit.place(at);
  const signature = {
    returnType: types.unknown,
    parameters: [],
    optionalCount: 0,
    hasRest: false,
    isAsync: false,
  };
  program.addFunction({
    definition: new FunctionDefinition(name, program, signature, file, line),
    modifiers: NO_MODIFIERS,
    path: [],
  });
  return resolveOwn(scope, name);
}

export function checkCall(scope: Scope, node: Call): Expr {
  const { at, qualifier, name } = node;
  if (qualifier && /[*?]/.test(qualifier)) return checkWildcardCall(scope, node, qualifier);
  const mayDeclare = qualifier === undefined && !scope.traits.isTyped;
  const known = resolveFunction(scope, at, qualifier, name);
  const isUnknown =
    !known ||
    (mayDeclare &&
      known.callee.kind === 'efun' &&
      known.callee.efun.declaration.isAddition &&
      scope.unit.defines(name));
  const resolved = mayDeclare && isUnknown ? declareImplicitly(scope, node) : known;
  if (resolved) scope.unit.host.observer?.functionUsed(at, qualifier, resolved);
  const firstLvalue = (resolved?.callee.kind === 'efun' && IMPLICIT_LVALUES.get(name)) || Infinity;
  const checkArgument = resolved?.callee.kind === 'efun' ? checkValue : checkExpression;
  const args = node.args.map((arg, position) =>
    position < firstLvalue || arg.kind === 'spread'
      ? checkArgument(scope, arg)
      : refTo(checkLvalue(scope, arg, 'write')),
  );
  if (!resolved) {
    scope.error(at, describeMissing(qualifier, name));
    return ZERO;
  }
  return resolved.callee.kind === 'efun'
    ? checkEfunCall(scope, at, resolved.callee.efun, args)
    : functionCall(scope, at, resolved, args);
}

function functionCall(scope: Scope, at: number, { callee, entry }: Resolved, given: readonly Expr[]): Expr {
  if (entry) checkArguments(scope, at, entry, given, callee.kind === 'simul');
  const { returnType = types.mixed, isAsync = false } = entry?.definition.signature ?? {};
  const type = isAsync ? types.coroutine : returnType === types.unknown ? types.mixed : returnType;
  return { kind: 'call', callee, args: given.map(asMixed), type, at: scope.unit.place(at) };
}

/** `"*"::name()` calls each inherited function, a virtual one once, and gives an array of the results. */
function checkWildcardCall(scope: Scope, { at, name, args }: Call, pattern: string): Expr {
  const program = heirOf(scope);
  const effects: Expr[] = [];
  const held = args.map((node): Expr => {
    const arg = checkExpression(scope, node);
    return arg.kind === 'spread'
      ? { ...arg, value: scope.evaluatedInto(effects, arg.value) }
      : scope.evaluatedInto(effects, arg);
  });
  const homes = new Set<number | string>();
  const items = inheritedMatches(scope, pattern, name)
    .filter((entry) => !homes.has(program.homeOf(entry)) && homes.add(program.homeOf(entry)))
    .map((entry) => functionCall(scope, at, exactly(scope, entry), held));
  const results: Expr = { kind: 'array', items, quotes: 0, type: types.mixed.array };
  return { kind: 'sequence', items: [...effects, results], type: types.mixed };
}

/** No other array has the type `mixed`. */
export function isWildcardCall({ items, type }: Expr & { kind: 'sequence' }): boolean {
  return type === types.mixed && items[items.length - 1].kind === 'array';
}

/** The efuns, besides the call_other family, that take a function's name, with its position. */
const NAME_POSITIONS = new Map([
  ['call_resolved', 2],
  ['call_direct_resolved', 2],
  ['function_exists', 0],
  ['symbol_function', 0],
]);

function withJoinedName(args: readonly Expr[], position: number | undefined): readonly Expr[] {
  const name = position === undefined ? undefined : args[position];
  if (name?.kind !== 'binary' || name.operator !== '+' || name.left.kind !== 'constant') return args;
  const prefix = name.left.value;
  return typeof prefix === 'string'
    ? args.with(position as number, { kind: 'joinedName', prefix, suffix: name.right, type: name.type })
    : args;
}

export function efunCall(scope: Scope, at: number, efun: Efun, given: readonly Expr[]): Expr {
  const args = withJoinedName(given, NAME_POSITIONS.get(efun.name));
  return {
    kind: 'call',
    callee: { kind: 'efun', efun },
    args,
    type: efun.returnType,
    at: scope.unit.place(at),
  };
}

export function noteEfunUse(scope: Scope, at: number, { name, declaration }: Efun): void {
  const pragmas = scope.unit.pragmas(at);
  if (declaration.deprecated && pragmas.warnDeprecated)
    scope.warning(at, `${name}() is deprecated: ${declaration.deprecated}`);
  if (!declaration.needsRegularObject) return;
  scope.unit.program.traits.needsRegularObject = true;
  if (pragmas.warnLightweight) scope.warning(at, `${name}() is not available to lightweight objects`);
}

function checkEfunCall(scope: Scope, at: number, efun: Efun, args: readonly Expr[]): Expr {
  const { name } = efun;
  noteEfunUse(scope, at, efun);
  const spreadAt = args.findIndex((arg) => arg.kind === 'spread');
  const certain = spreadAt < 0 ? args : args.slice(0, spreadAt);
  if (spreadAt < 0 && args.length < efun.minArgs) scope.error(at, `Too few arguments to ${name}`);
  if (certain.length > efun.maxArgs) scope.error(at, `Too many arguments to ${name}`);
  certain.slice(0, efun.maxArgs).forEach((arg, position) => {
    const { type, admitsRef } = efun.parameterAt(position);
    const isRepeated = efun.maxArgs === Infinity && position >= efun.parameters.length - 1;
    const isStrayRef = arg.kind === 'ref' && !admitsRef && !isRepeated;
    if (overlaps(type, arg.type) && !isStrayRef) return;
    const given = `${arg.type}${isStrayRef ? ' &' : ''}`;
    scope.typeError(at, `Bad arg ${position + 1} type to ${name}(): got ${given}, expected ${type}`);
  });
  return CALL_KINDS.has(name) && certain.length >= 2
    ? otherCall(scope, at, name as CallKind, args)
    : efunCall(scope, at, efun, args);
}

function otherCall(scope: Scope, at: number, callKind: CallKind, args: readonly Expr[]): Expr {
  const place = scope.unit.place(at);
  const type = place.pragmas.typing === 'strict' ? types.unknown : types.mixed;
  return {
    kind: 'call',
    callee: { kind: 'other', callKind },
    args: withJoinedName(args, 1),
    type,
    at: place,
  };
}

/** `->` and `.` go through the simul_efun of their efun's name, if there is one. */
export function checkCallOther(scope: Scope, node: Expression & { kind: 'callOther' }): Expr {
  const { at } = node;
  const callKind = node.isStrict ? 'call_strict' : 'call_other';
  // The result of one such call may be an argument of another without a cast.
  const args = [node.target, node.name, ...node.args].map((arg, position) =>
    (position < 2 ? checkValue : checkExpression)(scope, arg),
  );
  const simul = resolveSimul(scope, at, callKind);
  if (simul) return functionCall(scope, at, simul, args);
  if (!overlaps(RECEIVERS, args[0].type))
    scope.error(at, `Bad arg 1 type to ${callKind}(): got ${args[0].type}, expected ${RECEIVERS}`);
  if (!overlaps(types.string, args[1].type)) scope.error(at, `Illegal type for lfun name: "${args[1].type}"`);
  return otherCall(scope, at, callKind, args);
}
