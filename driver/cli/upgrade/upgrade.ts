/** The course of an upgrade: plan, keep a copy, change the files, check. */
import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { counted } from '../check.ts';
import { readWorld } from '../world-settings.ts';
import { applyChanges, checkAccess } from './apply.ts';
import { modeOf, readIfFile, unusedPath } from './disk.ts';
import { UpgradeError } from './error.ts';
import { KeptCopy, upgradesFolder } from './journal.ts';
import type { Change } from './journal.ts';
import { changesOf, isConflict, planUpgrade } from './plan.ts';
import type { Step } from './plan.ts';
import { ageOf, encodeOrigin, ORIGIN_FILE, originOf } from './release.ts';
import type { Origin, Release } from './release.ts';
import { commandFor, describeConflicts, describePlan, describeSetAside } from './report.ts';
import type { Say } from './report.ts';
import { Settlements } from './settlements.ts';
import type { Choice } from './settlements.ts';
import { refuseRoot, StoreLock } from './store-lock.ts';
import type { Place } from './store-lock.ts';
import { checkAfter, errorsBefore } from './verdict.ts';

export const EXIT = { done: 0, unchanged: 1, newErrors: 2 };

export interface Request extends Place {
  readonly isDryRun: boolean;
  readonly choices: readonly Choice[];
}

interface Proposal {
  readonly steps: readonly Step[];
  readonly conflicts: readonly Step[];
  /** Empty if the world is up to date. */
  readonly changes: readonly Change[];
  readonly settlements: Settlements;
}

const UP_TO_DATE = 'The world has the mudlib of this Mudlark already.';

/** Why the world can be neither started nor upgraded anew, if so. */
export function unfinishedWork(place: Place): string | undefined {
  // Also false for a user who may not look into data/, whom the store refuses.
  if (!existsSync(upgradesFolder(place.world))) return undefined;
  const stage = KeptCopy.latest(place.world)?.stage ?? 'upgraded';
  if (stage === 'upgraded') return undefined;
  const undo = commandFor(place, '--undo');
  return stage === 'upgrading'
    ? `An upgrade of this world has not finished. Nothing is lost.\nTo finish it: ${commandFor(place)}\nTo go back:   ${undo}`
    : `The undoing of an upgrade has not finished. Nothing is lost.\nTo finish it: ${undo}`;
}

function conflictsFolder(world: string): string {
  return join(upgradesFolder(world), 'conflicts');
}

function originToUpgrade(world: string, release: Release): Origin {
  const origin = originOf(world);
  if (origin && ageOf(origin, release) === 'newer')
    throw new UpgradeError(
      `The world's mudlib comes from a newer Mudlark (${origin.version}) than this one (${release.version}). Install that or a later one. Nothing was changed.`,
    );
  // This comes second, as a newer world may have keys that this driver does not know.
  readWorld(world);
  if (origin) return origin;
  throw new UpgradeError(
    `${world} has no ${ORIGIN_FILE}, and its mudlib is not the shipped one. Nothing was changed.`,
  );
}

function propose({ world, choices }: Request, release: Release, say: Say): Proposal {
  const origin = originToUpgrade(world, release);
  const shipped = [...origin.files.keys(), ...release.files.keys()];
  const settlements = new Settlements(world, conflictsFolder(world), choices, shipped);
  const steps = planUpgrade(world, origin, release, settlements.settle);
  const changes = steps.flatMap((step) => changesOf(world, step));
  if (ageOf(origin, release) === 'older') {
    const path = join(world, ORIGIN_FILE);
    const before = readIfFile(path);
    if (!before) say(`The world has no ${ORIGIN_FILE}, so it is taken to come from the first release.`);
    changes.push({ name: ORIGIN_FILE, before, after: encodeOrigin(release, origin), mode: modeOf(path) });
  }
  return { steps, conflicts: steps.filter(isConflict), changes, settlements };
}

function preview(request: Request, release: Release, say: Say): number {
  const { steps, conflicts, changes } = propose(request, release, say);
  if (changes.length === 0) {
    say(UP_TO_DATE);
    return EXIT.done;
  }
  describePlan(steps, true).forEach(say);
  if (conflicts.length > 0)
    say(
      `${counted(conflicts.length, 'conflict')} would stop the upgrade. Without --dry-run, it says how to settle each.`,
    );
  say('This was a dry run. Nothing was changed.');
  return conflicts.length > 0 ? EXIT.unchanged : EXIT.done;
}

async function finish(place: Place, copy: KeptCopy, say: Say): Promise<number> {
  const { world } = place;
  const { changes, errors } = copy.readJournal();
  describeSetAside(await applyChanges(world, changes, copy.folder)).forEach(say);
  if (existsSync(conflictsFolder(world)))
    renameSync(conflictsFolder(world), unusedPath(join(copy.folder, 'conflicts')));
  // The check is part of the upgrade, so that a kill does not skip it.
  const { lines, isWorse } = checkAfter(world, errors);
  await copy.enter('upgraded');
  say(`The world is upgraded. Its former files and store are kept in ${copy.folder}`);
  lines.forEach(say);
  if (isWorse) say('Correct the errors before you start the game, or go back.');
  say(`To go back: ${commandFor(place, '--undo')}`);
  return isWorse ? EXIT.newErrors : EXIT.done;
}

async function begin(request: Request, release: Release, lock: StoreLock, say: Say): Promise<number> {
  const { world } = request;
  const { steps, conflicts, changes, settlements } = propose(request, release, say);
  if (conflicts.length > 0) {
    for (const path of settlements.save(conflicts))
      say(`A draft that you edited no longer applies, and is now in ${path}`);
    describeConflicts(request, conflicts, settlements).forEach(say);
    return EXIT.unchanged;
  }
  if (changes.length === 0) {
    say(UP_TO_DATE);
    return EXIT.done;
  }
  checkAccess(world, changes);
  const journal = {
    changes,
    errors: errorsBefore(world, steps),
    store: await lock.digest(),
    storeFolder: request.store,
  };
  const copy = await KeptCopy.make(world, lock, journal);
  describePlan(steps, false).forEach(say);
  return finish(request, copy, say);
}

/** Gives the exit code. */
export async function upgradeWorld(request: Request, release: Release, say: Say): Promise<number> {
  const { world, isDryRun } = request;
  const unfinished = unfinishedWork(request);
  if (unfinished && (isDryRun || KeptCopy.latest(world)?.stage !== 'upgrading'))
    throw new UpgradeError(unfinished);
  if (isDryRun) return preview(request, release, say);
  originToUpgrade(world, release);
  refuseRoot(request);
  return StoreLock.during(request, async (lock) => {
    const copy = KeptCopy.latest(world);
    if (copy?.stage !== 'upgrading') return begin(request, release, lock, say);
    say('Finishing the upgrade that was interrupted.');
    const code = await finish(request, copy, say);
    // The driver may have been replaced since.
    const isBehind = ageOf(originToUpgrade(world, release), release) === 'older';
    return code === EXIT.done && isBehind ? begin(request, release, lock, say) : code;
  });
}
