/**
 * Each upgrade has a folder in `data/upgrades`, with a copy of the world and a journal of every file before and
 * after. The folder is complete before the world is touched. The journal's name is the upgrade's stage, so one
 * rename moves it on, and whatever a kill interrupts can be finished or undone.
 */
import { existsSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { timeStamp } from '../../store/backup.ts';
import { syncFolder } from '../../store/folder.ts';
import { SETTINGS_FILE } from '../world-settings.ts';
import { copyFolder, ifThere, modeOf, readIfFile, replaceFile } from './disk.ts';
import { encodeRecord, loadData, loadName, loadText, readRecord, storeData } from './records.ts';
import type { RecordKind } from './records.ts';
import { ORIGIN_FILE } from './release.ts';
import type { StoreLock } from './store-lock.ts';

export interface Change {
  readonly name: string;
  /** Undefined where there is no such file. */
  readonly before: Buffer | undefined;
  readonly after: Buffer | undefined;
  readonly mode: number | undefined;
}

export interface Journal {
  readonly changes: readonly Change[];
  /** The digest of the store at the time. */
  readonly store: string;
  /** What `--store` named, if anything. */
  readonly storeFolder: string | undefined;
  /** What the check found before, by `errorKey()`. */
  readonly errors: readonly string[];
}

/** `restoring` is the part of an undo that brings back the store. */
const STAGES = ['upgrading', 'upgraded', 'restoring', 'undoing', 'undone'] as const;
export type Stage = (typeof STAGES)[number];

const JOURNAL: RecordKind<Journal> = {
  kind: 'Mudlark upgrade',
  format: 1,
  remedy: `Go back by hand to the mudlib and the other files beside it, and then delete it.`,
  parse: ({ changes, store, storeFolder, errors }) => ({
    changes: (changes as Record<string, unknown>[]).map(({ name, before, after, mode }) => ({
      name: loadName(name),
      before: before === undefined ? undefined : loadData(before),
      after: after === undefined ? undefined : loadData(after),
      mode: typeof mode === 'number' ? mode : undefined,
    })),
    store: loadText(store),
    storeFolder: storeFolder === undefined ? undefined : loadText(storeFolder),
    errors: (errors as unknown[]).map(loadText),
  }),
};

export function upgradesFolder(world: string): string {
  return join(world, 'data', 'upgrades');
}

/** They have a number and a time, and are given in their order. */
function keptFolders(world: string): string[] {
  return (ifThere(() => readdirSync(upgradesFolder(world))) ?? [])
    .filter((name) => /^\d+-\w+$/.test(name))
    .sort((one, other) => parseInt(one) - parseInt(other));
}

function copyWorld(world: string, store: string, target: string): void {
  const [mudlib, ...skipped] = [join(world, 'mudlib'), store, upgradesFolder(world)].map((folder) =>
    realpathSync(folder, 'buffer'),
  );
  copyFolder(mudlib, Buffer.from(join(target, 'mudlib')), skipped);
  for (const name of [SETTINGS_FILE, ORIGIN_FILE]) {
    const data = readIfFile(join(world, name));
    if (data) replaceFile(join(target, name), data, modeOf(join(world, name)));
  }
}

export class KeptCopy {
  private constructor(
    readonly folder: string,
    public stage: Stage,
  ) {}

  /** The last upgrade that has not been undone. */
  static latest(world: string): KeptCopy | undefined {
    for (const name of keptFolders(world).reverse()) {
      const folder = join(upgradesFolder(world), name);
      const stage = STAGES.find((each) => existsSync(join(folder, each)));
      if (stage && stage !== 'undone') return new KeptCopy(folder, stage);
    }
    return undefined;
  }

  static async make(world: string, store: StoreLock, journal: Journal): Promise<KeptCopy> {
    const parent = upgradesFolder(world);
    const draft = new KeptCopy(join(parent, 'incomplete'), 'upgrading');
    const number = parseInt(keptFolders(world).at(-1) ?? '0') + 1;
    const copy = new KeptCopy(join(parent, `${number}-${timeStamp()}`), 'upgrading');
    const changes = journal.changes.map(({ before, after, ...rest }) => ({
      ...rest,
      before: before && storeData(before),
      after: after && storeData(after),
    }));
    rmSync(draft.folder, { recursive: true, force: true });
    try {
      mkdirSync(draft.folder, { recursive: true, mode: 0o700 });
      copyWorld(world, store.folder, draft.folder);
      await store.backUp(draft.storeBackup);
      replaceFile(join(draft.folder, draft.stage), encodeRecord(JOURNAL, { ...journal, changes }));
      await syncFolder(draft.folder);
      renameSync(draft.folder, copy.folder);
    } finally {
      rmSync(draft.folder, { recursive: true, force: true });
    }
    for (const folder of [parent, dirname(parent)]) await syncFolder(folder);
    return copy;
  }

  get storeBackup(): string {
    return join(this.folder, 'store.jsonl.gz');
  }

  readJournal(): Journal {
    return readRecord(join(this.folder, this.stage), JOURNAL) as Journal;
  }

  async enter(stage: Stage): Promise<void> {
    renameSync(join(this.folder, this.stage), join(this.folder, stage));
    this.stage = stage;
    await syncFolder(this.folder);
  }
}
