/**
 * Waits for a change that can matter to the tests: in a file that they have read or missed, or in the list of
 * test files. It polls, since a running game writes all over its mudlib, and not every disk sends events.
 */
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stampOfFile } from '../world/files/mirror.ts';
import type { Mirror } from '../world/files/mirror.ts';

const MILLISECONDS_BETWEEN_LOOKS = 200;
/** Looking takes no more than one part in this many of the time. */
const IDLE_FACTOR = 20;
/** What a running game keeps writing. */
const GAME_DATA = /\.(o|log)$|(^|\/)logs?\//;

export class Dependencies {
  private readonly stamps = new Map<string, string>();
  private readonly written = new Set<string>();

  add(path: string, stamp = stampOfFile(path)): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stamp);
  }

  addFetched(mudlib: string, { changed, fetched }: Mirror): void {
    for (const [name, stamp] of fetched) {
      const isSource = /\.[ch]$/.test(name);
      if (!isSource && (changed.has(name) || GAME_DATA.test(name))) this.written.add(join(mudlib, name));
      this.add(join(mudlib, name), stamp);
    }
  }

  /** Gives the path that has changed, or what `findOther` has found. */
  async untilChanged(findOther: () => string | undefined): Promise<string> {
    const watched = [...this.stamps].filter(([path]) => !this.written.has(path));
    for (;;) {
      const start = performance.now();
      const changed = watched.find(([path, stamp]) => stampOfFile(path) !== stamp)?.[0] ?? findOther();
      // After a change too, since an editor saves in several steps.
      await sleep(
        Math.max(MILLISECONDS_BETWEEN_LOOKS, changed ? 0 : (performance.now() - start) * IDLE_FACTOR),
      );
      if (changed) return changed;
    }
  }
}
