/** Takes the state of all parts of a world, and gives it to those of another. */
import { setTimeout as sleep } from 'node:timers/promises';
import { LpcError } from '../../values/error.ts';
import { noteDeath } from '../../values/mapping.ts';
import { meter, STANDARD_LIMITS } from '../../values/meter.ts';
import type { Limits } from '../../values/meter.ts';
import type { StructType } from '../../values/struct.ts';
import { newestStructs } from '../../values/type.ts';
import type { WorldConfig } from '../config.ts';
import { objectNameOf } from '../files/paths.ts';
import { oldGenerationSize, surelyFits } from '../monitoring/heap-size.ts';
import type { Log } from '../monitoring/log.ts';
import { heapUsed } from '../monitoring/memory.ts';
import type { Memory } from '../monitoring/memory.ts';
import type { Objects } from '../objects/objects.ts';
import type { WorldStore } from '../outside/world-store.ts';
import type { Evaluator } from '../running/evaluator.ts';
import { ByteReader, ByteWriter } from './bytes.ts';
import { SnapshotError } from './error.ts';
import { FileWriter } from './file.ts';
import type { SnapshotFile } from './file.ts';
import { GraphReader } from './graph-reader.ts';
import { GraphWriter } from './graph-writer.ts';
import { ProgramList, ProgramShelf } from './programs.ts';
import type { ProgramsNeeds, SavedPrograms } from './programs.ts';

/** A part whose state outlasts a restart. None of these but `resume()` may run LPC or touch the outside. */
export interface Kept<State> {
  /** Plain records and arrays, with LPC values in them. */
  saveState(): State;
  /** For a part that has not been used. */
  restoreState(state: State): void;
  /** Whether something is under way that a snapshot would break off, and that should end soon. */
  readonly isBusy?: boolean;
  /** Called once the restored world is the one that serves. */
  resume?(): void;
}

interface Root {
  readonly parts: [name: string, state: unknown][];
  readonly structs: StructType[];
}

export interface Written {
  readonly bytes: number;
  /** The ids of the programs in it. */
  readonly programs: ReadonlySet<number>;
}

const PATIENCE_MILLISECONDS = 5000;
const LOOK_MILLISECONDS = 10;
/** The numbering of the nodes takes room, and V8 ends the process when there is none. */
const FULLEST_HEAP = 0.88;
const NO_LIMITS = Object.fromEntries(Object.keys(STANDARD_LIMITS).map((name) => [name, Infinity]));

export interface SnapshotsNeeds extends ProgramsNeeds {
  readonly config: Pick<WorldConfig, 'isCompat' | 'master'>;
  readonly log: Pick<Log, 'notice'>;
  readonly evaluator: Pick<Evaluator, 'activate' | 'time'>;
  readonly objects: Pick<Objects, 'programReferences'>;
  readonly memory: Pick<Memory, 'collectGarbage'>;
  readonly store: Pick<WorldStore, 'markState'> | undefined;
  readonly bootTime: number;
}

/** Gives whatever `action` throws as a SnapshotError that begins with `context`. */
export function explained<Result>(context: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { message, stack = message, code } = error as NodeJS.ErrnoException;
    const isExpected = error instanceof SnapshotError || error instanceof LpcError || code !== undefined;
    const reason = isExpected ? message : stack.split('\n', 2).join(',').replace(/\s+/g, ' ');
    throw new SnapshotError(`${context}: ${reason.replace(/\.?\s*$/, '.')}`);
  }
}

export class Snapshots {
  private readonly parts = new Map<string, Kept<unknown>>();
  private shelf: ProgramShelf | undefined = undefined;
  private losses: readonly string[] = [];

  constructor(private readonly needs: SnapshotsNeeds) {}

  /** The names are part of the format. Parts are restored in the order in which they are kept. */
  keep(parts: Record<string, Kept<unknown> | undefined>): void {
    for (const [name, part] of Object.entries(parts)) if (part) this.parts.set(name, part);
  }

