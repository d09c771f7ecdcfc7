/** The temporary folder of a run. */
import { lstatSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attempt } from '../world/files/files.ts';

const PREFIX = 'mudlark-test-';
const MILLISECONDS_UNTIL_STALE = 24 * 3_600_000;

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}

/** A signal must end a test at once, which leaves no time to tidy up. So a later run does. */
function sweep(): void {
  for (const entry of readdirSync(tmpdir()).filter((name) => new RegExp(`^${PREFIX}\\w{6}$`).test(name))) {
    const folder = join(tmpdir(), entry);
    attempt(() => Date.now() - lstatSync(folder).mtimeMs > MILLISECONDS_UNTIL_STALE && removeFolder(folder));
  }
}

export async function withScratch<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), PREFIX));
  try {
    sweep();
    return await use(folder);
  } finally {
    removeFolder(folder);
  }
}
