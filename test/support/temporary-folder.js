/** One folder for all the temporary files of a run. It is in memory if it can be: each game is hundreds of files. */
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MEMORY = '/dev/shm';
const ENOUGH_BYTES = 2 ** 30;

function isMemoryUsable() {
  if (process.platform !== 'linux' || process.env.TMPDIR || !existsSync(MEMORY)) return false;
  // The tests of the ERQ run scripts that they have written.
  const isRestricted = / \/dev\/shm \S+ (ro|\S*noexec)/.test(readFileSync('/proc/mounts', 'utf8'));
  const { bavail, bsize } = statfsSync(MEMORY);
  return !isRestricted && bavail * bsize >= ENOUGH_BYTES;
}

export default function setup() {
  const folder = mkdtempSync(join(isMemoryUsable() ? MEMORY : tmpdir(), 'tests-'));
  // Some tests act as another user.
  chmodSync(folder, 0o1777);
  process.env.TMPDIR = folder;
  process.env.XDG_CACHE_HOME = join(folder, 'cache');
  // Vitest skips its own teardown after Ctrl-C.
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
}
