/** The rules for a function that has a prototype or overrides an inherited one. */
import type { Signature } from '../../runtime/function.ts';
import type { FunctionEntry, Modifiers } from '../../runtime/program.ts';
import { types } from '../../values/type.ts';
import { knowsParameters, requiredCount, typeAtPosition } from './arguments.ts';
import { overlaps } from './type-rules.ts';
import type { Unit } from './unit.ts';

export function checkRedeclaration(
  unit: Unit,
  at: number,
  earlier: FunctionEntry,
  signature: Signature,
  modifiers: Modifiers,
  inherited: FunctionEntry | undefined,
): void {
  const { stream } = unit;
  const { name, signature: old } = earlier.definition;
  // Where a function is inherited, LDMud is as lenient with its prototype here.
  const isOwn = !inherited;
  const pragmas = unit.pragmas(at);
  const complain = (message: string, isFatal = isOwn): void => {
    if (isFatal) stream.error(at, message);
    else if (pragmas.pedantic || pragmas.warnFunctionInconsistent) stream.pedantic(at, message);
  };
  const inconsistent = (what: string, isFatal = isOwn): void =>
    complain(`Inconsistent declaration of '${name}': ${what}`, isFatal);
  if (signature.returnType === types.unknown) return;
  if (
    (inherited ?? earlier).definition.isDeclaredVarargs &&
    !modifiers.varargs &&
    pragmas.warnFunctionInconsistent
  )
    stream.warning(at, `Redefinition of '${name}' loses 'varargs' modifier`);
  if (old.returnType === types.unknown) {
    const isOtherCount = signature.parameters.length !== old.parameters.length;
    if (isOwn && isOtherCount)
      stream.warning(
        at,
        `Multiple inconsistent declarations of '${name}' encountered: Deactivating argument type checks`,
      );
    return;
  }

  const isVarargs = earlier.modifiers.varargs || modifiers.varargs;
  const hasTooFew =
    signature.parameters.length < requiredCount(old) && !signature.hasRest && !earlier.modifiers.varargs;
  if (hasTooFew || (isOwn && !isVarargs && signature.parameters.length !== old.parameters.length)) {
    const message = `Incorrect number of arguments in ${isOwn ? 'redeclaration' : 'redefinition'} of '${name}'`;
    if (isOwn || earlier === inherited) stream.error(at, message);
  }
  if (isOwn && earlier.modifiers.nomask !== modifiers.nomask && pragmas.warnFunctionInconsistent)
    stream.warning(at, `Inconsistent declaration of '${name}': 'nomask' modifier changed`);
  if (isOwn && earlier.modifiers.visibility !== modifiers.visibility) {
    inconsistent(
      `Visibility changed from '${earlier.modifiers.visibility}' to '${modifiers.visibility}'`,
      false,
    );
  }
  if (old.isAsync !== signature.isAsync) inconsistent('Only one of them is async');
  const isOneVoid = isOwn && (old.returnType === types.void) !== (signature.returnType === types.void);
  if (isOneVoid || !overlaps(old.returnType, signature.returnType))
    inconsistent(`Return type mismatch (${old.returnType} vs ${signature.returnType})`);
  if (!knowsParameters(unit.program, earlier)) return;
  for (
    let position = 0;
    position < Math.max(old.parameters.length, signature.parameters.length);
    position++
  ) {
    const [before, now] = [typeAtPosition(old, position), typeAtPosition(signature, position)];
    if (!before || !now || overlaps(before, now)) continue;
    const which = `arg ${position + 1} (${now} vs ${before})`;
    if (isOwn) inconsistent(`argument type mismatch in definition: ${which}`);
    else complain(`Argument type mismatch in redefinition of '${name}': ${which}`);
  }
}
