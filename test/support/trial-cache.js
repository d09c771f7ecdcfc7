// Keeps a runner's programs out of the user's cache. Two runs with the same TRIAL_CACHE share theirs.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

if (!process.env.TRIAL_CACHE) {
  const folder = mkdtempSync(join(tmpdir(), 'mudlark-cache-'));
  process.env.TRIAL_CACHE = folder;
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
}
process.env.XDG_CACHE_HOME = resolve(process.env.INIT_CWD ?? '.', process.env.TRIAL_CACHE);
