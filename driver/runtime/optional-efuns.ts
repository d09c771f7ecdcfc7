/** The efuns that exist only with an option, so that the message about a missing one can name it. */

const GROUPS: readonly (readonly [names: string, option: string])[] = [
  [
    'db_affected_rows db_close db_coldefs db_connect db_conv_string db_error db_exec db_fetch db_handles db_insert_id',
    '--mysql, or a server under [mysql] in mudlark.toml',
  ],
  [
    'pg_close pg_connect pg_conv_string pg_pending pg_query',
    '--pgsql, or a server under [pgsql] in mudlark.toml',
  ],
  ['creator transfer', '--compat'],
];

const OPTIONS = new Map(GROUPS.flatMap(([names, option]) => names.split(' ').map((name) => [name, option])));

/** What to append to a message that `name` is unknown. Empty unless an option brings such an efun. */
export function missingEfunHint(name: string): string {
  const option = OPTIONS.get(name);
  return option ? ` (this efun needs the option ${option})` : '';
}
