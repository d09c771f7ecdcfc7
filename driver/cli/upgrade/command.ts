/** `mudlark upgrade`. */
import { resolve } from 'node:path';
import { isSystemError } from '../../world/files/files.ts';
import { UsageError } from '../arguments.ts';
import type { Option } from '../arguments.ts';
import { runSubcommand } from '../subcommand.ts';
import type { Subcommand } from '../subcommand.ts';
import { findWorld } from '../world-settings.ts';
import { UpgradeError } from './error.ts';
import { shippedRelease } from './release.ts';
import type { Release } from './release.ts';
import type { Say } from './report.ts';
import type { Choice } from './settlements.ts';
import { undoUpgrade } from './undo.ts';
import { EXIT, unfinishedWork, upgradeWorld } from './upgrade.ts';

interface Settings {
  readonly shipped: () => Release;
  readonly say: Say;
  readonly choices: Choice[];
  folder?: string;
  store?: string;
  readonly storeChoices: Set<'restore' | 'keep'>;
  isDryRun: boolean;
  isUndo: boolean;
}

function storeOption(choice: 'restore' | 'keep', help: string): Option<Settings> {
  return {
    names: [`--${choice}-store`],
    help,
    apply: ({ storeChoices }) => storeChoices.add(choice),
  };
}

async function run(settings: Settings): Promise<number> {
  const { folder = findWorld(), storeChoices, choices, isUndo, say } = settings;
  if (folder === undefined) throw new UsageError('There is no world here. Name its folder.');
  if (storeChoices.size > Number(isUndo))
    throw new UsageError('One of --restore-store and --keep-store goes with --undo.');
  if (isUndo && choices.length > 0) throw new UsageError('--keep and --take do not go with --undo.');
  const world = resolve(folder);
  if (findWorld(world) !== world)
    throw new UpgradeError(`There is no world in ${folder}: it has no mudlark.toml.`);
  const request = { ...settings, world, storeChoice: [...storeChoices].at(0) };
  try {
    if (!isUndo) return await upgradeWorld(request, settings.shipped(), say);
    await undoUpgrade(request, say);
    return EXIT.done;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const hint = error.code === 'EACCES' ? ' Run this as the user who runs the game.' : '';
    throw new UpgradeError(
      `Cannot go on: ${error.message}.${hint}\n${unfinishedWork(request) ?? 'Nothing is lost.'}`,
    );
  }
}

const UPGRADE: Subcommand<Settings> = {
  usage: 'upgrade [DIR] [options]',
  summary: `Merges this Mudlark's mudlib into the world in DIR, or around the current folder, and keeps your edits.
The game must be stopped. A copy of the world goes to data/upgrades, and "mudlark check" runs afterwards.
Exit codes: 0 if all merged; 1 on a conflict or a refusal; 2 if the upgraded world has new errors.`,
  options: [
    {
      names: ['-n', '--dry-run'],
      help: 'Only show what would be done. The game may be running.',
      apply: (settings) => (settings.isDryRun = true),
    },
    {
      names: ['--keep'],
      value: 'PATH',
      help: 'Keep your version of a file, or of the conflicts in a folder.',
      apply: ({ choices }, given) => choices.push({ given, side: 'own' }),
    },
    {
      names: ['--take'],
      value: 'PATH',
      help: 'Take the shipped version instead.',
      apply: ({ choices }, given) => choices.push({ given, side: 'next' }),
    },
    {
      names: ['--undo'],
      help: 'Go back to before the last upgrade.',
      apply: (settings) => (settings.isUndo = true),
    },
    storeOption('restore', 'With --undo: bring back the store of that time too.'),
    storeOption('keep', 'With --undo: leave the store as it is.'),
    {
      names: ['--store'],
      value: 'DIR',
      help: 'The store, if the game is started with --store.',
      apply: (settings, folder) => (settings.store = resolve(folder)),
    },
  ],
  takeOperand(settings, word) {
    if (settings.folder !== undefined)
      throw new UsageError(`Name one folder, not ${settings.folder} and ${word}.`);
    settings.folder = word;
  },
  run,
};

export function upgrade(
  args: readonly string[],
  shipped: () => Release = shippedRelease,
  say: Say = (line) => process.stdout.write(`${line}\n`),
): Promise<number> {
  const settings: Settings = {
    shipped,
    say,
    choices: [],
    storeChoices: new Set(),
    isDryRun: false,
    isUndo: false,
  };
  return runSubcommand(UPGRADE, settings, args);
}
