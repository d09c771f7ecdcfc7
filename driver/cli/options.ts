/** The options with which the driver runs a mudlib: all of LDMud's, and some of its own for connections. */
import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { AdminConfig } from '../admin/config.ts';
import type { NetConfig, TlsConfig } from '../net/config.ts';
import { defaultSftpConfig } from '../sftp/config.ts';
import type { SftpConfig } from '../sftp/config.ts';
import type { Limits } from '../values/meter.ts';
import { defaultConfig } from '../world/config.ts';
import type { WorldConfig } from '../world/config.ts';
import { parseArguments, UsageError } from './arguments.ts';
import type { Option } from './arguments.ts';
import { cacheFolder } from './cache-folder.ts';
import { ROOT } from './installation.ts';
import {
  fileOrNone,
  integer,
  limit,
  listenAddress,
  origin,
  portKind,
  passwordSource,
  subnet,
} from './option-values.ts';
import { erqDemon, sqlPassword, sqlServer } from './outside-settings.ts';
import type { Database, Passwords } from './outside-settings.ts';

export interface Invocation {
  readonly config: WorldConfig;
  readonly admin: AdminConfig;
  readonly sftp: SftpConfig;
  readonly passwords: Passwords;
  /** What to print in place of running. */
  request?: 'help' | 'longhelp' | 'options' | 'version';
  pidFile?: string;
  /** The snapshot to start from, and whether it may be older than the store. */
  resume?: string;
  isForced?: boolean;
}

export interface OptionGroup {
  readonly title: string;
  readonly options: readonly Option<Invocation>[];
}

export const STANDARD_PORT = 4242;

type Apply = Option<Invocation>['apply'];

/** `usage` is the names and then the value, as `-m --mudlib DIR`. */
function option(usage: string, help: string, apply: Apply = () => {}): Option<Invocation> {
  const words = usage.split(' ');
  return {
    names: words.filter((word) => word[0] === '-'),
    value: words.find((word) => word[0] !== '-'),
    help,
    apply,
  };
}

function set<Key extends keyof WorldConfig>(key: Key, read: (text: string) => WorldConfig[Key]): Apply {
  return ({ config }, text) => void (config[key] = read(text));
}

function setNet<Key extends keyof NetConfig>(key: Key, read: (text: string) => NetConfig[Key]): Apply {
  return ({ config }, text) => void (config.net[key] = read(text));
}

function setTls(key: Exclude<keyof TlsConfig, 'certificate' | 'password'>): Apply {
  return ({ config }, text) => void (config.net.tls[key] = fileOrNone(text));
}

function setLimit(key: keyof Limits): Apply {
  return ({ config }, text) => void (config.limits = { ...config.limits, [key]: limit(text) });
}

function request(what: Invocation['request']): Apply {
  return (invocation) => void (invocation.request ??= what);
}

const on = (): boolean => true;
const off = (): boolean => false;
const none = (): undefined => undefined;
const positive = (text: string): number => integer(text, 1);
const timeOrOff = (text: string): number => Math.max(0, integer(text));

function setMudlib({ config }: Invocation, folder: string): void {
  config.mudlib = resolve(config.mudlib, folder);
  if (!existsSync(config.mudlib) || !statSync(config.mudlib).isDirectory())
    throw new UsageError('there is no such folder.');
}

function define({ config }: Invocation, text: string): void {
  const [, name, body = ''] = /^([A-Za-z_]\w*)(?:=(.*))?$/s.exec(text) ?? [];
  if (!name) throw new UsageError('expected NAME or NAME=TEXT.');
  config.defines.set(name, body);
}

function linkPolicy(text: string): WorldConfig['outsideLinks'] {
  if (text === 'none' || text === 'sources' || text === 'all') return text;
  throw new UsageError('expected none, sources or all.');
}

function regexpPackage(text: string): WorldConfig['regexpPackage'] {
  const name = text.toLowerCase();
  if (name === 'pcre' || name === 'traditional') return name;
  throw new UsageError('expected pcre or traditional.');
}

