// What the benchmarks share: drivers on temporary mudlibs and free loopback ports, medians and tables.
// CPU time and memory are read from Linux's /proc.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
} from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { freePort } from '../support/free-port.js';

const TIME_LIMIT_SECONDS = 300;
const LOOPBACK = '-u-1 -N --hostname localhost --hostaddr 127.0.0.1 --access-file none';
const NO_SIZE_LIMITS = `--max-array 0 --max-mapping 0 --max-mapping-keys 0 --max-file 0 --max-bytes 0
  --hard-malloc-limit unlimited`;

export const words = (text) => text.split(/\s+/).filter(Boolean);
export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

function ldmudArguments({ mudlib, port, options }) {
  return ['-m', mudlib, ...words(`--no-compat ${LOOPBACK} ${NO_SIZE_LIMITS} ${options}`), String(port)];
}

/** A driver is a name and a command line. $NODE_FLAGS go to Mudlark's Node.js. */
export const MUDLARK = {
  name: 'Mudlark',
  command: (setting) => [
    process.execPath,
    ...words(process.env.NODE_FLAGS ?? ''),
    ...(setting.nodeFlags ?? []),
    here('../../bin/mudlark'),
    ...ldmudArguments(setting),
  ],
};

/** FluffOS runs the workloads alone, from a mudlib in its own dialect. */
export let FLUFFOS = process.env.FLUFFOS_BIN && {
  name: 'FluffOS',
  command({ mudlib, port, options }) {
    appendFileSync(join(mudlib, 'driver.cfg'), `external_port_1 : telnet ${port}\n`);
    return [resolve(process.env.FLUFFOS_BIN), 'driver.cfg', ...words(options)];
  },
};

export let LDMUD = process.env.LDMUD_BIN && {
  name: 'LDMud',
  command: (setting) => [resolve(process.env.LDMUD_BIN), ...ldmudArguments(setting)],
};

export function leaveOutPeers() {
  LDMUD = FLUFFOS = undefined;
}

