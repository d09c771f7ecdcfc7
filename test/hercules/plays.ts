/** Plays some of Hercules' scripts to their ends, as players would. Only the players' means are set up for them. */
import { expect, test } from 'vitest';
import type { Player } from '../mudlib/game.ts';
import { DOMAIN, hercules } from './hercules.ts';

/** Presses Enter through a dialogue, and gives the next answer to each question. A pattern picks a menu's option. */
async function talk(player: Player, npc: string, ...answers: (string | RegExp)[]) {
  let text = await player.type(`talk to ${npc}`);
  let all = text;
  while (text.includes('[Enter]') || (answers.length && /\[Type|Your answer/.test(text))) {
    const answer = text.includes('[Enter]') ? '' : answers.shift()!;
    const line =
      typeof answer === 'string' ? answer : new RegExp(`(\\d+)\\. \\D*?${answer.source}`).exec(text)?.[1];
    expect(line, text).toBeDefined();
    expect(all.length, all.slice(-600)).toBeLessThan(10_000);
    all += text = await player.type(line!);
  }
  return all;
}

test('a job change, a storage and a wedding', { timeout: 600_000 }, async () => {
  const {
    game,
    player: maud,
    refusals,
  } = await hercules(['custom/jobmaster.txt', 'custom/etc/quest_warper.txt', 'other/marriage.txt']);
  expect([...refusals]).toEqual([]);
  const tom = await game.logIn('tom');
  const set = (name: string, code: string) => maud.play(`eval find_player("${name}")->${code}`);
  const send = (name: string, map: string) => set(name, `travel("${DOMAIN}/${map}", 0, 0)`);
  for (const name of ['maud', 'tom']) await set(name, 'add_coins(2000000)');

  await send('tom', 'prontera');
  await set('tom', 'add_xp(500)');
  expect(await talk(tom, 'job master', /Swordsman/, /Change into/)).toContain('and your class warrior');
  await tom.play(['skills', /parry|kick|bash/]);

  for (const [name, dress] of [
    ['maud', 2338],
    ['tom', 7170],
  ] as const) {
    await set(name, 'set(P_LEVEL, 45)');
    for (const item of [2613, dress]) await set(name, `receive("${DOMAIN}/item/${item}")`);
  }
  // The admin's setting that offers the storage.
  game.write(`${DOMAIN}/settings.npc`, '-\tscript\tSettings\t-1,{ OnInit: $QW_Stor = 1; }');
  await maud.play(`athena load ${DOMAIN}/settings.npc`);
  game.wait(10);
  // The first talk only puts the town on his list.
  await talk(tom, 'warpra');
  expect(await talk(tom, 'warpra', /Storage/)).toContain('Your storage is open');
  await tom.play('store item2613', ['storage', 'item2613'], ['retrieve item2613', 'item2613']);

  await maud.play('pronouns she', 'group tom');
  await tom.play('pronouns he');
  for (const name of ['maud', 'tom']) await send(name, 'prt_church');
  await maud.play('group tom');
  await tom.play('group accept');
  await talk(tom, 'wedding staff', /Apply/, /Yes/, 'Tom');
  await talk(maud, 'wedding staff', /Apply/, /Yes/, 'Maud');
  await talk(tom, 'bishop', 'Maud', /I do/);
  expect(await talk(maud, 'bishop', /I do/, /Yes/)).toContain('You are now married to Tom.');
  await maud.play(['eval "/secure/marriages"->query_spouse("tom")', '"maud"']);
  expect(game.complaints()).not.toMatch(/txt:\d+/);
});
