/** How the driver sets V8 up. Each case is a process of its own, since flags and priorities cannot be undone. */
import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const IMPORTS = `
  import { readdirSync } from 'node:fs';
  import { getPriority } from 'node:os';
  import { getHeapSpaceStatistics } from 'node:v8';
  import { tuneEngine } from './driver/cli/engine/tuning.ts';
  import { sizeYoungGeneration } from './driver/cli/engine/young-generation.ts';`;

function answerOf(code: string, ...nodeFlags: string[]) {
  const contents = `${IMPORTS} tuneEngine(); console.log(JSON.stringify((() => { ${code} })()));`;
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    platform: 'node',
    write: false,
  }).outputFiles;
  const { stdout, stderr } = spawnSync(process.execPath, nodeFlags, { input: text, encoding: 'utf8' });
  // V8 says so if it does not know a flag.
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

/** The peak in MiB while 30 MB survive. Some versions of V8 would shrink it again, or bypass it. */
const youngSize = (compilations: number) => `
  require('node:v8').setFlagsFromString('--no-allocation-site-pretenuring');
  const kept = [];
  let peak = 0;
  for (let index = 0; index < 200_000; index++) {
    kept.push(new Array(16).fill(index));
    if (index % 1000 !== 0) continue;
    sizeYoungGeneration(${compilations});
    peak = Math.max(peak, getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_size);
  }
  return peak / 2 ** 20;`;

test('the young generation of a small world stays small, unless it compiles much or the admin sizes it', () => {
  const small = answerOf(youngSize(0));
  expect(answerOf(youngSize(1000))).toBeGreaterThan(1.5 * small);
  expect(answerOf(youngSize(0), '--max-semi-space-size=16')).toBeGreaterThan(1.5 * small);
});

test.runIf(process.platform === 'linux')("V8's threads yield to the game where cores are few", () => {
  const yielding = `return readdirSync('/proc/self/task').filter((id) => getPriority(+id) > getPriority()).length;`;
  expect(answerOf(yielding) >= 4).toBe(availableParallelism() <= 4);
  expect(answerOf(yielding, '--v8-pool-size=2')).toBe(0);
});