const running = new Set();
const folders = new Set();
const remove = (path) => rmSync(path, { recursive: true, force: true, maxRetries: 3 });
process.on('exit', () => {
  running.forEach((run) => run.child.kill('SIGKILL'));
  folders.forEach(remove);
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

class Run {
  output = '';
  isOver = false;
  startedAt = performance.now();

  constructor(driver, setting) {
    const [program, ...args] = driver.command(setting);
    Object.assign(this, setting, { name: driver.name });
    this.child = spawn(program, args, {
      cwd: setting.mudlib,
      env: { ...process.env, XDG_CACHE_HOME: setting.cache },
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: TIME_LIMIT_SECONDS * 1000,
      killSignal: 'SIGKILL',
    });
    for (const stream of [this.child.stdout, this.child.stderr])
      stream.on('data', (data) => (this.output += data));
    this.ended = once(this.child, 'close')
      .catch((error) => (this.output += error.message))
      .then(() => (this.isOver = true));
    running.add(this);
  }

  failure(reason) {
    return new Error(`${this.name} ${reason}. Its last output:\n${this.output.slice(-2000)}`);
  }

  /** Waits for the driver to print something, and gives the match. */
  async expect(pattern) {
    for (; ; await sleep(5)) {
      const match = pattern.exec(this.output);
      if (match) return match;
      if (this.isOver) throw this.failure(`ended before it printed ${pattern}`);
    }
  }

  /** Of all threads, so with V8's compilers and collectors, in user and kernel mode. */
  cpuMilliseconds() {
    return sum(readdirSync(`/proc/${this.child.pid}/task`).map((thread) => this.threadMilliseconds(thread)));
  }

  threadMilliseconds(thread = this.child.pid) {
    return Number.parseInt(readFileSync(`/proc/${this.child.pid}/task/${thread}/schedstat`, 'utf8')) / 1e6;
  }

  /** `VmRSS` is the resident size, and `VmHWM` its peak. */
  bytes(field) {
    const status = readFileSync(`/proc/${this.child.pid}/status`, 'utf8');
    return new RegExp(`${field}:\\s*(\\d+)`).exec(status)[1] * 1024;
  }

  /** Node.js writes a profile only on an orderly exit. */
  async stop(signal = process.env.NODE_FLAGS ? 'SIGTERM' : 'SIGKILL') {
    this.child.kill(signal);
    await this.ended;
    running.delete(this);
  }
}

/**
 * Gives `use` a function that starts a driver for as long as a function needs it. Each start has a new copy of
 * `source`, which `prepare` may add to, at one path. They share a folder for caches, which is empty at first.
 */
export async function withStarts({ source, options = '', prepare }, use) {
  const folder = mkdtempSync(join(tmpdir(), 'mudlark-bench-'));
  folders.add(folder);
  const [mudlib, cache] = [join(folder, 'mudlib'), join(folder, 'cache')];
  async function start(driver, useRun, more) {
    remove(mudlib);
    cpSync(realpathSync(source), mudlib, {
      recursive: true,
      verbatimSymlinks: true,
      preserveTimestamps: true,
      filter: (path) => basename(path) !== '.git',
    });
    prepare?.(mudlib);
    const run = new Run(driver, { mudlib, cache, options, port: await freePort(), ...more });
    try {
      return await useRun(run);
    } finally {
      await run.stop();
    }
  }
  try {
    return await use(start);
  } finally {
    folders.delete(folder);
    remove(folder);
  }
}

/** Starts a driver once, with empty caches, and stops it when `use` is done. */
export const withDriver = (driver, setting, use) => withStarts(setting, (start) => start(driver, use));

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Measures the drivers in turn, `repeat` times over, leaving out those that are not set. `measure` gives
 * named figures. A ratio is the median of each turn's peer over Mudlark, since load changes between turns.
 */
export async function alternate(drivers, repeat, measure) {
  const runs = new Map(drivers.filter(Boolean).map((driver) => [driver, []]));
  for (let turn = 0; turn < repeat; turn++) {
    for (const [driver, figures] of runs) figures.push(await measure(driver));
  }
  const all = (driver, name) => runs.get(driver).map((figures) => figures[name]);
  const of = (driver, name) => (runs.has(driver) ? median(all(driver, name)) : undefined);
  const ratios = (peer, name) => all(MUDLARK, name).map((own, turn) => all(peer, name)[turn] / own);
  return { of, ratio: (peer, name) => (runs.has(peer) ? median(ratios(peer, name)) : undefined) };
}

/** Three significant digits, or a whole number; a dash for what was not measured. */
export function figure(number, unit = '') {
  if (!Number.isFinite(number)) return '-';
  return (number >= 99.95 ? Math.round(number).toLocaleString('en-US') : number.toPrecision(3)) + unit;
}

export function printRow(...cells) {
  console.log(`| ${cells.map((cell) => (typeof cell === 'string' ? cell : figure(cell))).join(' | ')} |`);
}

export function printHead(...titles) {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}

export const machine = () => `${cpus().length} x ${cpus()[0].model}, Node.js ${process.versions.node}`;

const verdict = (ratio, isMet) => (ratio === undefined ? '-' : isMet ? 'yes' : 'NO');

/** The last cells of a row of targets, for a speed that should be at least `least` times the peer's. */
export function timesPeer(ratio, least) {
  return [figure(ratio, 'x the speed'), `${least}x or more`, verdict(ratio, ratio >= least)];
}

/** A row of targets for a cost that should be at most `most` times LDMud's. */
export function costRow(title, results, name, unit, most) {
  const share = LDMUD ? 1 / results.ratio(LDMUD, name) : undefined;
  const figures = [MUDLARK, LDMUD].map((driver) => figure(results.of(driver, name), unit));
  const target = `${Number(most.toFixed(2))}x or less`;
  return [title, ...figures, figure(share, 'x the cost'), target, verdict(share, share <= most)];
}

/** A table of the figures that `titles` names, for Mudlark and LDMud. */
export function printComparison(heading, results, titles) {
  printHead(heading, 'Mudlark', 'LDMud', 'Mudlark / LDMud');
  for (const [name, title] of Object.entries(titles)) {
    const share = figure(1 / results.ratio(LDMUD, name), 'x');
    printRow(title, results.of(MUDLARK, name), results.of(LDMUD, name), share);
  }
}
