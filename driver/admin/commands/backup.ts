/** The store's command. */
import { resolve } from 'node:path';
import type { WorldStore } from '../../world/outside/world-store.ts';
import { refuse } from '../console/command.ts';
import type { Command } from '../console/command.ts';
import { counted } from '../display/text.ts';

export const backup = (store: Pick<WorldStore, 'backup'> | undefined): Command => ({
  usage: 'backup FILE',
  help: `Writes a consistent copy of the store, while the game goes on. A name that ends in .gz is compressed,
and an existing file is never replaced. "mudlark restore" reads it.`,
  async run(given, folder) {
    if (!store) refuse('There is no store: the driver runs without --store.');
    const file = resolve(folder, given);
    const keys = await store.backup(file);
    return { value: { file, keys }, text: `Wrote ${counted(keys, 'key')} to ${file}.` };
  },
});
