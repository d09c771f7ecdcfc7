/** Three rooms of the wizard Ada's, in which Bob, a player, meets her scripted mobs. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { startQuietGame } from '../game.ts';

export const HOME = '/players/ada';
export const ITEMS = '/domains/estuary/items';

export const lpc = (base: string, body: string, rest = '') =>
  `#include <mudlib.h>\ninherit ${base};\n${rest}\nprotected void create() { ::create(); ${body} }\n`;

export const mobile = (name: string, ...lines: string[]) =>
  ['>mobile', `short ${/^[aeiou]/.test(name) ? 'an' : 'a'} ${name}`, ...lines, ''].join('\n');

export const SYSTEM_TESTS = readFileSync(new URL('systems.test.ts', import.meta.url), 'utf8');

/** The if-checks or mob commands, by a pattern for their functions. */
export function definedWords(pattern: RegExp) {
  const folder = 'mudlib/std/mobprog/words';
  const source = readdirSync(folder).map((file) => readFileSync(`${folder}/${file}`, 'utf8'));
  const names = [...source.join('\n').matchAll(pattern)].map(([, name]) => name);
  expect(names.length).toBeGreaterThan(30);
  return names;
}

export async function stage(...options: string[]) {
  const game = await startQuietGame(...options);
  const write = (name: string, text: string) => game.write(`${HOME}/${name}`, text);
  const admin = await game.logInAdmin();
  const ada = await game.logInWizard(admin, 'ada');
  const bob = await game.logIn('bob');
  write('hall.c', lpc('ROOM', 'set(P_SHORT, "Hall"); add_exit("north", "yard"); add_exit("down", "vault");'));
  write('yard.c', lpc('ROOM', 'set(P_SHORT, "Yard"); set(P_TERRAIN, "marsh"); add_exit("south", "hall");'));
  write('vault.c', lpc('ROOM', 'set(P_SHORT, "Vault"); set(P_DARK, 1); add_exit("up", "hall");'));
  write('dummy.prog', mobile('dummy', 'maxhp 10000', 'sex male'));
  write('vnums.txt', `100 hall\n101 yard\n102 vault\n200 dummy.prog\n201 imp.prog\n300 ${ITEMS}/knife\n`);
  await ada.play('goto hall', `eval find_player("bob")->travel(here, 0, 0)`);
  await bob.play('screen 200 1000');
  // The first heart beat is due at the start, and would be counted in the first wait.
  game.wait(0);

  /** Runs statements as Ada, with `bob` and `imp` set, and gives the answer. */
  async function run(statements: string) {
    await ada.heard();
    const answer = await ada.type(
      `eval object bob = find_player("bob"), imp = select_object(all_inventory(here), "imp"); ${statements};`,
    );
    expect(answer, statements).toContain('Result:');
    return answer;
  }

  /** Brings a mob into Ada's room. */
  async function summon(name: string, text?: string) {
    if (text) write(`${name}.prog`, text);
    await ada.play([`update ${name}.prog`, /(Loaded|Updated) \S+prog\. >/], [`clone ${name}.prog`, 'Cloned']);
    await bob.heard();
  }

  /** Bob has the imp run these lines. Gives what he sees of it. */
  async function perform(...lines: string[]) {
    write(
      'imp.prog',
      `${mobile('imp', 'sex female', 'level 5', 'maxhp 1000')}>speech now\n${lines.join('\n')}\n`,
    );
    expect(await ada.type('update imp.prog'), lines.join('\n')).toMatch(/(Loaded|Updated) \S+prog\. >/);
    await run(`imp || move_object(clone_object("${HOME}/imp.prog"), here)`);
    await bob.heard();
    return (await bob.type('say now')).replace('You say: now ', '').replace(/ ?> $/, '');
  }

  /** What Bob sees in that many seconds. */
  async function wait(seconds: number) {
    await bob.heard();
    game.wait(seconds);
    return bob.heard();
  }

  return { game, admin, ada, bob, write, run, summon, perform, wait };
}
