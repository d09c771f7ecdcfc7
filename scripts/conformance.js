// Runs LDMud's own test suites against Mudlark: LDMUD_SRC=/path/to/ldmud npm run conformance [-- SUITE...]
//
// Each suite goes through LDMud's test/run.sh in a temporary copy. The script fixes its ports, so the driver
// is started by a wrapper that puts a free loopback port in their place.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import '../test/support/trial-cache.js';

const SECONDS_PER_SUITE = Number(process.env.SUITE_SECONDS ?? 120);
const source = process.env.LDMUD_SRC;
if (!source || !existsSync(join(source, 'test/run.sh'))) {
  console.error('Set LDMUD_SRC to a checkout of LDMud 3.6.8.');
  process.exit(2);
}

const all = readdirSync(join(source, 'test')).filter((name) => /^t-(?!python)/.test(name));
const suites = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = suites.filter((suite) => !all.includes(suite));
if (unknown.length > 0) {
  console.error(`There is no suite ${unknown.join(', ')}. There are: ${all.join(' ')}`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'mudlark-conformance-'));
const wrapper = join(folder, 'driver');
writeFileSync(
  wrapper,
  `#!/bin/sh
for word; do shift; if [ "$word" = "$PORT" ]; then word=0; fi; set -- "$@" "$word"; done
exec "$REAL_DRIVER" --hostaddr 127.0.0.1 "$@"
`,
  { mode: 0o755 },
);
const env = { ...process.env, DRIVER: wrapper, REAL_DRIVER: resolve('bin/mudlark') };
const running = new Set();
const stop = (child) => process.kill(-child.pid, 'SIGKILL');
process.on('SIGINT', () => {
  running.forEach(stop);
  process.exit(130);
});

/** Two runs of run.sh cannot share a folder, so each worker has a copy. */
async function work(copy, queue, failures) {
  for (const name of ['test', 'mudlib'])
    cpSync(join(source, name), join(copy, name), { recursive: true, verbatimSymlinks: true });
  const cwd = join(copy, 'test');
  for (let suite = queue.shift(); suite; suite = queue.shift()) {
    const child = spawn('sh', ['run.sh', suite], { cwd, env, stdio: 'ignore', detached: true });
    running.add(child);
    const timer = setTimeout(() => stop(child), SECONDS_PER_SUITE * 1000);
    const [code] = await once(child, 'exit');
    clearTimeout(timer);
    running.delete(child);
    if (code === 0) continue;
    const log = join(cwd, 'log', `result.${suite}`);
    failures.push(`${suite}${code === null ? ' (timed out)' : ''}: ${log}.{out,err,log}`);
    if (suites.length === 1 && existsSync(`${log}.err`)) process.stdout.write(readFileSync(`${log}.err`));
  }
}

const queue = [...suites];
const failures = [];
// Most suites wait for timers more than they compute.
const workers = Math.min(suites.length, 2 * availableParallelism());
await Promise.all(
  Array.from({ length: workers }, (_, index) => work(join(folder, `${index}`), queue, failures)),
);

for (const failure of failures.sort()) console.log(`FAILED ${failure}`);
console.log(`${suites.length - failures.length} of ${suites.length} suites pass; Python's are left out.`);
if (failures.length === 0) rmSync(folder, { recursive: true });
process.exit(failures.length ? 1 : 0);
