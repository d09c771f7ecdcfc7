/** `mudlark test`. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { counted, printable } from '../../admin/display/text.ts';
import { StoreError } from '../../store/error.ts';
import { junitText } from '../../testing/junit.ts';
import { LineCounts } from '../../testing/lcov.ts';
import { indented, pathOf, resultText, summaryText } from '../../testing/report.ts';
import { hasFailed } from '../../testing/results.ts';
import { runPlan } from '../../testing/run.ts';
import type { Plan } from '../../testing/run.ts';
import { TEST_SUFFIX } from '../../testing/stage.ts';
import { Dependencies } from '../../testing/watch.ts';
import type { WorldConfig } from '../../world/config.ts';
import { BootError } from '../../world/running/boot-error.ts';
import type { World } from '../../world/world.ts';
import { UsageError } from '../arguments.ts';
import type { Option } from '../arguments.ts';
import { cacheFolder } from '../cache-folder.ts';
import { allSources, DRIVER_OPTIONS, invocationOf } from '../check.ts';
import { integer } from '../option-values.ts';
import { readEnvironment } from '../outside-settings.ts';
import { runSubcommand } from '../subcommand.ts';
import { SETTINGS_FILE } from '../world-settings.ts';

export interface TestHooks {
  output(text: string): void;
  /** Each test has a world of its own, so this is called for each: after its boot, before the test file is loaded. */
  beforeTests?(world: World): void | Promise<void>;
}

interface Settings {
  readonly paths: string[];
  /** Options of the driver. */
  readonly passed: string[];
  readonly names: string[];
  /** The files and folders whose coverage counts. */
  readonly covered: string[];
  readonly ignored: string[];
  timeout: number;
  startTime?: number;
  junit?: string;
  lcov?: string;
  isNewWorld?: boolean;
  isVerbose?: boolean;
  isWatching?: boolean;
}

const STANDARD_SEED = 1;
const STANDARD_TIMEOUT = 60;
const MOST_TROUBLE_SHOWN = 3;

function timeOf(text: string): number {
  const seconds = /^\d{1,11}$/.test(text)
    ? Number(text)
    : /^\d{4}-\d\d-\d\d/.test(text)
      ? Date.parse(text) / 1000
      : NaN;
  if (!(seconds >= 1))
    throw new UsageError('expected seconds since 1970, or a date such as 2030-12-24T18:00.');
  return Math.floor(seconds);
}

// prettier-ignore
const OPTIONS: readonly Option<Settings>[] = [
  { names: ['--only'], value: 'TEXT', help: 'Run only the tests whose names contain the text.', apply: ({ names }, text) => names.push(text) },
  { names: ['--watch'], help: 'Run again whenever a file changes that the tests use.', apply: (settings) => (settings.isWatching = true) },
  { names: ['--verbose'], help: 'Show all that the game prints and scripted players hear.', apply: (settings) => (settings.isVerbose = true) },
  { names: ['--junit'], value: 'FILE', help: 'Write the results as JUnit XML.', apply: (settings, file) => (settings.junit = file) },
  { names: ['--lcov'], value: 'FILE', help: 'Write line coverage as an lcov tracefile.', apply: (settings, file) => (settings.lcov = file) },
  { names: ['--cover'], value: 'FILE|DIR', help: 'Measure the coverage of these files only, loaded or not.', apply: ({ covered }, path) => covered.push(path) },
  { names: ['--ignore-errors'], value: 'FILE|DIR', help: "Let the game's commands and timers fail in this code.", apply: ({ ignored }, path) => ignored.push(path) },
  { names: ['--new-world'], help: 'Begin with an empty store, and at a fixed time.', apply: (settings) => (settings.isNewWorld = true) },
  { names: ['--seed'], value: 'NUMBER', help: `Where random() begins. Default: ${STANDARD_SEED}.`, apply: ({ passed }, text) => passed.push('--random-seed', String(integer(text))) },
  { names: ['--time'], value: 'TIME', help: 'Where the clock begins: a date, or seconds since 1970.', apply: (settings, text) => (settings.startTime = timeOf(text)) },
  { names: ['--timeout'], value: 'SECONDS', help: `The real time for one test; 0 for any. Default: ${STANDARD_TIMEOUT}.`, apply: (settings, text) => (settings.timeout = integer(text, 0) || Infinity) },
  ...DRIVER_OPTIONS,
];

function configOf(settings: Settings): WorldConfig {
  const { config } = invocationOf(settings);
  readEnvironment(config);
  config.randomSeed ??= STANDARD_SEED;
  // Programs that know the efuns of tests are of no use to the game, and would push out its own.
  if (config.programCache && !settings.passed.includes('--program-cache'))
    config.programCache = cacheFolder('tests');
  return config;
}

function testFiles(mudlib: string, paths: readonly string[]): string[] {
  const files = (paths.length ? paths : [mudlib]).flatMap((path) => {
    const found = allSources(mudlib, [path], ['']);
    const isFile = found.length === 1 && [basename(path), `${basename(path)}.c`].includes(basename(found[0]));
    if (isFile && !found[0].endsWith(TEST_SUFFIX))
      throw new UsageError(`${path} is no test file: their names end in ${TEST_SUFFIX}.`);
    return found.filter((file) => file.endsWith(TEST_SUFFIX));
  });
  return [...new Set(files)];
}

