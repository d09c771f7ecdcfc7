/**
 * What `driver_info()` tells. A key of the header that has no entry here describes a part of LDMud that
 * Mudlark does not have (swap, string table, allocator), and gives 0.
 */
import { getHeapStatistics } from 'node:v8';
import * as D from '../../constants/driver-info.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { nameLookUps } from '../../runtime/instance.ts';
import type { LpcObject } from '../../runtime/object.ts';
import type { Program } from '../../runtime/program.ts';
import { captureOrigin, formatTrace } from '../../runtime/trace.ts';
import { raise } from '../../values/error.ts';
import type { TraceEntry } from '../../values/error.ts';
import { meter } from '../../values/meter.ts';
import { regexpStatistics } from '../../values/regexp/regexp.ts';
import { Float } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { sizeOfSource } from '../../world/loading/compilation.ts';
import { Census, WORD } from '../../world/monitoring/census.ts';
import { describe } from '../../world/monitoring/errors.ts';
import type { RecordedError } from '../../world/monitoring/errors.ts';
import { Coroutine } from '../../runtime/coroutine.ts';
import { Ref } from '../../values/reference.ts';
import { namedObjectTypes } from '../../values/type.ts';
import { liveCount } from '../../world/objects/live-count.ts';
import type { World } from '../../world/world.ts';
import { limitedArray } from './arguments.ts';
import { driverOptions } from './configuration.ts';
import { limitsToArray } from './limits.ts';

/** `census` walks the world, once for all the figures that are read together. */
type Figure = (world: World, census: () => Census) => Value | undefined;

const KEYS = new Set<unknown>(
  Object.entries(D).flatMap(([name, key]) => (name.startsWith('DI_') ? [key] : [])),
);

function traceArray(trace: readonly TraceEntry[], beating: LpcObject | undefined): Value[] {
  const frames = trace.map(({ name, program, file, object, line, isLightweight, ticks }): Value[] => {
    const type = name.startsWith('<') ? D.TRACE_TYPE_LAMBDA : D.TRACE_TYPE_LFUN;
    const isCatch = name === 'CATCH';
    return [
      type,
      name,
      isCatch ? '' : describe(program, file),
      isLightweight ? 0 : object,
      isCatch ? 0 : line,
      ticks,
    ];
  });
  return limitedArray([beating?.name ?? 0, ...frames]);
}

function errorTrace(recorded: RecordedError | undefined, asText: boolean): Value | undefined {
  const trace = recorded?.error.origin?.trace();
  return trace && (asText ? formatTrace(trace) : traceArray(trace, recorded?.beating));
}

function sum(world: World, count: (object: LpcObject) => number): number {
  return world.objects.all().reduce((total, object) => total + count(object), 0);
}

function actionCount({ actions }: LpcObject): number {
  let count = 0;
  for (let action = actions; action; action = action.next) count++;
  return count;
}

function table(rows: Record<string, number>): string {
  return Object.entries(rows)
    .map(([name, value]) => `${`${name}:`.padEnd(28)}${String(value).padStart(12)}\n`)
    .join('');
}

function memoryText(world: World): string {
  const census = world.census.take();
  return table({
    Objects: world.objects.count,
    'Lightweight objects': census.lightweights.count,
    Programs: world.objects.programReferences().size,
    Arrays: census.arrays.count,
    Mappings: census.mappings.count,
    Structs: census.structs.count,
    Strings: census.distinctStrings.count,
    'Bytes of content': census.sharedSize,
    'Bytes of heap in use': getHeapStatistics().used_heap_size,
  });
}

function tablesText(world: World): string {
  const { heartBeats, callOuts } = world.scheduler;
  return table({
    Evaluations: world.evaluator.count,
    Objects: world.objects.count,
    Actions: sum(world, actionCount),
    'Heart beats': heartBeats.count,
    'Heart beat cycles': heartBeats.cycles,
    Call_outs: callOuts.count,
  });
}

function heapText(): string {
  const heap = getHeapStatistics();
  return table({
    'Bytes of heap in use': heap.used_heap_size,
    'Bytes of heap reserved': heap.total_heap_size,
    'Bytes of heap at most': heap.heap_size_limit,
    'Bytes outside the heap': heap.external_memory,
    'Bytes resident': process.memoryUsage.rss(),
  });
}