  /** Runs `action` at a moment when no part is busy, or when that has not come for some seconds. */
  async whenCalm<Result>(action: () => Result): Promise<Result> {
    const deadline = performance.now() + PATIENCE_MILLISECONDS;
    // Each look is in a turn of its own, when no stream holds data in passing.
    await sleep(0);
    while ([...this.parts.values()].some((part) => part.isBusy) && performance.now() < deadline)
      await sleep(LOOK_MILLISECONDS);
    return action();
  }

  /** Call between evaluations. The programs in `known` are left out, for a reader that has them. */
  write(descriptor: number, known?: ReadonlySet<number>): Written {
    const root: Root = {
      parts: Array.from(this.parts, ([name, part]) => [name, part.saveState()]),
      structs: newestStructs(),
    };
    return this.writeFile(
      descriptor,
      root,
      new ProgramList(this.needs, known),
      this.needs.store?.markState(),
    );
  }

  /** Only the programs in use, which another driver can compile while this one goes on. */
  writePrograms(descriptor: number): Written {
    const programs = new ProgramList(this.needs);
    for (const program of this.needs.objects.programReferences().keys()) programs.add(program);
    return this.writeFile(descriptor, undefined, programs, undefined);
  }

  /** Compiles the file's programs. */
  takePrograms({ header, programs }: SnapshotFile): ProgramShelf {
    const { config, evaluator } = this.needs;
    if (header.master !== objectNameOf(config.master))
      throw new SnapshotError(`its master is ${header.master}, not ${objectNameOf(config.master)}`);
    if (header.isCompat !== config.isCompat)
      throw new SnapshotError(`it was taken ${header.isCompat ? 'with' : 'without'} --compat`);
    const shelf = (this.shelf ??= new ProgramShelf(this.needs));
    evaluator.activate();
    meter.restart(NO_LIMITS as unknown as Limits);
    shelf.take(new GraphReader(new ByteReader(programs), shelf).item<SavedPrograms>());
    return shelf;
  }

  /** In place of a boot. No LPC runs, and nothing outside is touched. */
  restore(file: SnapshotFile): void {
    const reader = new GraphReader(new ByteReader(file.graph), this.takePrograms(file));
    const { parts, structs } = reader.item<Root>();
    reader.finish();
    noteDeath();
    for (const struct of structs) struct.type.definition = struct;
    const states = new Map(parts);
    for (const [name, part] of this.parts) if (states.has(name)) part.restoreState(states.get(name));
    this.losses = reader.losses;
    this.shelf = undefined;
  }

  /** After `restore()`, when the world has its store and its connections. */
  resume(): void {
    for (const loss of this.losses) this.needs.log.notice(loss);
    for (const part of this.parts.values()) part.resume?.();
  }

  private writeFile(
    descriptor: number,
    root: Root | undefined,
    programs: ProgramList,
    storeMark: string | undefined,
  ): Written {
    const { bootTime, config, evaluator } = this.needs;
    evaluator.activate();
    const file = new FileWriter(descriptor, {
      takenAt: evaluator.time,
      bootTime,
      master: objectNameOf(config.master),
      isCompat: config.isCompat,
      storeMark: storeMark ?? null,
    });
    const section = (write: (writer: GraphWriter) => void): void => {
      const writer = new GraphWriter(
        new ByteWriter((block) => (this.guardHeap(), file.block(block))),
        programs,
      );
      write(writer);
      writer.finish();
      file.endSection();
    };
    section((writer) => writer.item(root));
    const saved = programs.saved();
    section((writer) => writer.tree(saved));
    file.finish();
    return {
      bytes: file.size,
      programs: new Set(saved.programs.map((each) => (typeof each === 'number' ? each : each.id))),
    };
  }

  private guardHeap(): void {
    const hasRoom = (): boolean => surelyFits(heapUsed()) || heapUsed() < oldGenerationSize() * FULLEST_HEAP;
    if (!hasRoom()) this.needs.memory.collectGarbage();
    if (!hasRoom()) throw new SnapshotError('the heap is too full; raise --max-old-space-size');
  }
}
