/** `#pragma warn_applied_functions`: how the driver calls the functions that it applies. */
import type { Signature } from '../../runtime/function.ts';
import type { Modifiers } from '../../runtime/program.ts';
import { parseType } from '../../values/type-syntax.ts';
import { types } from '../../values/type.ts';
import type { LpcType } from '../../values/type.ts';
import { requiredCount, typeAtPosition } from './arguments.ts';
import { overlaps } from './type-rules.ts';
import type { Unit } from './unit.ts';

/**
 * Result types with `/` between them, then the arguments; `?` marks an optional one and `...` any more.
 * `+` marks a function that must be visible.
 */
const APPLIED = new Map([
  ['id', '+int(string)'],
  ['add_weight', '+int(int)'],
  ['query_weight', '+int()'],
  ['can_put_and_get', '+int()'],
  ['drop', '+int(int?)'],
  ['get', '+int()'],
  ['prevent_insert', '+int()'],
  ['catch_tell', '+void(string)'],
  ['catch_msg', '+void(mixed, object)'],
  ['heart_beat', 'void()'],
  ['logon', 'int(int?, ...)'],
  ['parse_command_id_list', '+string*()'],
  ['parse_command_plural_id_list', '+string*()'],
  ['parse_command_adjectiv_id_list', '+string*()'],
  ['H_CREATE_SUPER', 'void/int(...)'],
  ['H_CREATE_OB', 'void/int(...)'],
  ['H_CREATE_CLONE', 'void/int(...)'],
  ['H_CREATE_LWOBJECT', 'void(...)'],
  ['H_CREATE_LWOBJECT_COPY', 'void()'],
  ['H_CREATE_LWOBJECT_RESTORE', 'void()'],
  ['H_RESET', 'void/int(...)'],
  ['H_CLEAN_UP', 'void/int(int)'],
  ['H_COMMAND', 'int(string, object)'],
  ['H_MODIFY_COMMAND', 'int/string(string)'],
  ['H_MODIFY_COMMAND_FNAME', 'int/string(string)'],
  ['H_SEND_NOTIFY_FAIL', 'void(string, object, object)'],
  ['H_TELNET_NEG', 'void(...)'],
  ['H_NOECHO', 'void(...)'],
  ['H_PRINT_PROMPT', 'void(string)'],
  ['H_DEFAULT_METHOD', 'int(...)'],
]);

function typesIn(list: string, separator: string): LpcType[] {
  return list.split(separator).flatMap((text) => parseType(text)?.type ?? []);
}

export function checkApplied(
  unit: Unit,
  at: number,
  name: string,
  signature: Signature,
  modifiers: Modifiers,
): void {
  const expected = APPLIED.get(unit.host.hookNamed(name) ?? name);
  if (!expected) return;
  const [, plus, results, list] = /^(\+?)(.*)\((.*)\)$/.exec(expected) ?? [];
  const warn = (what: string, detail: string): void =>
    unit.stream.warning(at, `${what} for applied lfun '${name}'${detail && `: ${detail}`}`);
  const { visibility, varargs } = modifiers;
  const { returnType, parameters, hasRest } = signature;
  if (returnType === types.unknown) warn('"#pragma warn_applied_functions" requires type', '');
  if (
    plus
      ? visibility !== 'visible' && visibility !== 'public'
      : visibility === 'private' && name !== 'heart_beat'
  )
    warn('Insufficient visibility', `'${plus ? 'visible' : 'protected'}' is required`);
  if (!typesIn(results, '/').some((type) => overlaps(type, returnType)))
    warn('Wrong returntype', `(${returnType} vs ${results})`);
  const given = typesIn(list.replace(/\?|\.\.\./g, ''), ',');
  if (!varargs && !list.endsWith('...') && requiredCount(signature) > given.length)
    warn('Too many arguments', `Expected ${given.length}`);
  if (!varargs && !hasRest && !list.includes('?') && parameters.length < given.length)
    warn('Too few arguments', `Expected ${given.length}`);
  given.forEach((type, position) => {
    const declared = typeAtPosition(signature, position);
    if (declared && !overlaps(declared, type))
      warn(`Wrong argument ${position + 1} type`, `(${declared} vs ${type})`);
  });
}
