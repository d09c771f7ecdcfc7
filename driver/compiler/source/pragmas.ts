export interface Pragmas {
  readonly typing: 'weak' | 'strong' | 'strict';
  readonly typeChecks: 'off' | 'warn' | 'error';
  readonly saveTypes: boolean;
  readonly pedantic: boolean;
  readonly noInherit: boolean;
  readonly noShadow: boolean;
  /** Undefined while no pragma says so; each then follows from the other. */
  readonly clone: boolean | undefined;
  readonly lightweight: boolean | undefined;
  readonly shareVariables: boolean;
  readonly simulEfuns: boolean;
  readonly bytesType: boolean;
  readonly rangeCheck: boolean;
  readonly warnDeprecated: boolean;
  readonly warnEmptyCasts: boolean;
  readonly warnMissingReturn: boolean;
  readonly warnDeadCode: boolean;
  readonly warnFunctionInconsistent: boolean;
  readonly warnAppliedFunctions: boolean;
  readonly warnUnusedVariables: boolean;
  readonly warnUnusedValues: boolean;
  readonly warnLightweight: boolean;
}

export const DEFAULT_PRAGMAS: Pragmas = {
  typing: 'weak',
  typeChecks: 'off',
  saveTypes: false,
  pedantic: false,
  noInherit: false,
  noShadow: false,
  clone: undefined,
  lightweight: undefined,
  shareVariables: false,
  simulEfuns: true,
  bytesType: true,
  rangeCheck: false,
  warnDeprecated: true,
  warnEmptyCasts: true,
  warnMissingReturn: true,
  warnDeadCode: false,
  warnFunctionInconsistent: true,
  warnAppliedFunctions: false,
  warnUnusedVariables: false,
  warnUnusedValues: false,
  warnLightweight: false,
};

/** Each of these has an opposite that begins with `no_`. */
const SWITCHES: Record<string, keyof Pragmas> = {
  clone: 'clone',
  simul_efuns: 'simulEfuns',
  bytes_type: 'bytesType',
  range_check: 'rangeCheck',
  warn_deprecated: 'warnDeprecated',
  warn_empty_casts: 'warnEmptyCasts',
  warn_missing_return: 'warnMissingReturn',
  warn_dead_code: 'warnDeadCode',
  warn_function_inconsistent: 'warnFunctionInconsistent',
  warn_applied_functions: 'warnAppliedFunctions',
  warn_unused_variables: 'warnUnusedVariables',
  warn_unused_values: 'warnUnusedValues',
  warn_lightweight: 'warnLightweight',
};

/** Accepted for old code, or about LDMud's bytecode. */
const WITHOUT_EFFECT = `combine_strings no_combine_strings local_scopes no_local_scopes verbose_errors
  save_local_names no_save_local_names set_code_window show_code_window`.split(/\s+/);

const EFFECTS = new Map<string, Partial<Pragmas>>([
  ['weak_types', { typing: 'weak' }],
  ['strong_types', { typing: 'strong' }],
  ['strict_types', { typing: 'strict' }],
  ['save_types', { saveTypes: true }],
  ['rtt_checks', { typeChecks: 'error', saveTypes: true }],
  ['warn_rtt_checks', { typeChecks: 'warn', saveTypes: true }],
  ['no_rtt_checks', { typeChecks: 'off' }],
  ['pedantic', { pedantic: true }],
  ['sloppy', { pedantic: false }],
  ['no_inherit', { noInherit: true }],
  ['no_shadow', { noShadow: true }],
  ['lightweight', { lightweight: true, warnLightweight: true }],
  ['no_lightweight', { lightweight: false }],
  ['share_variables', { shareVariables: true }],
  ['init_variables', { shareVariables: false }],
  ...Object.entries(SWITCHES).flatMap(([name, field]): [string, Partial<Pragmas>][] => [
    [name, { [field]: true }],
    [`no_${name}`, { [field]: false }],
  ]),
  ...WITHOUT_EFFECT.map((name): [string, Partial<Pragmas>] => [name, {}]),
]);

export function pragmaNames(): string[] {
  return [...EFFECTS.keys()].filter((name) => !WITHOUT_EFFECT.includes(name));
}

/** Undefined for an unknown name. */
export function withPragma(pragmas: Pragmas, name: string): Pragmas | undefined {
  const effect = EFFECTS.get(name);
  return effect && { ...pragmas, ...effect };
}
