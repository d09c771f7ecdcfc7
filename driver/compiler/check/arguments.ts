/** The arguments of a call of an LPC function, against its declaration. */
import type { Signature } from '../../runtime/function.ts';
import type { FunctionEntry, Program } from '../../runtime/program.ts';
import { types } from '../../values/type.ts';
import type { LpcType } from '../../values/type.ts';
import type { Expr } from '../ir.ts';
import type { Scope } from './scope.ts';
import { accepts, elementOf, UNCAST_RESULT } from './type-rules.ts';

export function typeAtPosition({ parameters, hasRest }: Signature, position: number): LpcType | undefined {
  if (hasRest && position >= parameters.length - 1) return elementOf(parameters[parameters.length - 1].type);
  return parameters[position]?.type;
}

export function requiredCount({ parameters, optionalCount, hasRest }: Signature): number {
  return parameters.length - optionalCount - Number(hasRest);
}

/** Whether `program` knows the function's parameters: only `#pragma save_types` hands them to an heir. */
export function knowsParameters(program: Program, { definition, path }: FunctionEntry): boolean {
  if (!definition.hasKnownParameters) return false;
  if (definition.program === program) return true;
  if (!definition.program?.traits.saveTypes) return false;
  let base: Program | undefined = program;
  return path.every((index) => (base = base?.inherits[index]?.program)?.traits.saveTypes ?? true);
}

export function checkArguments(
  scope: Scope,
  at: number,
  entry: FunctionEntry,
  args: readonly Expr[],
  isSimul: boolean,
): void {
  const { name, signature } = entry.definition;
  const { deprecated, varargs } = entry.modifiers;
  const { parameters, hasRest } = signature;
  if (deprecated) scope.warning(at, `Calling deprecated ${isSimul ? 'simul_efun' : 'function'} '${name}'`);
  const spreadAt = args.findIndex((arg) => arg.kind === 'spread');
  const fewest = requiredCount(signature);
  const isTooFew = spreadAt < 0 && args.length < fewest && !varargs;
  const isTooMany = spreadAt < 0 && args.length > parameters.length && !hasRest && !varargs;
  if (isSimul && isTooMany) scope.error(at, `Too many arguments to simul_efun ${name}`);
  if (isSimul && isTooFew) scope.unit.stream.pedantic(at, `Missing arguments to simul_efun ${name}`);
  if (!knowsParameters((isSimul && entry.definition.program) || scope.unit.program, entry)) return;
  if (isSimul && !entry.definition.program?.traits.saveTypes) return;
  // LDMud saves no types for a function without parameters, so an heir may pass it anything.
  if (parameters.length === 0 && entry.path.length > 0) return;
  if (!isSimul && (isTooFew || isTooMany)) {
    const expected = isTooFew ? fewest : parameters.length;
    scope.typeError(at, `Wrong number of arguments to ${name}: expected ${expected}, got ${args.length}`);
  }
  args.slice(0, spreadAt < 0 ? undefined : spreadAt).forEach((arg, position) => {
    const type = typeAtPosition(signature, position);
    if (!type) return;
    if (arg.type === types.unknown) scope.typeError(at, UNCAST_RESULT);
    else if (!accepts(type, arg))
      scope.typeError(at, `Bad type for argument ${position + 1} of ${name} (${type} vs ${arg.type})`);
  });
}