/** A coroutine's own fields; V8 does not tell the size of its suspended frame. */
const COROUTINE_FIELDS = 6;
const HEART_FIELDS = 3;

const REF_SUBCLASSES = 6;

function coroutineCount(world: World): number {
  return liveCount(Coroutine) ?? world.census.take().coroutines;
}

const counted =
  (pick: (census: Census) => number): Figure =>
  (_, census) =>
    pick(census());

function microseconds(milliseconds = 0): number {
  return Math.round(milliseconds * 1000);
}

/** A word for each field of the driver's records. */
function sizeOfRecords(count: number, specimen: object | undefined): number {
  return count * Object.keys(specimen ?? {}).length * WORD;
}

function sumOfPrograms(world: World, count: (program: Program) => number): number {
  return [...world.objects.programReferences().keys()].reduce((total, program) => total + count(program), 0);
}

function structMembers({ ownStructs }: Program): number {
  return [...ownStructs.values()].reduce((total, { definition }) => total + definition.members.length, 0);
}

export const FIGURES = new Map<number, Figure>([
  [D.DI_BOOT_TIME, (world) => world.bootTime],
  [D.DI_CURRENT_RUNTIME_LIMITS, () => limitedArray(limitsToArray(meter.limits))],
  [D.DI_EVAL_NUMBER, (world) => world.evaluator.count],
  [D.DI_MUD_PORTS, ({ users }) => [...users.ports]],
  [D.DI_UDP_PORT, ({ users }) => users.udpPort],

  [D.DI_TRACE_CURRENT, ({ scheduler }) => traceArray(captureOrigin().trace(), scheduler.heartBeats.current)],
  [D.DI_TRACE_CURRENT_DEPTH, () => captureOrigin().trace().length],
  [D.DI_TRACE_CURRENT_AS_STRING, () => formatTrace(captureOrigin().trace())],
  [D.DI_TRACE_LAST_ERROR, ({ errors }) => errorTrace(errors.last, false)],
  [D.DI_TRACE_LAST_ERROR_AS_STRING, ({ errors }) => errorTrace(errors.last, true)],
  [D.DI_TRACE_LAST_UNCAUGHT_ERROR, ({ errors }) => errorTrace(errors.lastUncaught, false)],
  [D.DI_TRACE_LAST_UNCAUGHT_ERROR_AS_STRING, ({ errors }) => errorTrace(errors.lastUncaught, true)],

  [D.DI_NUM_FUNCTION_NAME_CALLS, () => nameLookUps.calls],
  [D.DI_NUM_FUNCTION_NAME_CALL_HITS, () => Math.max(0, nameLookUps.calls - nameLookUps.misses)],
  [D.DI_NUM_FUNCTION_NAME_CALL_MISSES, () => nameLookUps.misses],
  [D.DI_NUM_REGEX_LOOKUPS, () => regexpStatistics().lookUps],
  [D.DI_NUM_REGEX_LOOKUP_HITS, () => regexpStatistics().lookUps - regexpStatistics().misses],
  [D.DI_NUM_REGEX_LOOKUP_MISSES, () => regexpStatistics().misses],
  [D.DI_NUM_REGEX, () => regexpStatistics().patterns.length],
  [D.DI_SIZE_REGEX, () => Buffer.byteLength(regexpStatistics().patterns.join(''))],
  [D.DI_NUM_OBJECTS_LAST_PROCESSED, ({ scheduler }) => scheduler.resets.lastProcessed],
  [D.DI_NUM_HEARTBEAT_TOTAL_CYCLES, ({ scheduler }) => scheduler.heartBeats.cycles],
  [D.DI_NUM_HEARTBEAT_ACTIVE_CYCLES, ({ scheduler }) => scheduler.heartBeats.activeCycles],
  [D.DI_NUM_HEARTBEATS_LAST_PROCESSED, ({ scheduler }) => scheduler.heartBeats.lastProcessed],
  [D.DI_NUM_MESSAGES_OUT, ({ users }) => users.stats.messagesOut],
  [D.DI_NUM_PACKETS_OUT, ({ users }) => users.stats.packetsOut],
  [D.DI_NUM_PACKETS_IN, ({ users }) => users.stats.packetsIn],
  [D.DI_SIZE_PACKETS_OUT, ({ users }) => users.stats.bytesOut],
  [D.DI_SIZE_PACKETS_IN, ({ users }) => users.stats.bytesIn],
  [D.DI_LOAD_AVERAGE_COMMANDS, ({ load }) => new Float(load.commandsPerSecond)],
  [D.DI_LOAD_AVERAGE_LINES, ({ load }) => new Float(load.linesPerSecond)],
  [D.DI_LOAD_AVERAGE_PROCESSED_OBJECTS, ({ load }) => new Float(load.objectsPerCycle)],
  [D.DI_LOAD_AVERAGE_PROCESSED_OBJECTS_RELATIVE, ({ load }) => new Float(load.shareOfObjects)],
  [D.DI_LOAD_AVERAGE_PROCESSED_HEARTBEATS_RELATIVE, ({ load }) => new Float(load.shareOfHeartBeats)],

  [D.DI_NUM_ACTIONS, (world) => sum(world, actionCount)],
  [D.DI_NUM_CALLOUTS, ({ scheduler }) => scheduler.callOuts.count],
  [D.DI_NUM_HEARTBEATS, ({ scheduler }) => scheduler.heartBeats.count],
  [D.DI_NUM_SHADOWS, (world) => sum(world, (object) => (object.shadowing ? 1 : 0))],
  [D.DI_NUM_OBJECTS, ({ objects }) => objects.count],
  [D.DI_NUM_OBJECTS_IN_LIST, ({ objects }) => objects.count],
  [D.DI_NUM_OBJECTS_IN_TABLE, ({ objects }) => objects.count],
  [
    D.DI_NUM_OBJECTS_DESTRUCTED,
    counted(({ holders }) => [...holders.keys()].filter((self) => self.destructed).length),
  ],
  [D.DI_NUM_OBJECTS_NEWLY_DESTRUCTED, (world) => world.evaluator.newlyDestructed],
  [D.DI_NUM_PROGS, (world) => world.objects.programReferences().size],
  [D.DI_NUM_ARRAYS, counted(({ arrays }) => arrays.count)],
  [D.DI_NUM_MAPPINGS, counted(({ mappings }) => mappings.count)],
  [D.DI_NUM_MAPPINGS_HASH, counted(({ mappings }) => mappings.count)],
  [D.DI_NUM_STRUCTS, counted(({ structs }) => structs.count)],
  [D.DI_NUM_STRUCT_TYPES, (world) => sumOfPrograms(world, ({ ownStructs }) => ownStructs.size)],
  [D.DI_NUM_VIRTUAL_STRINGS, counted(({ strings }) => strings.count)],
  [D.DI_NUM_STRINGS, counted(({ distinctStrings }) => distinctStrings.count)],
  [D.DI_NUM_LVALUES, (world) => liveCount(Ref, REF_SUBCLASSES) ?? world.census.take().references],
  [D.DI_NUM_LWOBJECTS, counted(({ lightweights }) => lightweights.count)],
  [D.DI_NUM_COROUTINES, coroutineCount],
  [D.DI_NUM_NAMED_OBJECT_TYPES, () => namedObjectTypes().length],
  [D.DI_NUM_NAMED_OBJECT_TYPES_TABLE_SLOTS, () => namedObjectTypes().length],
  [
    D.DI_SIZE_NAMED_OBJECT_TYPES_TABLE,
    () => namedObjectTypes().reduce((total, { text }) => total + WORD + text.length, 0),
  ],
  [D.DI_SIZE_COROUTINES, (world) => coroutineCount(world) * COROUTINE_FIELDS * WORD],
  [D.DI_NUM_SIMUL_EFUNS_TABLED, ({ simulEfuns }) => simulEfuns.count],

  [D.DI_SIZE_OBJECTS, (world) => sum(world, ({ variables }) => variables.length * WORD)],
  [D.DI_SIZE_ACTIONS, (world) => sum(world, (object) => sizeOfRecords(actionCount(object), object.actions))],
  [
    D.DI_SIZE_CALLOUTS,
    ({ scheduler }) =>
      scheduler.callOuts
        .all()
        .reduce((total, callOut) => total + sizeOfRecords(1, callOut) + callOut.args.length * WORD, 0),
  ],
  [D.DI_SIZE_HEARTBEATS, ({ scheduler }) => scheduler.heartBeats.count * HEART_FIELDS * WORD],
  [D.DI_SIZE_PROGS, (world) => sumOfPrograms(world, sizeOfSource)],
  [D.DI_SIZE_STRUCT_TYPES, (world) => sumOfPrograms(world, structMembers) * WORD],
  [D.DI_SIZE_ARRAYS, counted(({ arrays }) => arrays.size * WORD)],
  [D.DI_SIZE_MAPPINGS, counted(({ mappings }) => mappings.size * WORD)],
  [D.DI_SIZE_STRUCTS, counted(({ structs }) => structs.size * WORD)],
  [D.DI_SIZE_LWOBJECTS, counted(({ lightweights }) => lightweights.size * WORD)],
  [D.DI_SIZE_STRINGS, counted(({ distinctStrings }) => distinctStrings.size)],
  [D.DI_MEMORY_ALLOCATOR_NAME, () => 'V8'],
  [D.DI_SIZE_SYS_ALLOCATED_BLOCKS, () => getHeapStatistics().total_heap_size],
  [D.DI_SIZE_MEMORY_USED, () => getHeapStatistics().used_heap_size],
  [
    D.DI_SIZE_MEMORY_UNUSED,
    () => {
      const heap = getHeapStatistics();
      return heap.total_heap_size - heap.used_heap_size;
    },
  ],

  [D.DI_SIZE_HEAP_USED, () => getHeapStatistics().used_heap_size],
  [D.DI_SIZE_HEAP_TOTAL, () => getHeapStatistics().total_heap_size],
  [D.DI_SIZE_HEAP_LIMIT, () => getHeapStatistics().heap_size_limit],
  [D.DI_SIZE_HEAP_EXTERNAL, () => getHeapStatistics().external_memory],
  [D.DI_SIZE_RESIDENT, () => process.memoryUsage.rss()],
  [D.DI_EVENT_LOOP_LAG, ({ lag }) => microseconds(lag.mean)],
  [D.DI_EVENT_LOOP_LAG_MAX, ({ lag }) => microseconds(lag.worst)],
  [D.DI_NUM_SLOW_EVALUATIONS, ({ slow }) => slow.count],
  [D.DI_NUM_STORE_KEYS, ({ store }) => store?.statistics.keys],
  [D.DI_NUM_STORE_READS, ({ store }) => store?.statistics.reads],
  [D.DI_NUM_STORE_WRITES, ({ store }) => store?.statistics.writes],
  [D.DI_NUM_STORE_SYNCS, ({ store }) => store?.statistics.syncs],
  [D.DI_SIZE_STORE_UNSYNCED, ({ store }) => store?.statistics.unsyncedBytes],
  [D.DI_STORE_SYNC_TIME, ({ store }) => microseconds(store?.statistics.lastSyncMilliseconds)],

  [D.DI_STATUS_TEXT_MEMORY, memoryText],
  [D.DI_STATUS_TEXT_TABLES, tablesText],
  [D.DI_STATUS_TEXT_SWAP, () => 'Mudlark does not swap.\n'],
  [D.DI_STATUS_TEXT_MALLOC, heapText],
  [D.DI_STATUS_TEXT_MALLOC_EXTENDED, heapText],
]);

/** Reads keys of one moment: between two reads the world must not change. */
export function driverInfoReader(world: World): (what: number) => Value {
  let census: Census | undefined;
  return (what) => {
    const option = driverOptions(world).get(what);
    if (option) return option.get();
    if (!KEYS.has(what)) raise(`Illegal value ${what} for driver_info().`);
    return FIGURES.get(what)?.(world, () => (census ??= world.census.take())) ?? 0;
  };
}

export function driverInfoEfuns(world: World): EfunDeclaration[] {
  return [
    {
      signature: 'mixed driver_info(number what)',
      doc: 'Gives a DC_* option of the driver, or one of the DI_* figures of <driver_info.h>. The counts and sizes of values walk the whole world.',
      run: (what: number) => driverInfoReader(world)(what),
    },
  ];
}
