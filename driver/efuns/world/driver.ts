/** The driver as a process: its log, its end, its memory and its aids for debugging. */
import { appendFileSync, writeFileSync } from 'node:fs';
import { expandDefine } from '../../compiler/compile.ts';
import {
  DMSG_LOGFILE,
  DMSG_STAMP,
  DMSG_STDERR,
  DMSG_STDOUT,
  DMSG_TARGET,
} from '../../constants/debug-message.ts';
import { DDI_MEMORY, DDI_OBJECTS, DDI_OBJECTS_DESTRUCTED, DDI_OPCODES } from '../../constants/driver-info.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { HEART_BEAT } from '../../runtime/object.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { Census } from '../../world/monitoring/census.ts';
import { attempt } from '../../world/files/files.ts';
import type { World } from '../../world/world.ts';

function objectDump(world: World, what: number): string {
  const { holders } = world.census.take();
  if (what === DDI_OBJECTS_DESTRUCTED) {
    return [...holders]
      .map(([self, count]) => (self.destructed ? `${self.name.padEnd(20)} ref ${count}\n` : ''))
      .join('');
  }
  const describe = (object: LpcObject): string => {
    const { sharedSize, totalSize } = Census.of([object]);
    const sizes = `${String(sharedSize).padStart(5)} (${String(totalSize).padStart(5)})`;
    const state = `${object.is(HEART_BEAT) ? 'HB' : '  '} ${object.environment?.name ?? '--'}`;
    const made = world.log.stamp(object.loadTime * 1000).replace(' ', '-');
    return `${object.name.padEnd(20)} ${sizes} ref ${String(holders.get(object) ?? 0).padStart(2)} ${state}  (${object.ticks})  ${made}\n`;
  };
  return world.objects.all().map(describe).join('');
}

function dump(world: World, what: number, path?: string): boolean {
  if (what === DDI_OPCODES || what === DDI_MEMORY) return false;
  if (what !== DDI_OBJECTS && what !== DDI_OBJECTS_DESTRUCTED)
    raise(`Illegal value ${what} for dump_driver_info().`);
  const { files } = world;
  const name = files.checkWrite(path ?? (what === DDI_OBJECTS ? '/OBJ_DUMP' : '/DEST_OBJ_DUMP'), 'objdump');
  return (
    name !== undefined &&
    (attempt(() => (files.writeAtomically(name, objectDump(world, what)), true)) ?? false)
  );
}

function resourceUsage(): number[] {
  const usage = process.resourceUsage();
  return [
    Math.floor(usage.userCPUTime / 1000),
    Math.floor(usage.systemCPUTime / 1000),
    usage.maxRSS,
    usage.sharedMemorySize,
    usage.unsharedDataSize,
    usage.unsharedStackSize,
    usage.minorPageFault,
    usage.majorPageFault,
    usage.swappedOut,
    usage.fsRead,
    usage.fsWrite,
    usage.ipcSent,
    usage.ipcReceived,
    usage.signalsCount,
    usage.voluntaryContextSwitches,
    usage.involuntaryContextSwitches,
  ];
}

export function driverEfuns(world: World): EfunDeclaration[] {
  const { log, master, files } = world;
  let standingGcLog: string | undefined;
  let gcLogs: Set<string | undefined> | undefined;

  world.snapshots.keep({
    garbageLog: { saveState: () => standingGcLog, restoreState: (name?: string) => (standingGcLog = name) },
  });

  function collectGarbage(path?: string, isStanding?: number): void {
    if (!master.allows('garbage_collection', path ?? 0, isStanding ?? 0)) return;
    const name =
      path === undefined
        ? standingGcLog
        : (files.checkWrite(path, 'garbage_collection') ??
          raise(`Illegal arg 1 to garbage_collection(): No privilege to write file '${path}'.`));
    if (isStanding && name) attempt(() => writeFileSync(files.hostPath((standingGcLog = name)), ''));
    if (!gcLogs) {
      world.evaluator.afterEvaluation(() => {
        const line = world.memory.collect();
        for (const each of gcLogs ?? []) {
          if (each) attempt(() => appendFileSync(files.hostPath(each), line));
          else log.debug(line);
        }
        gcLogs = undefined;
      });
    }
    (gcLogs ??= new Set()).add(name);
  }

  return [
    {
      signature: 'void debug_message(string text, number flags = 0)',
      doc: 'Writes text to the targets among the DMSG_* flags, by default to stdout and the debug log. DMSG_STAMP puts the time before it.',
      run: (given: string, flags: number) => {
        const targets = flags & DMSG_TARGET || DMSG_STDOUT | DMSG_LOGFILE;
        const text = flags & DMSG_STAMP ? `${log.stamp()} ${given}` : given;
        if (targets & DMSG_STDOUT) log.stdout(text);
        if (targets & DMSG_STDERR) log.stderr(text);
        if (targets & DMSG_LOGFILE) log.debug(text);
      },
    },
    {
      signature: 'void shutdown(number exit_code = 0)',
      doc: 'Stops the driver when this evaluation has ended. The master hears of it first.',
      privilege: 'shutdown',
      run: (exitCode: number) => {
        if (master.allows('shutdown', exitCode)) world.ending.shutdown(exitCode & 255);
      },
    },
    {
      signature: 'void restart_driver()',
      isAddition: true,
      doc: "Moves the running game into a new driver, with all objects and connections. It begins after this evaluation, and the master's finish_restart() hears how it went. It raises an error without --supervise, or if a restart is under way.",
      privilege: 'restart_driver',
      run: () => {
        const { restarts } = world;
        master.require('restart_driver');
        if (restarts.obstacle) raise(restarts.obstacle);
        log.notice(`${vm.self.name} restarts the driver.`);
        restarts.begin();
      },
    },
    {
      signature: 'void garbage_collection(string log_file?, number is_standing?)',
      doc: "Has V8 collect its garbage when this evaluation has ended, and logs the heap's size before and after. With `is_standing` later collections use the same file.",
      privilege: 'garbage_collection',
      run: collectGarbage,
    },
    {
      signature: 'int dump_driver_info(number what, string file?)',
      doc: 'Writes a line for each object (DDI_OBJECTS), or for each destructed one that a value still holds (DDI_OBJECTS_DESTRUCTED). Gives 1 if it did; the other DDI_* dumps do not exist here.',
      run: (what: number, path?: string) => dump(world, what, path),
    },
    {
      signature: 'mixed *rusage()',
      doc: 'Gives the sixteen figures of getrusage(2) for the driver, with the user and system time in milliseconds.',
      run: resourceUsage,
    },
    {
      signature: 'string expand_define(string name, string|null argument?)',
      doc: 'Gives the expansion of a macro of the file that is being compiled, or 0. It is of use only in the hooks and applies that the compiler calls.',
      run: (name: string, argument?: string | 0) =>
        expandDefine(name, typeof argument === 'string' ? [argument] : []),
    },
  ];
}
