/** One run through the tests, each on a stage of its own. */
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { FunctionDefinition } from '../runtime/function.ts';
import type { LpcObject } from '../runtime/object.ts';
import { isTrue } from '../values/value.ts';
import type { WorldConfig } from '../world/config.ts';
import type { World } from '../world/world.ts';
import { readStore } from './memory-store.ts';
import type { StoreContents } from './memory-store.ts';
import { LOADING } from './results.ts';
import type { Failure, TestResult } from './results.ts';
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
}

export interface Watcher {
  /** A world has booted, and has not yet loaded its test. */
  onBooted(world: World, trouble: readonly string[]): void | Promise<void>;
  /** Also for one that has not booted. */
  onStageEnd(stage: Stage): void;
  onFileWithoutTests(file: string): void;
  onResult(result: TestResult): void;
}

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

  /** Only a loaded file says what tests it has. The stage that has found that out serves the first. */
  async runFile(file: string): Promise<void> {
    const { plan, watcher } = this;
    let { isNewWorld } = plan;
    let waiting: FunctionDefinition[] | undefined;
    while (waiting === undefined || waiting.length > 0) {
      await this.onStage(isNewWorld, (stage) => {
        const start = performance.now();
        const finish = (name: string, failures: Failure[], transcript = stage.transcript.text): void => {
          const { startTime } = stage.setting;
          const result = {
            file,
            name,
            failures,
            transcript,
            startTime,
            milliseconds: performance.now() - start,
          };
          this.results.push(result);
          watcher.onResult(result);
        };
        const object = stage.load(file, plan.timeout);
        if (!object) {
          waiting = [];
          const failures = stage.loadFailures(file);
          return finish(LOADING, failures, failures[0].trace.length || plan.keepsLog ? undefined : '');
        }
        const functions = functionsOf(object);
        const has = (name: string): boolean => functions.some((each) => each.name === name);
        if (!waiting) {
          const tests = functions.filter(({ name }) => name.startsWith('test_'));
          if (tests.length === 0) watcher.onFileWithoutTests(file);
          waiting = tests.filter(({ name }) => plan.selects(name));
          if (!isNewWorld && has(WANTS_NEW_WORLD) && isTrue(stage.call(object, WANTS_NEW_WORLD) ?? 0))
            return void (isNewWorld = true);
        }
        const test = waiting.shift();
        if (!test) return;
        if (!has(SET_UP) || stage.call(object, SET_UP) !== undefined) stage.call(object, test.name);
        finish(test.name, stage.failures(test));
      });
    }
  }

  private async onStage(isNewWorld: boolean, use: (stage: Stage) => void): Promise<void> {
    const { plan, scratch, watcher } = this;
    const config = plan.config();
    const store =
      isNewWorld || config.store === undefined
        ? new Map<string, string>()
        : (this.store ??= await readStore(config.store, join(scratch, 'store')));
    const folder = mkdtempSync(join(scratch, 'mudlib-'));
    const startTime = plan.startTime ?? (isNewWorld ? NEW_WORLD_TIME : this.now);
    const stage = new Stage({ config, folder, store, startTime, keepsLog: plan.keepsLog });
    try {
      await watcher.onBooted(stage.world, stage.boot());
      use(stage);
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
    return run.results;
  });
}
