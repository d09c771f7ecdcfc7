/** One run through the tests, each on a stage of its own. */
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { FunctionDefinition } from '../runtime/function.ts';
import type { LpcObject } from '../runtime/object.ts';
import { isTrue } from '../values/value.ts';
import type { WorldConfig } from '../world/config.ts';
import type { World } from '../world/world.ts';
import type { LineCounts } from './lcov.ts';
import { readStore } from './memory-store.ts';
import type { StoreContents } from './memory-store.ts';
import { LOADING } from './results.ts';
import type { TestResult } from './results.ts';
import { removeFolder, withScratch } from './scratch.ts';
import { Stage, TEST_SUFFIX } from './stage.ts';

/** Where the clock of a new world begins: noon on 1 June 2026, UTC. */
const NEW_WORLD_TIME = Date.UTC(2026, 5, 1, 12) / 1000;
const SET_UP = 'set_up';
const WANTS_NEW_WORLD = 'wants_new_world';

export interface Plan {
  /** Within the mudlib. */
  readonly files: readonly string[];
  /** Gives a fresh one each time, since a game changes its own. */
  readonly config: () => WorldConfig;
  readonly selects: (name: string) => boolean;
  /** True for an empty store and a fixed time, whatever the files ask for. */
  readonly isNewWorld: boolean;
  readonly startTime: number | undefined;
  /** Real seconds for each test. */
  readonly timeout: number;
  readonly keepsLog: boolean;
  readonly ignored: ReadonlySet<string>;
  /** `programs` count even if no test loads them. */
  readonly coverage: { readonly counts: LineCounts; readonly programs: readonly string[] } | undefined;
}

export interface Watcher {
  /** A world has booted, and has not yet loaded its test. */
  onBooted(world: World, trouble: readonly string[]): void | Promise<void>;
  /** Also for one that has not booted. */
  onStageEnd(stage: Stage): void;
  onFileWithoutTests(file: string): void;
  onResult(result: TestResult): void;
}

interface Progress {
  readonly file: string;
  isNewWorld: boolean;
  /** Undefined until the file has been loaded once. */
  waiting: Pick<FunctionDefinition, 'file' | 'line' | 'name'>[] | undefined;
}

type Outcome = Pick<TestResult, 'failures' | 'name' | 'transcript'>;

/** What a test file defines or inherits from another. A base of the mudlib may have a `test_dark()` of its own. */
function functionsOf({ program }: LpcObject): FunctionDefinition[] {
  return [...program.functionNames()]
    .flatMap((name) => program.findFunction(name)?.definition ?? [])
    .filter((definition) => definition.isDefined && definition.program?.name.endsWith(TEST_SUFFIX));
}

class Run {
  readonly results: TestResult[] = [];
  private readonly now = Math.floor(Date.now() / 1000);
  private store: StoreContents | undefined = undefined;

  constructor(
    private readonly plan: Plan,
    private readonly watcher: Watcher,
    private readonly scratch: string,
  ) {}

  async runFile(file: string): Promise<void> {
    const { plan, watcher } = this;
    const progress: Progress = { file, isNewWorld: plan.isNewWorld, waiting: undefined };
    while (progress.waiting?.length !== 0) {
      await this.onStage(progress.isNewWorld, async (stage, trouble) => {
        await watcher.onBooted(stage.world, trouble);
        const start = performance.now();
        const outcome = this.runNext(stage, progress);
        const milliseconds = performance.now() - start;
        plan.coverage?.counts.add(stage.programs);
        if (!outcome) return;
        const result = { file, ...outcome, startTime: stage.setting.startTime, milliseconds };
        this.results.push(result);
        watcher.onResult(result);
      });
    }
  }

  async countUnloaded(): Promise<void> {
    const { coverage, isNewWorld } = this.plan;
    const files = coverage?.programs.filter((file) => !coverage.counts.has(file)) ?? [];
    if (files.length === 0) return;
    await this.onStage(isNewWorld, (stage) =>
      coverage?.counts.add(
        files.flatMap((file) => stage.compile(file) ?? []),
        false,
      ),
    );
  }

  /** Only a loaded file says what tests it has. The stage that has found that out serves the first, if it can. */
  private runNext(stage: Stage, progress: Progress): Outcome | undefined {
    const { plan, watcher } = this;
    const { file } = progress;
    const object = stage.load(file, plan.timeout);
    if (!object) {
      progress.waiting = [];
      const failures = stage.loadFailures(file);
      // After a compile error it has only the same again.
      const transcript = failures[0].trace.length > 0 || plan.keepsLog ? stage.transcript.text : '';
      return { name: LOADING, failures, transcript };
    }
    const functions = functionsOf(object);
    const has = (name: string): boolean => functions.some((each) => each.name === name);
    if (!progress.waiting) {
      const tests = functions.filter(({ name }) => name.startsWith('test_'));
      if (tests.length === 0) watcher.onFileWithoutTests(file);
      progress.waiting = tests
        .filter(({ name }) => plan.selects(name))
        .map(({ name, file, line }) => ({ name, file, line }));
      if (!progress.isNewWorld && has(WANTS_NEW_WORLD) && isTrue(stage.call(object, WANTS_NEW_WORLD) ?? 0)) {
        progress.isNewWorld = true;
        return undefined;
      }
    }
    const test = progress.waiting.shift();
    if (!test) return undefined;
    if (!has(SET_UP) || stage.call(object, SET_UP) !== undefined) stage.call(object, test.name);
    return { name: test.name, failures: stage.failures(test), transcript: stage.transcript.text };
  }

  private async onStage(
    isNewWorld: boolean,
    use: (stage: Stage, trouble: string[]) => unknown,
  ): Promise<void> {
    const { plan, scratch, watcher } = this;
    const config = plan.config();
    const store =
      isNewWorld || config.store === undefined
        ? new Map<string, string>()
        : (this.store ??= await readStore(config.store, join(scratch, 'store')));
    const folder = mkdtempSync(join(scratch, 'mudlib-'));
    const startTime = plan.startTime ?? (isNewWorld ? NEW_WORLD_TIME : this.now);
    const stage = new Stage({
      config,
      folder,
      store,
      startTime,
      keepsLog: plan.keepsLog,
      ignored: plan.ignored,
    });
    try {
      await use(stage, stage.boot());
    } finally {
      watcher.onStageEnd(stage);
      await stage.close();
      removeFolder(folder);
    }
    // Lets output leave, and V8 free the world.
    await setImmediate();
  }
}

/** Throws a BootError or a StoreError. */
export function runPlan(plan: Plan, watcher: Watcher): Promise<TestResult[]> {
  return withScratch(async (scratch) => {
    const run = new Run(plan, watcher, scratch);
    for (const file of plan.files) await run.runFile(file);
    await run.countUnloaded();
    return run.results;
  });
}
