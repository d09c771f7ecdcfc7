/** The statements whose effect ends with their connection, and which the next one has to repeat. */
import { tokensOf, unquoted } from './tokens.ts';

const PRAGMAS = `automatic_index busy_timeout cache_size cache_spill case_sensitive_like foreign_keys
  ignore_check_constraints journal_mode journal_size_limit legacy_alter_table locking_mode max_page_count query_only
  recursive_triggers reverse_unordered_selects secure_delete synchronous temp_store trusted_schema`.split(
  /\s+/,
);
const SETTING = new RegExp(`^pragma ((?:\\S+ \\. )?(?:${PRAGMAS.join('|')})) [=(]`);

/** By what they are about, in the order in which they ran. */
export type SetUp = Map<string, string>;

/** Call for each statement that has succeeded. */
export function noteSetUp(setUp: SetUp, sql: string): void {
  if (!/pragma|attach|detach/i.test(sql)) return;
  const words = tokensOf(sql).map(({ text }) => text.toLowerCase());
  const isAboutDatabase = words[0] === 'attach' || words[0] === 'detach';
  const subject = isAboutDatabase
    ? `database ${unquoted(words.at(-1) ?? '')}`
    : SETTING.exec(words.join(' '))?.[1];
  if (subject === undefined) return;
  setUp.delete(subject);
  if (words[0] !== 'detach') setUp.set(subject, sql);
  else for (const known of setUp.keys()) if (known.startsWith(`${words.at(-1)} . `)) setUp.delete(known);
}
