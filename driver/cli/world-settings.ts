/**
 * A world is a folder with `mudlark.toml`, `mudlib/` and `data/`. Each key of the file stands for an option of
 * the driver, so both are checked alike, and options on the command line come after it and win.
 */
import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { dirname, join, resolve } from 'node:path';
import { parseArguments, UsageError } from './arguments.ts';
import type { Option } from './arguments.ts';
import { integer } from './option-values.ts';
import { IGNORED_OPTIONS, OPTION_GROUPS, readInvocation, STANDARD_PORT } from './options.ts';
import type { Invocation } from './options.ts';
import { SettingsError, TomlFile } from './toml-file.ts';

export const SETTINGS_FILE = 'mudlark.toml';
const STANDARD_WEB_PORT = 4280;
/** Each NPC that answers another adds about 16 calls, so LDMud's 60 would end a short conversation. */
export const WORLD_CALL_DEPTH = 200;

interface Setting {
  readonly expected: string;
  /** The arguments that a value stands for; undefined if it has the wrong type. */
  readonly toArguments: (value: unknown, folder: string) => string[] | undefined;
  /** The value of a key that is left out. */
  readonly fallback?: unknown;
  /** True if no message may show the value. */
  readonly isSecret?: boolean;
}

function number(option: string, fallback?: number): Setting {
  return {
    expected: 'a whole number',
    toArguments: (value) => (Number.isInteger(value) ? [option, String(value)] : undefined),
    fallback,
  };
}

function text(option: string, shape: (value: string) => string): Setting {
  return {
    expected: 'text in "quotes"',
    toArguments: (value) => (typeof value === 'string' && value ? [option, shape(value)] : undefined),
  };
}

/** Relative to the world's folder. */
function path(option: string, fallback?: string): Setting {
  return {
    expected: 'a path in "quotes"',
    toArguments: (value, folder) =>
      typeof value === 'string' && value ? [option, resolve(folder, value)] : undefined,
    fallback,
  };
}

function texts(option: string): Setting {
  return {
    expected: 'a list of texts, as ["one", "two"]',
    toArguments: (value) =>
      Array.isArray(value) && value.every((item) => typeof item === 'string')
        ? value.flatMap((item) => [option, item])
        : undefined,
  };
}

function flag(...words: string[]): Setting {
  return {
    expected: 'true or false',
    toArguments: (value) => (value === true ? words : value === false ? [] : undefined),
  };
}

function orOff({ expected, toArguments, fallback }: Setting, off: string[] = []): Setting {
  return {
    expected: `${expected}, or false`,
    toArguments: (value, folder) => (value === false ? off : toArguments(value, folder)),
    fallback,
  };
}

const ADDRESS: Setting = {
  expected: 'an address of this machine, as "127.0.0.1" or "0.0.0.0"',
  toArguments: (value) =>
    typeof value === 'string' && (isIP(value) || value === 'localhost') ? ['--hostaddr', value] : undefined,
  fallback: '127.0.0.1',
};

function portOrPlace(option: string): Setting {
  return {
    expected: 'a whole number or "ADDRESS:PORT"',
    toArguments: (value) =>
      Number.isInteger(value) || typeof value === 'string' ? [option, String(value)] : undefined,
  };
}

const INTERMUD_PORT: Setting = {
  expected: 'a whole number',
  toArguments: (value) =>
    Number.isInteger(value) && Number(value) >= 0
      ? ['--udp', String(value), '--define', 'HAS_INTERMUD=1']
      : undefined,
};

const INTERMUD_NAME: Setting = {
  expected: 'a letter and up to 31 letters, digits, "_", "." or "-", in "quotes"',
  toArguments: (value) =>
    typeof value === 'string' && /^[a-z][\w.-]{0,31}$/i.test(value)
      ? ['--define', `INTERMUD_NAME="${value}"`]
      : undefined,
};

function databaseSettings(name: string): [string, Setting][] {
  const file: Setting = {
    expected: 'a path in "quotes"',
    toArguments: (value, folder) =>
      typeof value === 'string' && value
        ? [`--${name}-password`, `file:${resolve(folder, value)}`]
        : undefined,
  };
  return [
    [`${name}.server`, { ...text(`--${name}`, String), isSecret: true }],
    [`${name}.password`, { ...text(`--${name}-password`, (word) => `pass:${word}`), isSecret: true }],
    [`${name}.password_file`, file],
    [`${name}.time_limit`, number(`--${name}-time-limit`)],
  ];
}

