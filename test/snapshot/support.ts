/** Snapshots of worlds in this process. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSnapshot, replaceFile, withFile } from '../../driver/world/snapshot/file.ts';
import { makeWorld } from '../support/world.ts';
import type { TestWorld } from '../support/world.ts';

export const lpc = (name: string) => readFileSync(new URL(`lpc/${name}`, import.meta.url), 'utf8');

export function snapshotOf(mud: TestWorld): string {
  const path = join(mud.folder, 'world.snapshot');
  replaceFile(path, (descriptor) => mud.world.snapshots.write(descriptor));
  return path;
}

/** The new world's mudlib has only the test master, so nothing can come from the files. */
export function resume(path: string, now: number, config = {}): TestWorld {
  const mud = makeWorld({}, config);
  mud.clock.stall((now - mud.clock.now()) / 1000);
  mud.world.snapshots.restore(withFile(path, 'r', readSnapshot));
  mud.world.restarts.resume();
  mud.world.start();
  return mud;
}

export function restarted(mud: TestWorld, { config = {}, gap = 0 } = {}): TestWorld {
  return Object.assign(resume(snapshotOf(mud), mud.clock.now() + gap * 1000, config), {
    cases: mud['cases'],
  });
}