function coverageOf({ covered, lcov }: Settings, mudlib: string): Plan['coverage'] {
  if (covered.length === 0)
    return lcov === undefined ? undefined : { counts: new LineCounts(() => true), programs: [] };
  const files = new Set(allSources(mudlib, covered, ['']));
  const programs = [...files].filter((file) => file.endsWith('.c') && !file.endsWith(TEST_SUFFIX));
  return { counts: new LineCounts((file) => files.has(file)), programs };
}

function writeReport(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    throw new BootError(`Cannot write ${file}: ${(error as Error).message}.`);
  }
}

function troubleText(trouble: readonly string[], isVerbose: boolean): string {
  const shown = trouble.slice(0, isVerbose ? Infinity : MOST_TROUBLE_SHOWN).join('\n');
  return `The game had ${counted(trouble.length, 'error')} at its start:\n${indented(shown, 2)}\n\n`;
}

async function runOnce(settings: Settings, hooks: TestHooks, dependencies?: Dependencies): Promise<number> {
  const { isVerbose = false, junit, lcov, names } = settings;
  const { mudlib, randomSeed = STANDARD_SEED } = configOf(settings);
  const say = (text: string): void => hooks.output(printable(text));
  const plan: Plan = {
    files: testFiles(mudlib, settings.paths),
    config: () => configOf(settings),
    selects: (name) => names.length === 0 || names.some((text) => name.includes(text)),
    isNewWorld: settings.isNewWorld ?? false,
    startTime: settings.startTime,
    timeout: settings.timeout,
    keepsLog: isVerbose,
    ignored: new Set(settings.ignored.length ? allSources(mudlib, settings.ignored, ['']) : []),
    coverage: coverageOf(settings, mudlib),
  };
  let hasToldTrouble = false;
  let lastFile = '';
  const results = await runPlan(plan, {
    onBooted(world, trouble) {
      if (trouble.length && !hasToldTrouble) say(troubleText(trouble, isVerbose));
      hasToldTrouble ||= trouble.length > 0;
      return hooks.beforeTests?.(world);
    },
    onStageEnd: ({ mirror }) => dependencies?.addFetched(mudlib, mirror),
    onFileWithoutTests: (file) => say(`${pathOf(mudlib, file)} has no function test_*().\n`),
    onResult(result) {
      if (result.file !== lastFile) say(`${pathOf(mudlib, (lastFile = result.file))}\n`);
      say(resultText(result, mudlib, isVerbose));
    },
  }).finally(() => plan.coverage?.counts.stop());
  if (results.length) say(`\n${summaryText(results, randomSeed)}`);
  else if (names.length) say(`No test has "${names.join('" or "')}" in its name.\n`);
  else say(`There are no tests. A test is a function test_*() in a file *${TEST_SUFFIX}.\n`);
  if (plan.coverage) say(plan.coverage.counts.summaryText());
  if (plan.coverage && lcov !== undefined) writeReport(lcov, plan.coverage.counts.lcovText(mudlib));
  if (junit !== undefined) writeReport(junit, junitText(results, mudlib));
  return Number(results.length === 0 || results.some(hasFailed));
}

/** Gives 1 after a mistake that is the user's to mend. */
async function explaining(hooks: TestHooks, action: () => Promise<number>): Promise<number> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof BootError || error instanceof StoreError))
      throw error;
    hooks.output(printable(`mudlark: ${error.message}\n`));
    return 1;
  }
}

async function watch(settings: Settings, hooks: TestHooks): Promise<never> {
  const { mudlib } = configOf(settings);
  let known = testFiles(mudlib, settings.paths);
  const findNewTest = (): string | undefined => {
    try {
      const before = known;
      known = testFiles(mudlib, settings.paths);
      return known.filter((file) => !before.includes(file)).map((file) => join(mudlib, file))[0];
    } catch (error) {
      // A file that was named may be gone for a moment.
      if (error instanceof UsageError || error instanceof BootError) return undefined;
      throw error;
    }
  };
  for (;;) {
    const dependencies = new Dependencies();
    for (const file of [`../${SETTINGS_FILE}`, ...known]) dependencies.add(join(mudlib, file));
    await explaining(hooks, () => runOnce(settings, hooks, dependencies));
    hooks.output('Waiting for a change. Ctrl-C ends this.\n');
    const changed = await dependencies.untilChanged(findNewTest);
    hooks.output(printable(`\n${pathOf('', changed)} has changed.\n\n`));
  }
}

function run(args: readonly string[], hooks: TestHooks): Promise<number> {
  // Whoever looks into the worlds may also stop them.
  const timeout = hooks.beforeTests ? Infinity : STANDARD_TIMEOUT;
  return runSubcommand<Settings>(
    {
      usage: 'test [options] [FILE|DIR]...',
      summary: `Runs each function test_*() of each file *${TEST_SUFFIX}, in the world around the current folder
or the mudlib of -m. Each test gets a freshly booted copy of the game, which may be running meanwhile.
It opens no port and changes no file. An error fails the test, and gives the exit code 1.
Without a file it runs all tests of the mudlib. All options of the driver are taken.`,
      options: OPTIONS,
      takeOperand: ({ paths }, word) => paths.push(word),
      run: (settings) => (settings.isWatching ? watch(settings, hooks) : runOnce(settings, hooks)),
    },
    { paths: [], passed: [], names: [], covered: [], ignored: [], timeout },
    args,
    (text) => hooks.output(text),
  );
}

/** Runs in this process, writes only through `output`, and gives the exit code. */
export function runTests(args: readonly string[], hooks: TestHooks): Promise<number> {
  return explaining(hooks, () => run(args, hooks));
}

export function test(args: readonly string[]): Promise<number> {
  return run(args, { output: (text) => void process.stdout.write(text) });
}
