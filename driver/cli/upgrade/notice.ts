/** What `mudlark start` has to say about the world's mudlib. Only a half-changed one keeps it from starting. */
import { isSystemError } from '../../world/files/files.ts';
import { UpgradeError } from './error.ts';
import { ageOf, originOf } from './release.ts';
import type { Release } from './release.ts';
import { commandFor } from './report.ts';
import type { Place } from './store-lock.ts';
import { unfinishedWork } from './upgrade.ts';

/** One line, if any. */
export function noticeAtStart(place: Place, shipped: () => Release): string | undefined {
  const unfinished = unfinishedWork(place);
  if (unfinished) throw new UpgradeError(unfinished);
  try {
    const origin = originOf(place.world);
    const age = origin && ageOf(origin, shipped());
    if (age === 'older')
      return `This Mudlark has a newer mudlib than the world. To see what would change: ${commandFor(place, '--dry-run')}`;
    return age === 'newer'
      ? `The world's mudlib comes from a newer Mudlark (${origin?.version}), and may need it.`
      : undefined;
  } catch (error) {
    if (error instanceof UpgradeError || isSystemError(error))
      return `The world cannot be upgraded: ${error.message}`;
    throw error;
  }
}