/** The program is relative to the world's folder. */
const ERQ_DEMON: Setting = {
  expected: '"builtin", or a program with its arguments in "quotes"',
  toArguments(value, folder) {
    const [, quoted, plain, rest] =
      (typeof value === 'string' && /^(?:"(.+?)"|(\S+))(.*)$/.exec(value)) || [];
    if (rest === undefined) return undefined;
    return ['--erq', value === 'builtin' ? value : `"${resolve(folder, quoted ?? plain)}"${rest}`];
  },
};

function lpcString(value: string): string {
  return `"${value.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, ' ')}"`;
}

/** A new key gets a line here and in `templates/mudlark.toml`. */
const SETTINGS = new Map<string, Setting>([
  ['game.name', text('--define', (name) => `MUD_NAME=${lpcString(name)}`)],
  ['game.reload_changed_files', flag('--define', 'RELOAD_CHANGED_FILES')],
  ['network.address', ADDRESS],
  ['network.port', orOff(number('--', STANDARD_PORT))],
  ['network.web_port', orOff(number('--web-port', STANDARD_WEB_PORT))],
  ['network.binary_port', orOff(portOrPlace('--binary-port'))],
  ['network.web_origins', texts('--web-origin')],
  ['network.trusted_proxies', texts('--trusted-proxy')],
  ['network.proxy_protocol', texts('--proxy-protocol')],
  ['network.access_file', path('--access-file', 'data/ACCESS.ALLOW')],
  ['tls.port', orOff(number('--tls-port'))],
  ['tls.key', path('--tls-key', 'data/key.pem')],
  ['tls.certificate', path('--tls-cert', 'data/cert.pem')],
  ['sftp.port', orOff(portOrPlace('--sftp-port'))],
  ['sftp.host_key', path('--sftp-key', 'data/sftp_host_key')],
  ['sftp.max_file', number('--sftp-max-file')],
  ['sftp.max_sessions', number('--sftp-max-sessions')],
  ['intermud.port', orOff(INTERMUD_PORT)],
  ['intermud.name', INTERMUD_NAME],
  ['intermud.email', text('--define', (address) => `INTERMUD_EMAIL=${lpcString(address)}`)],
  ['intermud.www', text('--define', (address) => `INTERMUD_WWW=${lpcString(address)}`)],
  ['timing.heart_beat', number('--heart-interval')],
  ['timing.reset', number('--reset-time')],
  ['timing.clean_up', number('--cleanup-time')],
  ['limits.eval_cost', number('--eval-cost')],
  ['limits.call_depth', number('--max-depth', WORLD_CALL_DEPTH)],
  ['limits.array_size', number('--max-array')],
  ['limits.mapping_keys', number('--max-mapping-keys')],
  ['limits.mapping_size', number('--max-mapping')],
  ['limits.file_size', number('--max-file')],
  ['limits.call_outs_per_uid', number('--max-callouts-per-uid')],
  ['limits.clones_per_uid', number('--max-clones-per-uid')],
  ['limits.beat_ticks_per_uid', number('--max-beat-ticks-per-uid')],
  ['limits.connections', number('--max-connections')],
  ['limits.connections_per_address', number('--max-per-address')],
  ['limits.sql_result', number('--sql-max-result')],
  ['limits.sql_connections', number('--sql-max-connections')],
  ...databaseSettings('mysql'),
  ...databaseSettings('pgsql'),
  ['sqlite.time_limit', number('--sqlite-time-limit')],
  ['sqlite.max_memory', number('--sqlite-max-memory')],
  ['sqlite.max_open', number('--sqlite-max-open')],
  ['erq.demon', ERQ_DEMON],
  ['erq.programs', path('--erq-programs')],
  ['erq.max_programs', number('--erq-max-programs')],
  ['erq.max_sockets', number('--erq-max-sockets')],
  ['data.store', path('--store', 'data/store')],
  ['data.program_cache', orOff(path('--program-cache', 'data/programs'), ['--program-cache', 'none'])],
  ['data.program_cache_size', number('--program-cache-size')],
  ['admin.console', orOff(path('--console', 'data/console.sock'))],
  ['admin.metrics_port', orOff(number('--metrics'))],
  ['admin.slow_evaluation', number('--slow-evaluation')],
  ['data.log', path('--debug-file', 'data/debug.log')],
]);

export const SETTING_KEYS: readonly string[] = [...SETTINGS.keys()];

