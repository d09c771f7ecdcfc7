// parse_string() with the mudlib's grammar for Athena scripts, and the efuns for packets. The best of five runs.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const mudlib = mkdtempSync(join(tmpdir(), 'mudlark-bench-'));
cpSync(here('parsing'), mudlib, { recursive: true });
cpSync(here('../../mudlib/languages/athena/grammar.h'), join(mudlib, 'grammar.h'));
const options = '-Mmaster -u-1 -N --hostaddr 127.0.0.1 -E 1000000000 -f run 0'.split(' ');
const run = spawnSync(here('../../bin/mudlark'), ['-m', mudlib, ...options], {
  encoding: 'utf8',
  timeout: 120_000,
  killSignal: 'SIGKILL',
});
rmSync(mudlib, { recursive: true });
if (run.status !== 0) {
  console.error(run.stdout + run.stderr);
  process.exit(1);
}
for (const [, figures] of run.stdout.matchAll(/^BENCH (.*)/gm)) console.log(figures);
