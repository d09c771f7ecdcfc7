// What the debugger costs: before one has attached, while it is there, and after it has left. LDMud has no counterpart.
// $BASELINE_BIN may name the bin/mudlark of a build without the debugger. The argument is the number of turns.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { connect } from 'node:net';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { figure, here, machine, median, MUDLARK, printHead, printRow, withDriver } from './support.js';

const TURNS = Number(process.argv[2] ?? 5);
const RUNS = 5;
const WORKLOADS = {
  calls: 'Calls',
  loops: 'Loops',
  commands: 'Mappings and strings',
  coroutines: 'Coroutines',
};
/** In debugger/work.c: a line that never runs, and one that each workload reaches a thousand times. */
const [COLD_LINE, WARM_LINE] = [5, 9];

const BASELINE = process.env.BASELINE_BIN && {
  name: 'The baseline',
  command: (setting) =>
    MUDLARK.command(setting).map((word) =>
      word.endsWith('bin/mudlark') ? resolve(process.env.BASELINE_BIN) : word,
    ),
};

const SETTING = {
  source: here('debugger'),
  options: '-Mmaster -E 0 --console console.sock --slow-evaluation 0',
  prepare: (mudlib) => cpSync(here('../../sys'), join(mudlib, 'sys'), { recursive: true }),
};

/** Gives a function that has the best time of each workload, in milliseconds. */
function timer({ mudlib }) {
  const socket = connect(join(mudlib, 'console.sock')).on('error', () => {});
  const replies = createInterface({ input: socket })
    .on('error', () => {})
    [Symbol.asyncIterator]();
  return async () => {
    const times = {};
    for (const name of Object.keys(WORKLOADS)) {
      for (let run = 0; run < RUNS; run++) {
        const start = performance.now();
        socket.write(`${JSON.stringify({ action: 'text', line: `eval "/work"->${name}()`, folder: '/' })}\n`);
        const { error } = JSON.parse((await replies.next()).value);
        if (error) throw new Error(error);
        times[name] = Math.min(times[name] ?? Infinity, performance.now() - start);
      }
    }
    return times;
  };
}

class Editor extends DebugClient {
  adapter = spawn(process.execPath, [here('../../bin/mudlark'), 'debug'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });

  constructor() {
    super('', '', 'mudlark');
    this.connect(this.adapter.stdout, this.adapter.stdin);
  }
}

const results = new Map();
const note = (title, times) => results.set(title, [...(results.get(title) ?? []), times]);

async function measureUndisturbed(run, title) {
  await run.expect(/ready for users/);
  const measure = timer(run);
  await measure();
  note(title, await measure());
  return measure;
}

async function measureAll(run) {
  const measure = await measureUndisturbed(run, 'No debugger');
  const editor = new Editor();
  const breakAt = (breakpoint) =>
    editor.setBreakpointsRequest({ source: { path: join(run.mudlib, 'work.c') }, breakpoints: [breakpoint] });
  await editor.initializeRequest();
  await editor.attachRequest({ socket: join(run.mudlib, 'console.sock') });
  note('Attached, with nothing set', await measure());
  await breakAt({ line: COLD_LINE });
  note('A breakpoint elsewhere', await measure());
  await breakAt({ line: WARM_LINE, condition: 'round < 0' });
  note('A condition, 1,000 times', await measure());
  await breakAt({ line: WARM_LINE, logMessage: 'Round {round}' });
  note('A logpoint, 1,000 times', await measure());
  await Promise.all([editor.disconnectRequest(), once(editor.adapter, 'close')]);
  await measure();
  note('After it has left', await measure());
}

for (let turn = 0; turn < TURNS; turn++) {
  if (BASELINE)
    await withDriver(BASELINE, SETTING, (run) => measureUndisturbed(run, 'A build without the debugger'));
  await withDriver(MUDLARK, SETTING, measureAll);
}

console.log(machine());
printHead('Milliseconds', ...Object.values(WORKLOADS));
const timeOf = (turns, name) => median(turns.map((times) => times[name]));
const [first] = results.values();
for (const [title, turns] of results) {
  const cell = (name) =>
    `${figure(timeOf(turns, name))} (${figure(timeOf(turns, name) / timeOf(first, name), 'x')})`;
  printRow(title, ...Object.keys(WORKLOADS).map(cell));
}
