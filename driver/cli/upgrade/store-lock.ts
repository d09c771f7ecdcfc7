/** Holding a world's store proves that its game is stopped, and keeps it and other upgrades from starting. */
import { statSync } from 'node:fs';
import { ConsoleClient } from '../../admin/console/client.ts';
import { CommandError } from '../../admin/console/command.ts';
import { entriesOf, writeBackup } from '../../store/backup.ts';
import { explained, StoreInUse } from '../../store/error.ts';
import { openData } from '../../store/folder.ts';
import type { Database } from '../../store/folder.ts';
import { readWorld } from '../world-settings.ts';
import { ifThere } from './disk.ts';
import { UpgradeError } from './error.ts';
import { digestOf } from './records.ts';

export interface Place {
  readonly world: string;
  /** For a game that is started with `--store`. */
  readonly store?: string;
}

export function storeOf({ world, store }: Place): string {
  return store ?? (readWorld(world).config.store as string);
}

/** The console also tells of a game that was started on another store. */
async function answersOnConsole(world: string): Promise<boolean> {
  const { console: socket } = readWorld(world).admin;
  try {
    if (socket !== undefined) (await ConsoleClient.connect(socket)).close();
    return socket !== undefined;
  } catch (error) {
    if (error instanceof CommandError) return false;
    throw error;
  }
}

export function refuseRoot(place: Place): void {
  const { uid } = ifThere(() => statSync(storeOf(place))) ?? statSync(place.world);
  if (process.getuid?.() === 0 && uid !== 0)
    throw new UpgradeError(
      `The world belongs to user ${uid}, who could not write the files that root makes. Run this as that user: sudo -u '#${uid}' mudlark upgrade ...`,
    );
}

export class StoreLock {
  private constructor(
    readonly folder: string,
    private readonly database: Database,
  ) {}

  static async during<Result>(place: Place, action: (lock: StoreLock) => Promise<Result>): Promise<Result> {
    const running = `The game in ${place.world} is running. Stop it first. Nothing was changed.`;
    if (await answersOnConsole(place.world)) throw new UpgradeError(running);
    const folder = storeOf(place);
    const database = await openData(folder).catch((error: unknown) => {
      throw error instanceof StoreInUse
        ? new UpgradeError(`${error.message} If the game is running, stop it first. Nothing was changed.`)
        : error;
    });
    try {
      return await action(new StoreLock(folder, database));
    } finally {
      await database.close();
    }
  }

  digest(): Promise<string> {
    return explained(`Cannot read the store ${this.folder}`, async () => {
      let digest = '';
      for await (const entries of entriesOf(this.database))
        for (const entry of entries) digest = digestOf([digest, ...entry]);
      return digest;
    });
  }

  async backUp(file: string): Promise<void> {
    await writeBackup(entriesOf(this.database), file, false);
  }
}
