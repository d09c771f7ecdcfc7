/** Takes back the last upgrade, or the part of one that was done. */
import { join } from 'node:path';
import { restoreBackup } from '../../store/backup.ts';
import { applyChanges, checkAccess, outcomeOf, reversed } from './apply.ts';
import { isSameData, readIfFile } from './disk.ts';
import { UpgradeError } from './error.ts';
import { KeptCopy, upgradesFolder } from './journal.ts';
import type { Change } from './journal.ts';
import { ORIGIN_FILE } from './release.ts';
import { commandFor, describeSetAside } from './report.ts';
import type { Say } from './report.ts';
import { refuseRoot, StoreLock, storeOf } from './store-lock.ts';
import type { Place } from './store-lock.ts';

export interface UndoRequest extends Place {
  readonly isDryRun: boolean;
  /** What becomes of a store that has changed since. */
  readonly storeChoice?: 'restore' | 'keep';
}

function copyToUndo(world: string): KeptCopy {
  const copy = KeptCopy.latest(world);
  if (!copy) throw new UpgradeError(`There is no upgrade to undo in ${upgradesFolder(world)}.`);
  const origin = copy.readJournal().changes.find(({ name }) => name === ORIGIN_FILE);
  if (copy.stage === 'upgraded' && origin && !isSameData(origin.after, readIfFile(join(world, ORIGIN_FILE))))
    throw new UpgradeError(
      `The world's ${ORIGIN_FILE} is not the one that the upgrade in ${copy.folder} left. Nothing was changed.`,
    );
  return copy;
}

function describe(world: string, change: Change): string {
  const note = outcomeOf(world, change).displaced ? ' (your later edit is set aside)' : '';
  return `${(change.after ? 'restore' : 'delete').padEnd(9)}${change.name}${note}`;
}

/** The new mudlib may have converted records, which the former one then refuses. */
function askAboutStore(place: Place): never {
  throw new UpgradeError(
    [
      'The game has run since the upgrade, and the former mudlib may refuse what the new one has stored. Nothing was changed.',
      `To go back with the store as it was then, without the play since: ${commandFor(place, '--undo', '--restore-store')}`,
      `To go back with the store as it is now: ${commandFor(place, '--undo', '--keep-store')}`,
    ].join('\n'),
  );
}

export async function undoUpgrade(given: UndoRequest, say: Say): Promise<void> {
  const { world, storeChoice } = given;
  const copy = copyToUndo(world);
  const journal = copy.readJournal();
  const request = { ...given, store: given.store ?? journal.storeFolder };
  const changes = reversed(journal.changes);
  if (request.isDryRun) {
    for (const change of changes) say(describe(world, change));
    return say('This was a dry run. Nothing was changed.');
  }
  refuseRoot(request);
  checkAccess(world, changes);
  if (copy.stage === 'upgrading' || copy.stage === 'upgraded') {
    await StoreLock.during(request, async (lock) => {
      const hasChanged = (await lock.digest()) !== journal.store;
      if (hasChanged && !storeChoice) askAboutStore(request);
      await copy.enter(hasChanged && storeChoice === 'restore' ? 'restoring' : 'undoing');
    });
  }
  if (copy.stage === 'restoring') {
    // --keep-store is the way out if the backup turns out to be damaged.
    if (storeChoice !== 'keep') {
      const { replaced } = await restoreBackup(storeOf(request), copy.storeBackup, true);
      say(`The store is as it was before the upgrade.${replaced ? ` What it held is in ${replaced}` : ''}`);
    }
    await copy.enter('undoing');
  }
  await StoreLock.during(request, async () => {
    describeSetAside(await applyChanges(world, changes, copy.folder)).forEach(say);
    await copy.enter('undone');
  });
  say('The upgrade is undone.');
}