// prettier-ignore
function databaseOptions(name: Database, title: string, scheme: string): Option<Invocation>[] {
  const { seconds } = defaultConfig().sql[name];
  const secret = (...args: Parameters<typeof option>): Option<Invocation> => ({ ...option(...args), isSecret: true });
  return [
    secret(`--${name} URL`, `Use ${title}, at ${scheme}://USER@HOST:PORT/DATABASE.`, ({ config }, url) => (config.sql[name].server = sqlServer(name, url))),
    secret(`--${name}-password SOURCE`, 'Its password: env:NAME or file:PATH.', ({ passwords }, text) => (passwords[name] = sqlPassword(text))),
    option(`--${name}-time-limit SECONDS`, `The time to connect, and for a statement. Default: ${seconds}.`, ({ config }, text) => (config.sql[name].seconds = integer(text, 1, 86_400))),
  ];
}

// prettier-ignore
export const OPTION_GROUPS: readonly OptionGroup[] = [
  {
    title: 'Mudlib',
    options: [
      option('-m --mudlib DIR', 'The folder of the mudlib. Default: the current one.', setMudlib),
      option('-M --master FILE', 'The master object. Default: secure/master.', set('master', String)),
      option('-D --define NAME[=TEXT]', 'Predefine a macro.', define),
      option('-f --funcall WORD', "Call the master's flag() with the word at the start.", ({ config }, word) => config.flags.push(word)),
      option('-e --no-preload', "Count up the argument of the master's epilog().", ({ config }) => config.noPreload++),
      option('--compat', 'Run in compat mode.', set('isCompat', on)),
      option('--no-compat', 'Run in plain mode. This is the default.', set('isCompat', off)),
      option('--strict-euids', 'Let only objects with an euid load others.', set('strictEuids', on)),
      option('--no-strict-euids', 'Do not. This is the default.', set('strictEuids', off)),
      option('--share-variables', "Start clones with their blueprint's values.", set('shareVariables', on)),
      option('--init-variables', 'Initialise clones afresh. This is the default.', set('shareVariables', off)),
      option('--filename-spaces', 'Allow spaces in file names.', set('allowFilenameSpaces', on)),
      option('--no-filename-spaces', 'Do not. This is the default.', set('allowFilenameSpaces', off)),
      option('--outside-links none|sources|all', 'Which symbolic links may lead out of the mudlib. The default is sources.', set('outsideLinks', linkPolicy)),
      option('--regexp pcre|traditional', 'The default dialect of regular expressions.', set('regexpPackage', regexpPackage)),
      option('--random-seed NUMBER', 'Make random() repeat from run to run.', set('randomSeed', integer)),
    ],
  },
  {
    title: 'Limits (0 switches one off)',
    options: [
      option('-E --eval-cost TICKS', 'Ticks for one evaluation.', setLimit('evalCost')),
      option('--max-array SIZE', 'Elements of an array.', setLimit('arraySize')),
      option('--max-mapping SIZE', 'Keys and values of a mapping.', setLimit('mappingSize')),
      option('--max-mapping-keys SIZE', 'Keys of a mapping.', setLimit('mappingKeys')),
      option('--max-callouts NUMBER', 'Pending call_outs.', setLimit('callOuts')),
      option('--max-callouts-per-uid NUMBER', "Pending call_outs that one uid's code has made.", set('callOutsPerUid', limit)),
      option('--max-clones-per-uid NUMBER', "Clones that one uid's code has made.", set('clonesPerUid', limit)),
      option('--max-beat-ticks-per-uid TICKS', 'The heart beats of one uid in a cycle.', set('heartBeatTicksPerUid', limit)),
      option('--max-depth NUMBER', 'Calls within one another.', set('callDepth', positive)),
      option('--max-bytes BYTES', 'One read_bytes() or write_bytes().', setLimit('bytesPerCall')),
      option('--max-file BYTES', 'One read_file().', setLimit('fileSize')),
      option('--max-write-buffer BYTES', 'Output kept for a client that does not read.', setNet('maxWriteBuffer', limit)),
      option('--max-line BYTES', 'One line of input.', setNet('maxLine', limit)),
      option('--max-subnegotiation BYTES', 'One telnet subnegotiation.', setNet('maxSubnegotiation', limit)),
      option('--max-queued-input BYTES', "Input read ahead of a client's turn.", setNet('maxQueuedInput', limit)),
      option('--max-connections NUMBER', 'Clients in all.', setNet('maxConnections', limit)),
      option('--max-per-address NUMBER', 'Clients from one address.', setNet('maxPerAddress', limit)),
      option('--limit-loopback', 'Apply --max-per-address to loopback too.', setNet('limitsLoopback', on)),
    ],
  },
  {
    title: 'Timing',
    options: [
      option('--alarm-time SECONDS', 'The granularity of call_outs and heart beats.', set('alarmTime', positive)),
      option('--heart-interval --heart-beat-interval SECONDS', 'The time between heart beats.', set('heartBeatInterval', positive)),
      option('--sync-heart --synchronous-heart-beat', 'All hearts beat together. This is the default.', set('synchronousHeartBeats', on)),
      option('--async-heart --asynchronous-heart-beat', 'Each heart beats when it is due.', set('synchronousHeartBeats', off)),
      option('-t --no-heart --no-timers', 'Run no heart beats and no call_outs.', set('timersEnabled', off)),
      option('--reset-time SECONDS', 'The time until a reset; 0 or less for never.', set('resetTime', timeOrOff)),
      option('--cleanup-time SECONDS', 'The idle time until clean_up(); 0 or less for never.', set('cleanUpTime', timeOrOff)),
    ],
  },
  {
    title: 'Network',
    options: [
      option('--hostname NAME', "The host's name, in place of the system's.", set('hostName', String)),
      option('--hostaddr ADDRESS', 'The address on which ports are opened. Default: all.', set('hostAddress', String)),
      option('-u --udp PORT', 'The UDP port; -1 for none. Default: 4246.', set('udpPort', (text) => integer(text, -1, 65_535))),
      option('-P --inherit DESCRIPTOR', 'Take a listening socket from the parent process.', ({ config }, text) => config.net.inheritedSockets.push(integer(text, 0))),
      option('--tls-port PORT', 'A port on which clients begin with TLS.', ({ config }, text) => config.net.tlsPorts.push(listenAddress(text))),
      option('--web-port PORT', 'A port for the browser client and WebSockets.', ({ config }, text) => config.net.webPorts.push(listenAddress(text))),
      option('--binary-port PORT', 'A port for raw bytes; on 127.0.0.1 unless it names an address.', ({ config }, text) => config.net.binaryPorts.push(listenAddress(text))),
      option('--web-origin ORIGIN', "Let another site's pages open a WebSocket; * for all.", ({ config }, text) => config.net.webOrigins.push(origin(text))),
      option('--trusted-proxy SUBNET', 'Believe this address or subnet about who its clients are.', ({ config }, text) => config.net.trustedProxies.push(subnet(text))),
      option('--proxy-protocol KIND', 'Trusted proxies send a PROXY header to telnet, tls, web or binary ports.', ({ config }, text) => config.net.proxiedPorts.push(portKind(text))),
      option('--handshake-time SECONDS', 'The time for a TLS or HTTP handshake.', setNet('handshakeSeconds', (text) => integer(text, 1, 3600))),
      option('--access-file FILE|none', 'Rules on who may connect. Default: ACCESS.ALLOW.', setNet('accessFile', fileOrNone)),
      option('--access-log FILE|none', 'Log what the rules decide.', setNet('accessLog', fileOrNone)),
    ],
  },
  {
    title: 'TLS',
    options: [
      option('--tls-key FILE|none', 'The private key. Default: key.pem.', setTls('key')),
      option('--tls-cert FILE', 'Its certificate and chain. Default: cert.pem.', ({ config }, file) => (config.net.tls.certificate = file)),
      option('--tls-keydirectory DIR|none', 'Files with a key and its certificate each.', setTls('keyDirectory')),
      option('--tls-password SOURCE', "The key's password: pass:TEXT, env:NAME, file:PATH, fd:N, stdin or none.", ({ config }, text) => (config.net.tls.password = passwordSource(text, () => config.mudlib))),
      option('--tls-trustfile FILE|none', 'Certificates of trusted authorities.', setTls('trustFile')),
      option('--tls-trustdirectory DIR|none', 'A folder of them.', setTls('trustDirectory')),
      option('--tls-crlfile FILE|none', 'Revocation lists.', setTls('crlFile')),
      option('--tls-crldirectory DIR|none', 'A folder of them.', setTls('crlDirectory')),
    ],
  },
  {
    title: 'SFTP',
    options: [
      option('--sftp-port PORT', "A port on which wizards edit files, as the master's valid_sftp() allows.", ({ sftp }, text) => (sftp.place = listenAddress(text))),
      option('--sftp-key FILE', 'The host key, relative to the current folder. It is made if it is missing.', ({ sftp }, file) => (sftp.hostKey = resolve(file))),
      option('--sftp-max-file BYTES', 'A file that is written. Default: 8388608.', ({ sftp }, text) => (sftp.largestFile = integer(text, 1, 2 ** 28))),
      option('--sftp-max-sessions NUMBER', 'Connections that have logged in. Default: 50.', ({ sftp }, text) => (sftp.mostSessions = positive(text))),
    ],
  },
  {
    title: 'Databases and the ERQ (paths are relative to the current folder)',
    options: [
      ...databaseOptions('mysql', 'MySQL or MariaDB', 'mysql'),
      ...databaseOptions('pgsql', 'PostgreSQL', 'postgresql'),
      option('--sql-max-result BYTES', 'One result. Default: 8388608.', ({ config }, text) => (config.sql.largestResult = integer(text, 65_536, 2 ** 28))),
      option('--sql-max-connections NUMBER', 'Connections to each server. Default: 64.', ({ config }, text) => (config.sql.mostConnections = positive(text))),
      option('--sqlite-time-limit SECONDS', 'One SQLite statement; 0 for no limit. Default: 5.', ({ config }, text) => (config.sql.sqlite.seconds = integer(text, 0, 86_400) || Infinity)),
      option('--sqlite-max-memory BYTES', 'One open SQLite database, or its result. Default: 134217728.', ({ config }, text) => (config.sql.sqlite.mostBytes = integer(text, 2 ** 23, 2 ** 31))),
      option('--sqlite-max-open NUMBER', 'Open SQLite databases. Default: 1000.', ({ config }, text) => (config.sql.sqlite.mostOpen = positive(text))),
      option('--erq builtin|PROGRAM', 'Answer ERQ requests in the driver, or start this demon.', ({ config }, text) => (config.erq.demon = erqDemon(text))),
      option('-N --no-erq', 'Do not start the ERQ at the boot.', ({ config }) => (config.erq.startsAtBoot = false)),
      option('--erq-programs DIR', 'The folder of the programs that the ERQ may run.', ({ config }, folder) => (config.erq.programs = resolve(folder))),
      option('--erq-max-programs NUMBER', 'Running programs of the built-in ERQ. Default: 16.', ({ config }, text) => (config.erq.mostPrograms = integer(text, 0))),
      option('--erq-max-sockets NUMBER', 'Its open sockets. Default: 64.', ({ config }, text) => (config.erq.mostSockets = integer(text, 0))),
      option('--erq-max-send BYTES', 'One request. Default: 1024.', ({ config }, text) => (config.erq.largestRequest = integer(text, 1024, 65_536))),
      option('--erq-max-reply BYTES', 'One reply. Default: 1024.', ({ config }, text) => (config.erq.largestReply = integer(text, 1024, 65_536))),
    ],
  },
  {
    title: 'Files and logs',
    options: [
      option('--store DIR', 'The folder of the store, relative to the current one. Default: no store.', set('store', (folder) => resolve(folder))),
      option('--program-cache DIR|none', 'Where compiled programs are kept. Default: mudlark/programs in XDG_CACHE_HOME.', set('programCache', (folder) => (folder === 'none' ? undefined : resolve(folder)))),
      option('--program-cache-size BYTES', 'The most that it holds. Default: 268435456.', set('programCacheSize', (text) => integer(text, 2 ** 20))),
      option('--debug-file FILE', 'The debug log. Default: HOST.debug.log.', set('debugFile', String)),
      option('-d --debug', 'Log more.', ({ config }) => config.debugLevel++),
      option('-c --list-compiles', 'Name each compiled file on stderr.', set('listCompiles', on)),
      option('--wizlist-file FILE', 'Where the wizlist is kept. Default: WIZLIST.', set('wizlistFile', String)),
      option('--no-wizlist-file', 'Do not keep it.', set('wizlistFile', none)),
      option('--pidfile FILE', "Write the driver's process id here.", (invocation, file) => (invocation.pidFile = file)),
    ],
  },
  {
    title: 'Administration',
    options: [
      option('--console PATH|none', 'A socket for "mudlark console", relative to the current folder.', ({ admin }, path) => (admin.console = path === 'none' ? undefined : resolve(path))),
      option('--supervise', 'Run the game in a child process, for "restart" and to boot again after a crash.'),
      option('--no-supervise', 'Do not. This is the default, except for "mudlark start".'),
      option('--resume FILE', 'Start from a snapshot in place of a boot; relative to the current folder.', (invocation, file) => (invocation.resume = resolve(file))),
      option('--force', 'Resume a snapshot although the store has changed since.', (invocation) => (invocation.isForced = true)),
      option('--metrics PORT', 'Serve /metrics and /health, on loopback unless an address is given.', ({ admin }, text) => (admin.metrics = listenAddress(text))),
      option('--slow-evaluation MS', 'Log longer evaluations; 0 for none. Default: 100 with a console.', ({ admin }, text) => (admin.slowMilliseconds = integer(text, 0, 3_600_000))),
    ],
  },
  {
    title: 'Information',
    options: [
      option('-h -? --help', 'Show the usual options.', request('help')),
      option('--longhelp', 'Show all options.', request('longhelp')),
      option('--options', 'Show the features and the default settings.', request('options')),
      option('-V --version', 'Show the version.', request('version')),
    ],
  },
];

