import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newWorld, startGame } from '../mudlib/game.ts';
import { Client, eventually } from '../support/client.ts';
import { BRIEF_MUDLARK } from '../support/driver.ts';
import { writeFiles } from '../support/files.ts';

/** Replaces the first line that sets the same name. */
function change(text: string, line: string) {
  const [start] = /^(#define \w+|\w+ =) /.exec(line)!;
  const changed = text.replace(new RegExp(`^${start}.*`, 'm'), line);
  expect(changed).not.toBe(text);
  return changed;
}

test('"Make it your own" works step by step, in a world that has been played', async () => {
  const folder = newWorld();
  const before = await startGame(folder);
  await (await before.logInAdmin()).play(['look', 'The Old Quay']);
  await before.stop();
  await before.store.close();

  let game: Awaited<ReturnType<typeof startGame>> | undefined;
  let played = 0;
  const guide = readFileSync('doc/make-it-your-own.md', 'utf8');
  for (const [, lead, language, block] of guide.matchAll(/(.*)\n\n```(\w+)\n([^]*?)\n```/g)) {
    const [, changed] = /In `(\S+)`, change th\w+ lines?:$/.exec(lead) ?? [];
    const [, written] = /`(\S+)`:$/.exec(lead) ?? [];
    const lines = block.split('\n');
    if (changed) {
      writeFiles(folder, [[changed, lines.reduce(change, readFileSync(join(folder, changed), 'utf8'))]]);
    } else if (written) {
      writeFiles(folder, [[written, `${block}\n`]]);
    } else if (language === 'sh') {
      for (const [command, ...words] of lines.map((line) => line.split(' '))) {
        if (command === 'rm')
          for (const path of words.slice(1)) rmSync(join(folder, path), { recursive: true });
        else if (words[0] === 'start') game = await startGame(folder);
        else {
          const run = spawnSync(process.execPath, [...BRIEF_MUDLARK, ...words], {
            cwd: folder,
            encoding: 'utf8',
          });
          expect(run.status, run.stdout + run.stderr).toBe(0);
        }
      }
    } else {
      const player = await game!.logIn('tess');
      let answer = '';
      for (const line of lines) {
        if (line.startsWith('> ')) answer = await player.type(line.slice(2));
        else expect(answer).toContain((played++, line));
      }
      await player.play(['score', '30 pence'], ['help yodel', 'Calls out across the moor']);
    }
  }
  expect(played).toBeGreaterThan(5);

  const visitor = await Client.connect(game!.world.users.ports[0]);
  await eventually(() => expect(visitor.received).toMatch(/Highmoor\s+The wind has been waiting for you/));
  const admin = await game!.logIn('maud');
  await admin.play(
    ['look', 'The Moor Gate'],
    ['home', 'Workroom'],
    ['out', 'The Moor Gate'],
    [/`(npc destroy \w+)`/.exec(guide)![1], 'Destroyed'],
  );
  await game!.stop();
  await game!.store.close();

  const later = await startGame(folder);
  await (await later.logIn('tess')).play(['quests', 'The Lost Crook: Completed.']);
  expect(later.printed()).toBe('');
});
