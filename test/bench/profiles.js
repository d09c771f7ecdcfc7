// Cuts one phase out of V8's profile of a whole run, and prints where its main thread spent the time.
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { figure, here, printHead, printRow, sum } from './support.js';

const ROWS = Number(process.env.PROFILE_ROWS ?? 30);

/** V8 stamps samples with the clock of `process.hrtime()`, in microseconds. */
const toProfileTime = (time) => Number(process.hrtime.bigint() / 1000n) + (time - performance.now()) * 1000;

/** The source file of each line of the bundle, from the comments that esbuild leaves. */
function filesOfLines() {
  let file = 'the bundle';
  return readFileSync(here('../../dist/main.js'), 'utf8')
    .split('\n')
    .map((line) => (file = /^\s*\/\/ ((?:driver|node_modules)\/\S+)$/.exec(line)?.[1] ?? file));
}

function cut(profile, [from, to]) {
  const kept = { ...profile, startTime: from, endTime: to, samples: [], timeDeltas: [] };
  let time = profile.startTime;
  for (const [index, delta] of profile.timeDeltas.entries()) {
    time += delta;
    if (time < from || time > to) continue;
    kept.samples.push(profile.samples[index]);
    kept.timeDeltas.push(delta);
  }
  return kept;
}

/** Each sample that is not idle: its milliseconds, and its frames from the innermost outward. */
function busySamples({ nodes, samples, timeDeltas }) {
  const files = filesOfLines();
  const frames = new Map();
  for (const { id, callFrame } of nodes) {
    const { url, lineNumber, functionName } = callFrame;
    const isBundled = url.endsWith('dist/main.js');
    const isEmitted = !isBundled && lineNumber >= 0 && !/^(node|file|wasm):|^\//.test(url);
    const file = isBundled ? files[lineNumber] : isEmitted ? 'emitted code' : url || functionName;
    const folder = isBundled
      ? dirname(file)
      : (/^(node|wasm):/.exec(url)?.[1] ?? (url || isEmitted ? file : 'V8 and native'));
    const place = isBundled ? `${file}, dist/main.js:${lineNumber + 1}` : url;
    frames.set(id, {
      name: isEmitted ? file : `${functionName || '(anonymous)'} ${place}`.trim(),
      file,
      folder,
    });
  }
  for (const { id, children = [] } of nodes) {
    for (const child of children) frames.get(child).caller = frames.get(id);
  }
  return samples
    .map((id, index) => {
      const stack = [];
      for (let frame = frames.get(id); frame.caller; frame = frame.caller) stack.push(frame);
      return { stack, milliseconds: timeDeltas[index] / 1000 };
    })
    .filter(({ stack }) => stack.length > 0 && stack[0].name !== '(idle)');
}

function printShares(title, samples, keysOf) {
  const times = new Map();
  for (const { stack, milliseconds } of samples) {
    for (const key of new Set(keysOf(stack))) times.set(key, (times.get(key) ?? 0) + milliseconds);
  }
  const total = sum(samples.map(({ milliseconds }) => milliseconds));
  printHead('Share', 'ms', title);
  for (const [key, time] of [...times].toSorted((a, b) => b[1] - a[1]).slice(0, ROWS))
    printRow(`${((100 * time) / total).toFixed(1)}%`, time, key);
}

export class Profiles {
  folder = mkdtempSync(join(tmpdir(), 'mudlark-profile-'));

  /** What makes Node.js write the profile `name`. */
  flags(name) {
    return ['--cpu-prof', `--cpu-prof-dir=${this.folder}`, `--cpu-prof-name=${name}.cpuprofile`];
  }

  report(name, title, { span, cpu }) {
    const whole = JSON.parse(readFileSync(join(this.folder, `${name}.cpuprofile`), 'utf8'));
    const profile = cut(whole, span.map(toProfileTime));
    const file = join(this.folder, `${title}.cpuprofile`);
    writeFileSync(file, JSON.stringify(profile));
    const samples = busySamples(profile);
    const busy = sum(samples.map(({ milliseconds }) => milliseconds));
    console.log(
      `\n## ${title}: main thread ${figure(busy)} ms, CPU of all threads ${figure(cpu)} ms, in ${file}`,
    );
    printShares('Self time by folder', samples, ([frame]) => [frame.folder]);
    printShares('Self time by file', samples, ([frame]) => [frame.file]);
    printShares('Self time by function', samples, ([frame]) => [frame.name]);
    printShares('With what it calls, by file', samples, (stack) => stack.map((frame) => frame.file));
  }
}