/** These steer parts of LDMud that have no counterpart here. Start scripts may go on giving them. */
export const IGNORED_OPTIONS: readonly Option<Invocation>[] = [
  '-s --swap-time TIME',
  '--swap-variables TIME',
  '--swap-file FILE',
  '--swap-compact',
  '--hard-malloc-limit --max-malloc SIZE',
  '--soft-malloc-limit SIZE',
  '--min-malloc SIZE',
  '--min-small-malloc SIZE',
  '-r --reserve-user SIZE',
  '--reserve-master SIZE',
  '--reserve-system SIZE',
  '--max-thread-pending SIZE',
  '--gcollect-outfd FILE',
  '--randomdevice FILE',
  '--check-refcounts',
  '--check-state LEVEL',
  '--check-strings',
  '--gobble-descriptors NUMBER',
  '-y --yydebug',
].map((usage) => option(usage, ''));

export function readInvocation(args: readonly string[]): Invocation {
  const config = { ...defaultConfig(), mudlib: resolve('.'), programCache: cacheFolder('programs') };
  const invocation: Invocation = { config, admin: {}, sftp: defaultSftpConfig(), passwords: {} };
  parseArguments(
    args,
    {
      options: [...OPTION_GROUPS.flatMap((group) => group.options), ...IGNORED_OPTIONS],
      takeOperand(_, word) {
        try {
          config.ports.push(listenAddress(word));
        } catch (error) {
          throw new UsageError(`'${word}' is no port: ${(error as Error).message}`);
        }
      },
      // LDMud changes into the mudlib as soon as it reads -m.
      locate: (_, file) => (existsSync(resolve(config.mudlib, file)) ? resolve(config.mudlib, file) : file),
    },
    invocation,
  );
  const { inheritedSockets, tlsPorts, webPorts } = config.net;
  if ([config.ports, inheritedSockets, tlsPorts, webPorts].every((places) => places.length === 0))
    config.ports.push({ port: STANDARD_PORT });
  config.sql.mysqlWorker = join(ROOT, 'dist', 'mysql-worker.js');
  config.net.webRoot = join(ROOT, 'dist', 'web');
  return invocation;
}
