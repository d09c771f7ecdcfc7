/**
 * What to say about a function that is missing: the option that brings such an efun, or how today's LPC spells
 * what older drivers and the courses written for them call so. A mudlib that defines the name never hears of it.
 */

const OPTIONAL: readonly (readonly [names: string, option: string])[] = [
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

const configuring = (option: string): string =>
  `configure_object(this_object(), ${option}), with #include <configuration.h>`;
const asking = (key: string): string => `interactive_info(user, ${key}), with #include <interactive_info.h>`;

export const SPELLINGS: readonly (readonly [names: string, spelling: string])[] = [
  ['strlen m_sizeof', 'sizeof(value)'],
  ['member_array', 'member(array, item), with the array first'],
  ['mapping_contains', 'member(mapping, key)'],
  ['allocate_mapping', 'm_allocate(size)'],
  ['copy_mapping', 'copy(mapping)'],
  ['map_delete', 'm_delete(mapping, key)'],
  ['keys', 'm_indices(mapping)'],
  ['values', 'm_values(mapping)'],
  ['filter_array', 'filter(array, fun)'],
  ['map_array', 'map(array, fun)'],
  ['filter_mapping', 'filter_indices(mapping, fun)'],
  ['map_mapping', 'map_indices(mapping, fun)'],
  ['extract slice_array', 'value[from..to]'],
  ['replace_string', 'implode(explode(text, old), replacement)'],
  ['arrayp', 'pointerp(value)'],
  ['mapp', 'mappingp(value)'],
  ['functionp', 'closurep(value)'],
  ['evaluate', 'funcall(fun, args...)'],
  ['error', 'raise_error(text)'],
  ['new', 'clone_object(file)'],
  ['children', 'clones(file)'],
  ['file_name', 'object_name(ob)'],
  ['base_name', 'load_name(ob)'],
  ['file_exists', 'file_size(file) >= 0'],
  ['log_file', 'write_file(file, text), with the whole path of a file that you may write'],
  ['cat', 'write(read_file(file))'],
  ['message', 'tell_object(ob, text) or tell_room(room, text)'],
  ['add_verb add_xverb', 'add_action(fun, verb)'],
  ['set_heart_beat', configuring('OC_HEART_BEAT, on')],
  ['enable_commands', configuring('OC_COMMANDS_ENABLED, 1')],
  ['disable_commands', configuring('OC_COMMANDS_ENABLED, 0')],
  [
    'seteuid',
    `${configuring('OC_EUID, euid')}, if the master allows it; most objects have an euid from the start`,
  ],
  ['query_idle', asking('II_IDLE')],
  ['query_ip_number', asking('II_IP_NUMBER')],
  ['query_ip_name', asking('II_IP_NAME')],
  ['query_editing', asking('II_EDITING')],
  ['query_input_pending', asking('II_INPUT_PENDING')],
  ['query_snoop', asking('II_SNOOP_NEXT')],
  ['query_once_interactive', 'object_info(ob, OI_ONCE_INTERACTIVE), with #include <object_info.h>'],
  ['set_prompt', 'configure_interactive(user, IC_PROMPT, prompt), with #include <configuration.h>'],
  ['debug_info', 'driver_info(what) or object_info(ob, what)'],
];

function lookUp(table: typeof SPELLINGS, name: string): string | undefined {
  return table.find(([names]) => names.split(' ').includes(name))?.[1];
}

const FOR_TESTS = /^(scripted_(connect|type|hear|user|disconnect)|advance_clock|call_as|take_errors)$/;

export function missingEfunAdvice(name: string): string | undefined {
  if (FOR_TESTS.test(name)) return 'this efun exists only under "mudlark test"';
  const [option, spelling] = [lookUp(OPTIONAL, name), lookUp(SPELLINGS, name)];
  return option ? `this efun needs the option ${option}` : spelling && `today's LPC has ${spelling}`;
}

/** What to append to a message that `name` is unknown. Empty if there is no advice. */
export function missingEfunHint(name: string): string {
  const advice = missingEfunAdvice(name);
  return advice ? ` (${advice})` : '';
}