function hintFor(key: string): string {
  const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');
  const last = (name: string): string => plain(name.slice(name.lastIndexOf('.') + 1));
  const alike =
    SETTING_KEYS.find((known) => plain(known) === plain(key)) ??
    SETTING_KEYS.find((known) => last(known) === last(key));
  if (alike) return `Did you mean ${alike.split('.')[1]} under [${alike.split('.')[0]}]?`;
  const siblings = SETTING_KEYS.filter((known) => known.split('.')[0] === key.split('.')[0]);
  return `The keys are ${(siblings.length ? siblings : SETTING_KEYS).join(', ')}.`;
}

function argumentsOf(file: TomlFile, key: string, value: unknown, folder: string): string[] {
  const { expected, toArguments, isSecret } = SETTINGS.get(key) as Setting;
  const words =
    toArguments(value, folder) ??
    file.complain(key, `expected ${expected}${isSecret ? '' : `, but found ${JSON.stringify(value)}`}.`);
  try {
    readInvocation(words);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const isPort = key.endsWith('port');
    file.complain(
      key,
      isPort ? 'expected a port up to 65535.' : error.message.replace(/^.*: (?=expected)/s, ''),
    );
  }
  // After "--" no option could follow.
  return words[0] === '--' ? words.slice(1) : words;
}

function openSettings(folder: string): TomlFile {
  const name = join(folder, SETTINGS_FILE);
  if (!existsSync(name))
    throw new SettingsError(`There is no ${name}. "mudlark init ${folder}" makes a world there.`);
  let data: Buffer;
  try {
    data = readFileSync(name);
  } catch (error) {
    throw new SettingsError(`Cannot read ${name}: ${(error as Error).message}.`);
  }
  return new TomlFile(name, data);
}

/** The nearest folder, from `start` upwards, that holds a world. */
export function findWorld(start = '.'): string | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    if (existsSync(join(folder, SETTINGS_FILE))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

/** What the world in `folder` runs with. `overrides` replace keys of its file; `options` are the driver's. */
export function readWorld(
  folder: string,
  overrides: ReadonlyMap<string, unknown> = new Map(),
  options: readonly string[] = [],
): Invocation {
  const file = openSettings(folder);
  for (const [key, value] of file.values) {
    if (!SETTINGS.has(key)) file.complain(key, `there is no such key. ${hintFor(key)}`);
    argumentsOf(file, key, value, folder);
  }
  const mudlib = resolve(folder, 'mudlib');
  if (!existsSync(mudlib)) throw new SettingsError(`The world has no folder ${mudlib}.`);
  const values = new Map([...file.values, ...overrides]);
  // A second world on another port should not fail on the first one's web port.
  if (overrides.has('network.port') && !values.has('network.web_port')) values.set('network.web_port', 0);
  const fromFile = [...SETTINGS].flatMap(([key, { fallback }]) => {
    const value = values.get(key) ?? fallback;
    return value === undefined ? [] : argumentsOf(file, key, value, folder);
  });
  if (
    ['network.port', 'network.web_port'].every((key) => values.get(key) === false) &&
    !values.get('tls.port')
  )
    file.complain('network.port', 'with web_port off too, nobody could connect.');
  const fixed = ['--mudlib', mudlib, '--udp', '-1', '--no-wizlist-file', '--alarm-time', '1'];
  return readInvocation([...fixed, ...fromFile, ...options]);
}

/** Reads `[DIR] [--port N] [--web-port N] [options of the driver]`. */
export function readWorldArguments(args: readonly string[]): Invocation {
  const folders: string[] = [];
  const overrides = new Map<string, unknown>();
  const passed: string[] = [];
  const port = (name: string, key: string): Option<null> => ({
    names: [name],
    value: 'PORT',
    help: '',
    apply: (_, value) => overrides.set(key, integer(value, 0, 65_535)),
  });
  const others = [...OPTION_GROUPS.flatMap((group) => group.options), ...IGNORED_OPTIONS].map(
    ({ names, value }): Option<null> => ({
      names,
      value,
      help: '',
      apply: (_, given) => passed.push(names.at(-1) as string, ...(value ? [given] : [])),
    }),
  );
  const options = [port('--port', 'network.port'), port('--web-port', 'network.web_port'), ...others];
  parseArguments(
    args,
    { options, takeOperand: (_, word) => folders.push(word), locate: (_, file) => file },
    null,
  );
  if (folders.length > 1) throw new UsageError(`Name one folder, not ${folders.join(' and ')}.`);
  const asked = readInvocation(passed);
  return asked.request ? asked : readWorld(folders[0] ?? findWorld() ?? '.', overrides, passed);
}
