/** The options of the driver and of objects: one table serves to set them and to read them. */
import { resolve, sep } from 'node:path';
import { protect } from '../../runtime/catch.ts';
import { iconv } from '../../values/charsets.ts';
import * as C from '../../constants/configuration.ts';
import { NUM_DRIVER_HOOKS } from '../../constants/driver-hook.ts';
import * as Q from '../../constants/quotas.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { HEART_BEAT } from '../../runtime/object.ts';
import type { LpcObject, LwObject, Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { checkArraySize } from '../../values/meter.ts';
import { readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { WorldConfig } from '../../world/config.ts';
import type { World } from '../../world/world.ts';
import { badArgument, intArgument, limitedArray } from './arguments.ts';
import { limitsFromArray, limitsToArray } from './limits.ts';

export interface Option {
  get(): Value;
  set(value: Value): void;
}

const EFUN = 'configure_driver';

function asArray(value: Value): Value[] {
  return Array.isArray(value) ? readAll(value) : badArgument(EFUN, 2, value, 'array');
}

function asString(value: Value): string {
  return typeof value === 'string' ? value : badArgument(EFUN, 2, value, 'string');
}

function intOption(get: () => number | boolean, set: (value: number) => void, least = -Infinity): Option {
  return {
    get: () => Number(get()),
    set: (value) => {
      const number = Math.max(-(2 ** 50), Math.min(intArgument(EFUN, 2, value), 2 ** 50));
      set(
        number < least ? raise(`Bad arg 2 to ${EFUN}(): got ${number}, expected at least ${least}.`) : number,
      );
    },
  };
}

/** An option that has no effect here, but reads back as it was set. */
function keptOption(initial: number, least: number): Option {
  let kept = initial;
  return intOption(
    () => kept,
    (value) => (kept = value),
    least,
  );
}

function signalOption({ signals }: World, option: number): [number, Option] {
  const set = (action: number): void => {
    if (action < C.DCS_DEFAULT || action > C.DCS_THROW_EXCEPTION)
      raise(`Illegal value for signal action in ${EFUN}()`);
    signals.actions.set(option, action);
  };
  return [option, intOption(() => signals.actions.get(option) ?? C.DCS_DEFAULT, set)];
}

function quotaOption({ config }: World, field: Extract<keyof WorldConfig, `${string}PerUid`>): Option {
  return intOption(
    () => (config[field] === Infinity ? 0 : (config[field] ?? -1)),
    (most) => (config[field] = most < 0 ? undefined : most || Infinity),
    -1,
  );
}

function makeDriverOptions(world: World): Map<number, Option> {
  const { config, memory, scheduler, wizlist, log, users, quotas } = world;
  const timeOption = (field: 'resetTime' | 'cleanUpTime'): Option =>
    intOption(
      () => config[field],
      (seconds) => {
        config[field] = seconds;
        scheduler.resets.rescheduleAll();
      },
      0,
    );
  return new Map<number, Option>([
    [
      C.DC_MEMORY_LIMIT,
      {
        get: () => [memory.softLimit, memory.hardLimit],
        set: (value) => {
          const limits = asArray(value);
          if (limits.length !== 2)
            raise(`Bad arg 2 to ${EFUN}(): Invalid array size ${limits.length}, expected 2.`);
          const [soft, hard] = limits.map((limit) => Math.min(intArgument(EFUN, 2, limit), 2 ** 52));
          if (soft < 0 || hard < 0 || (hard > 0 && soft >= hard))
            raise(`Could not set the memory limits to ${soft} and ${hard}.`);
          [memory.softLimit, memory.hardLimit] = [soft, hard];
        },
      },
    ],
    [
      C.DC_ENABLE_HEART_BEATS,
      intOption(
        () => scheduler.heartBeats.isEnabled,
        (isOn) => (scheduler.heartBeats.isEnabled = isOn !== 0),
      ),
    ],
    [
      C.DC_LONG_EXEC_TIME,
      intOption(
        () => world.slow.limit,
        (time) => (world.slow.limit = time),
        0,
      ),
    ],
    [C.DC_DATA_CLEAN_TIME, keptOption(3600, 1)],
    [
      C.DC_EXTRA_WIZINFO_SIZE,
      intOption(
        () => wizlist.extraSize,
        (size) => {
          if (size > 0) checkArraySize(size);
          wizlist.extraSize = size;
        },
      ),
    ],
    [
      C.DC_DEFAULT_RUNTIME_LIMITS,
      {
        get: () => limitedArray(limitsToArray(config.limits)),
        set: (value) => (config.limits = limitsFromArray(asArray(value), config.limits, config.limits)),
      },
    ],
    [C.DC_SWAP_COMPACT_MODE, keptOption(0, 0)],
    [C.DC_SWAP_TIME, keptOption(0, 0)],
    [C.DC_SWAP_VAR_TIME, keptOption(0, 0)],
    [C.DC_CLEANUP_TIME, timeOption('cleanUpTime')],
    [C.DC_RESET_TIME, timeOption('resetTime')],
    [
      C.DC_DEBUG_FILE,
      {
        get: () => log.fileName,
        set: (value) => {
          const name = asString(value);
          if (name !== log.fileName && !isInMudlib(world, name))
            raise(`The debug file '${name}' is outside the mudlib.`);
          config.debugFile = name;
          log.close();
        },
      },
    ],
    [
      C.DC_FILESYSTEM_ENCODING,
      {
        get: () => 'UTF-8',
        set: (value) => {
          const name = asString(value);
          if (!iconv().encodingExists(name)) raise(`Unknown encoding '${value as string}'.`);
          if (!/^(utf-?8|(us-)?ascii)$/i.test(name))
            raise(`File names are always in UTF-8 here, not in '${name}'.`);
        },
      },
    ],
    [Q.DC_CALL_OUTS_PER_UID, quotaOption(world, 'callOutsPerUid')],
    [Q.DC_CLONES_PER_UID, quotaOption(world, 'clonesPerUid')],
    [Q.DC_HEART_BEAT_TICKS_PER_UID, quotaOption(world, 'heartBeatTicksPerUid')],
    [
      Q.DC_EXEMPT_UIDS,
      {
        get: () => limitedArray([...quotas.exemptUids]),
        set: (value) => (quotas.exemptUids = asArray(value).map(asString)),
      },
    ],
    ...[C.DC_TLS_CERTIFICATE, C.DC_TLS_DHE_PARAMETER, C.DC_TLS_CIPHERLIST].map((option): [number, Option] => [
      option,
      { get: () => users.tls.setting(option), set: (value) => users.tls.configure(option, value) },
    ]),
    ...[C.DC_SIGACTION_SIGHUP, C.DC_SIGACTION_SIGINT, C.DC_SIGACTION_SIGUSR1, C.DC_SIGACTION_SIGUSR2].map(
      (option) => signalOption(world, option),
    ),
  ]);
}

function isInMudlib({ config }: World, name: string): boolean {
  return resolve(config.mudlib, name).startsWith(resolve(config.mudlib) + sep);
}

const driverOptionsOf = new WeakMap<World, Map<number, Option>>();

/** By `DC_*` key. */
export function driverOptions(world: World): Map<number, Option> {
  let options = driverOptionsOf.get(world);
  if (!options) driverOptionsOf.set(world, (options = makeDriverOptions(world)));
  return options;
}

export const OBJECT_OPTIONS = ['OC_COMMANDS_ENABLED', 'OC_HEART_BEAT', 'OC_EUID'];

export function objectOption(object: LpcObject, what: number): Value {
  if (what === C.OC_EUID) return object.euid ?? 0;
  return Number(what === C.OC_HEART_BEAT ? object.is(HEART_BEAT) : object.commandsEnabled);
}

export function configurationEfuns(world: World): EfunDeclaration[] {
  const { master, wizlist, scheduler } = world;
  /** What the mudlib has set. All other options of a restored world are as its own driver was started. */
  const configured = new Map<number, Value>();

  function configureDriver(what: number, value: Value): void {
    const option = driverOptions(world).get(what) ?? raise(`Illegal value ${what} for ${EFUN}().`);
    option.set(value);
    configured.set(what, Array.isArray(value) ? option.get() : value);
  }

  world.snapshots.keep({
    configuration: {
      saveState: () => [...configured],
      restoreState(settings: [number, Value][]) {
        for (const [what, value] of settings)
          protect(
            () => configureDriver(what, value),
            ({ message }) => world.log.notice(`The driver's option ${what} cannot be set again: ${message}`),
          );
      },
    },
  });

  function setEuid(efun: string, self: Self, euid: Value): void {
    if (euid !== 0 && typeof euid !== 'string') badArgument(efun, 2, euid, 'string');
    self.euid = euid === 0 ? undefined : wizlist.enrol(euid);
  }

  function configureObject(object: LpcObject | 0, what: number, value: Value): void {
    const efun = 'configure_object';
    if ((object !== vm.self || what === C.OC_EUID) && !master.allows(efun, object, what, value)) return;
    const name = OBJECT_OPTIONS[what] ?? raise(`Illegal value ${what} for ${efun}().`);
    if (object === 0) raise(`Default value for ${name} is not supported.`);
    if (object.destructed) return;
    if (what === C.OC_EUID) return setEuid(efun, object, value);
    const isOn = intArgument(efun, 2, value) !== 0;
    if (what === C.OC_COMMANDS_ENABLED) object.commandsEnabled = isOn;
    else if (isOn) scheduler.heartBeats.start(object);
    else scheduler.heartBeats.stop(object);
  }

  return [
    {
      signature: 'void configure_driver(number option, mixed value)',
      doc: 'Sets one of the DC_* options of <configuration.h> and <quotas.h>. driver_info() reads them.',
      privilege: EFUN,
      run: (what: number, value: Value) => {
        if (master.allows(EFUN, what, value)) configureDriver(what, value);
      },
    },
    {
      signature: 'void configure_object(object|null ob, number option, mixed value)',
      doc: 'Sets OC_COMMANDS_ENABLED, OC_HEART_BEAT or OC_EUID of an object. The euid, and any option of another object, need the privilege.',
      privilege: 'configure_object',
      run: configureObject,
    },
    {
      signature: 'void configure_lwobject(lwobject|null ob, number option, mixed value)',
      doc: 'Sets LC_EUID of a lightweight object.',
      privilege: 'configure_lwobject',
      run: (object: LwObject | 0, what: number, value: Value) => {
        if (!master.allows('configure_lwobject', object, what, value)) return;
        if (what !== C.LC_EUID) raise(`Illegal value ${what} for configure_lwobject().`);
        setEuid('configure_lwobject', object || raise('Default value for OC_EUID is not supported.'), value);
      },
    },
    {
      signature: 'void set_driver_hook(number hook, closure|int|string|mapping|string* setting)',
      doc: 'Sets one of the H_* hooks of <driver_hook.h>, or clears it with 0.',
      privilege: 'set_driver_hook',
      run: (hook: number, setting: Value) => {
        if (hook < 0 || hook >= NUM_DRIVER_HOOKS)
          raise(`Bad hook number: ${hook}, expected 0..${NUM_DRIVER_HOOKS - 1}`);
        if (master.allows('set_driver_hook', hook, setting)) world.hooks.set(hook, setting);
      },
    },
  ];
}
