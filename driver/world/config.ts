/** What the command line sets. The defaults are those of a default LDMud build. */
import { hostname } from 'node:os';
import { defaultNetConfig } from '../net/config.ts';
import type { ListenAddress, NetConfig } from '../net/config.ts';
import { defaultErqConfig } from '../services/erq/config.ts';
import type { ErqConfig } from '../services/erq/config.ts';
import { defaultSqlConfig } from '../services/sql/config.ts';
import type { SqlConfig } from '../services/sql/config.ts';
import { STANDARD_CALL_DEPTH, STANDARD_LIMITS } from '../values/meter.ts';
import type { Limits } from '../values/meter.ts';
import type { LinkPolicy } from './files/links.ts';
import type { Mirror } from './files/mirror.ts';

/** Times are in seconds. `configure_driver()` changes some of the fields while the game runs. */
export interface WorldConfig {
  /** The mudlib's folder. */
  mudlib: string;
  master: string;
  isCompat: boolean;
  /** The macros of `-D`. */
  defines: Map<string, string>;
  /** The words of `-f`, for the master's `flag()`. */
  flags: string[];
  /** How often `-e` was given. */
  noPreload: number;
  limits: Readonly<Limits>;
  callDepth: number;
  /** Undefined until set, which also means no quota. */
  callOutsPerUid: number | undefined;
  clonesPerUid: number | undefined;
  heartBeatTicksPerUid: number | undefined;
  strictEuids: boolean;
  shareVariables: boolean;
  allowFilenameSpaces: boolean;
  outsideLinks: LinkPolicy;
  regexpPackage: 'pcre' | 'traditional';
  randomSeed: number | undefined;

  /** The granularity of call_outs and heart beats. */
  alarmTime: number;
  heartBeatInterval: number;
  synchronousHeartBeats: boolean;
  /** False for `--no-heart`, which also stops call_outs. */
  timersEnabled: boolean;
  /** 0 switches resets off, and likewise for clean-ups. */
  resetTime: number;
  cleanUpTime: number;

  ports: ListenAddress[];
  /** -1 for none. */
  udpPort: number;
  hostName: string;
  hostAddress: string | undefined;
  net: NetConfig;
  sql: SqlConfig;
  erq: ErqConfig;

  /** Relative to the mudlib. Undefined for `<host>.debug.log`. */
  debugFile: string | undefined;
  debugLevel: number;
  listCompiles: boolean;
  /** For `mudlark check`: there is no debug file, and LPC may write nothing. */
  isDryRun: boolean;
  /** For `mudlark test`: there is no debug file, and LPC works on this copy of the mudlib. */
  mirror?: Mirror;
  /** Relative to the mudlib. Undefined for none. */
  wizlistFile: string | undefined;
  /** The store's folder. Undefined for none. */
  store: string | undefined;
  /** The folder for compiled programs. Undefined for none. */
  programCache: string | undefined;
  /** In bytes. */
  programCacheSize: number;
}

export function defaultConfig(): WorldConfig {
  return {
    mudlib: '.',
    master: 'secure/master',
    isCompat: false,
    defines: new Map(),
    flags: [],
    noPreload: 0,
    limits: STANDARD_LIMITS,
    callDepth: STANDARD_CALL_DEPTH,
    callOutsPerUid: undefined,
    clonesPerUid: undefined,
    heartBeatTicksPerUid: undefined,
    strictEuids: false,
    shareVariables: false,
    allowFilenameSpaces: false,
    outsideLinks: 'sources',
    regexpPackage: 'pcre',
    randomSeed: undefined,
    alarmTime: 2,
    heartBeatInterval: 2,
    synchronousHeartBeats: true,
    timersEnabled: true,
    resetTime: 1800,
    cleanUpTime: 3600,
    ports: [],
    udpPort: 4246,
    hostName: hostname(),
    hostAddress: undefined,
    net: defaultNetConfig(),
    sql: defaultSqlConfig(),
    erq: defaultErqConfig(),
    debugFile: undefined,
    debugLevel: 0,
    listCompiles: false,
    isDryRun: false,
    wizlistFile: 'WIZLIST',
    store: undefined,
    programCache: undefined,
    programCacheSize: 256 * 2 ** 20,
  };
}
