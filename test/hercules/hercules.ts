/** A game with some of Hercules' scripts, unchanged. It reads no other folders of npc than those that are named. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startQuietGame } from '../mudlib/game.ts';
import { standIns } from './stand-ins.ts';

export const DOMAIN = '/domains/hercules';
/** Scripts of every folder call its functions. */
const LIBRARY = 'other/Global_Functions.txt';
const read = (file: string) => readFileSync(file, 'latin1');

export interface Definition {
  map: string;
  name: string;
  values: string;
}

/** The NPCs that have a place and code of their own. */
export function definitionsOf(text: string): Definition[] {
  const heads = text.replace(/\/\*[^]*?\*\//g, '').matchAll(/^([\w@-]+),[\d,]*\tscript\t([^\t\n]+)\t(.*)/gm);
  return [...heads].map(([, map, name, values]) => ({ map, values, name: name.split('::').pop()!.trim() }));
}

/** Each of `paths` is a folder or a file in npc. */
export async function hercules(paths: string[]) {
  const root = process.env.HERCULES_SRC;
  if (!root) throw new Error('Set HERCULES_SRC to a copy of Hercules.');
  const names = paths.flatMap((path) =>
    path.endsWith('.txt')
      ? [path]
      : (readdirSync(join(root, 'npc', path), { recursive: true }) as string[])
          .filter((name) => name.endsWith('.txt'))
          .map((name) => `${path}/${name}`)
          .sort(),
  );
  const everything = [...new Set([LIBRARY, ...names])].map((name) => ({
    name,
    text: read(join(root, 'npc', name)),
  }));
  const manual = ['pre-re', 're']
    .map((edition) => read(join(root, `doc/constants_${edition}.md`)))
    .join('\n');
  const files = standIns(everything.map(({ text }) => text).join('\n'), manual);
  files['scripts.conf'] += everything.map(({ name }) => `\nnpc: ${name}`).join('');

  const game = await startQuietGame();
  for (const [name, text] of Object.entries(files)) game.write(`${DOMAIN}/${name}`, text);
  for (const { name, text } of everything) game.write(`${DOMAIN}/${name}`, Buffer.from(text, 'latin1'));
  game.write('cmds/wizard/visit.c', read('test/hercules/visit.c'));
  const player = await game.logInAdmin();
  let told = await player.type(`athena load ${DOMAIN}/scripts.conf`);
  const last = `${DOMAIN}/${everything.at(-1)!.name}`;
  for (let round = 0; !told.includes(`Loaded ${last}`) && !told.includes(`${last} was not loaded`); round++) {
    if (round > 5000) throw new Error(`The load does not end: ${told.slice(-1000)}`);
    game.wait(2);
    told += await player.heard();
  }
  // For OnInit.
  game.wait(60);
  await player.heard();

  const refusals = new Map<string, string[]>();
  const faults = told.matchAll(
    /\/domains\/hercules\/(\S+\.\w+):\d+(?::\d+)?: (?!Warning).*?(?= >|\s(Loaded )?\/domains\/hercules\/\S+(:\d|\.\s| was)|$)/g,
  );
  for (const [message, name] of faults)
    if (!told.includes(`Loaded ${DOMAIN}/${name}`))
      refusals.set(name, [...(refusals.get(name) ?? []), message]);
  for (const { name } of everything)
    if (!told.includes(`Loaded ${DOMAIN}/${name}`) && !refusals.has(name))
      refusals.set(name, [': It did not load.']);
  return { game, player, refusals, sources: everything.filter(({ name }) => names.includes(name)) };
}
