/** The predefined macros that describe the driver and its configuration. */
import { getHeapStatistics } from 'node:v8';
import { CATCH_RESERVE } from '../../runtime/catch.ts';
import { LONGEST_COMMAND } from '../commands/commands.ts';
import type { WorldConfig } from '../config.ts';
import type { Master } from '../master/master.ts';
import type { Log } from '../monitoring/log.ts';
import type { Objects } from '../objects/objects.ts';
import type { EfunTable } from './efun-table.ts';

/** A function gives the text of a macro that can change while the game runs. */
export type Macros = Map<string, string | (() => string)>;

/** Each is defined if its efun is. */
const PACKAGES = [
  ['__IDNA__', 'idna_to_ascii'],
  ['__JSON__', 'json_parse'],
  ['__XML_DOM__', 'xml_parse'],
  ['__SQLITE__', 'sl_open'],
  ['__MYSQL__', 'db_connect'],
  ['__PGSQL__', 'pg_connect'],
  ['__TLS__', 'tls_init_connection'],
  ['__OPENSSL__', 'tls_init_connection'],
];
const ALWAYS = [
  '__LDMUD__',
  '__MUDLARK__',
  '__EUIDS__',
  '__PCRE__',
  '__MCCP__',
  '__IPV6__',
  '__DEPRECATED__',
  '__EVAL_COST_TRACE__',
];

const WITHOUT_VALUE = /LDMUD|EUIDS|COMPAT|SPACES/;

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

export interface MacrosNeeds {
  readonly log: Pick<Log, 'fileName'>;
  readonly efuns: Pick<EfunTable, 'has'>;
  readonly objects: Pick<Objects, 'shown'>;
  readonly master: Pick<Master, 'name'>;
  readonly config: Readonly<WorldConfig>;
  readonly bootTime: number;
}

export function predefinedMacros(needs: MacrosNeeds): Macros {
  const { bootTime, config, efuns, log, master, objects } = needs;
  const switches = Object.entries({
    COMPAT_FLAG: config.isCompat,
    __COMPAT_MODE__: config.isCompat,
    __STRICT_EUIDS__: config.strictEuids,
    __FILENAME_SPACES__: config.allowFilenameSpaces,
    __SYNCHRONOUS_HEART_BEAT__: config.synchronousHeartBeats,
  });
  const flags = [
    ...ALWAYS,
    ...switches.filter(([, isOn]) => isOn).map(([name]) => name),
    ...PACKAGES.filter(([, efun]) => efuns.has(efun)).map(([name]) => name),
  ];
  const values = {
    __MASTER_OBJECT__: quoted(objects.shown(master.name)),
    __VERSION__: '"3.6.8"',
    __VERSION_MAJOR__: '3',
    __VERSION_MINOR__: '6',
    __VERSION_MICRO__: '8',
    __VERSION_PATCH__: '0',
    __VERSION_COMMITID__: '"<unknown>"',
    __VERSION_LOCAL__: '""',
    __DOMAIN_NAME__: quoted(config.hostName.split('.').slice(1).join('.') || 'unknown'),
    __HOST_NAME__: quoted(config.hostName.split('.')[0]),
    __HOST_IP_NUMBER__: quoted(config.hostAddress ?? '127.0.0.1'),
    __MAX_RECURSION__: String(config.callDepth),
    __MAX_EVAL_COST__: () => String(Number.isFinite(config.limits.evalCost) ? config.limits.evalCost : 0),
    __CATCH_EVAL_COST__: String(CATCH_RESERVE),
    __RESET_TIME__: () => String(config.resetTime),
    __CLEANUP_TIME__: () => String(config.cleanUpTime),
    __ALARM_TIME__: String(config.alarmTime),
    __HEART_BEAT_INTERVAL__: String(config.heartBeatInterval),
    __MAX_COMMAND_LENGTH__: String(LONGEST_COMMAND),
    __MAX_MALLOC__: String(getHeapStatistics().heap_size_limit),
    __BOOT_TIME__: String(bootTime),
    __ERQ_MAX_SEND__: String(config.erq.largestRequest),
    __ERQ_MAX_REPLY__: String(config.erq.largestReply),
    ...(config.debugFile === undefined && {
      __DEBUG_LOG__: quoted(objects.shown(log.fileName)),
    }),
    ...(config.wizlistFile !== undefined && { __WIZLIST__: quoted(objects.shown(config.wizlistFile)) }),
  };
  return new Map<string, string | (() => string)>([
    ...flags.map((name): [string, string] => [name, WITHOUT_VALUE.test(name) ? '' : '1']),
    ...Object.entries(values),
    ...config.defines,
  ]);
}
