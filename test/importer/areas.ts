/** Small areas of our own, and a world to import them into. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importAreas } from '../../driver/cli/import/command.ts';
import { quietWorld } from '../mudlib/game.ts';
import { writeFiles } from '../support/files.ts';
import { scratchFolder } from '../support/store.ts';

const fixture = (name: string) => readFileSync(join('test/fixtures/import', name), 'utf8');

/** ROM 2.4 with an OLC header. Its room 102 leads to 200. */
export const FERRY = fixture('ferry.are');
/** Merc 2.2. Its room 200 leads to 102. */
export const OSIERS = fixture('osiers.are');

export function importer(world = quietWorld()) {
  const source = scratchFolder();
  async function run(files: Record<string, string | Buffer>, domain = 'fen', ...options: string[]) {
    writeFiles(source, Object.entries(files));
    let printed = '';
    const args = [join(source, Object.keys(files)[0]), '--domain', domain, '--world', world, ...options];
    const code = await importAreas(args, (text) => (printed += text));
    return `${printed}Exit code ${code}`;
  }
  const path = (name: string) => join(world, 'mudlib/domains/fen', name);
  return { world, source, run, path, read: (name: string) => readFileSync(path(name), 'utf8') };
}
