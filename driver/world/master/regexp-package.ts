import { H_REGEXP_PACKAGE } from '../../constants/driver-hook.ts';
import { RE_PCRE, RE_TRADITIONAL } from '../../constants/regexp.ts';
import type { WorldConfig } from '../config.ts';
import type { Hooks } from './hooks.ts';

export interface RegexpPackageNeeds {
  readonly config: Pick<WorldConfig, 'regexpPackage'>;
  readonly hooks: Pick<Hooks, 'get'>;
}

/** The dialect of a pattern whose flags name none. */
export function defaultPackage({ hooks, config }: RegexpPackageNeeds): number {
  const chosen = hooks.get(H_REGEXP_PACKAGE);
  if (chosen === RE_PCRE || chosen === RE_TRADITIONAL) return chosen;
  return config.regexpPackage === 'pcre' ? RE_PCRE : RE_TRADITIONAL;
}
