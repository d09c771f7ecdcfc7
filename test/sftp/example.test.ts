import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { startWorld } from '../support/world.ts';
import { REFUSED, serveSftp } from './support.ts';

test("the manual's valid_sftp() lets wizards in, and keeps them from the passwords", async () => {
  const [, example] = /In the master:\n([^]*?)```/.exec(readFileSync('doc/reference/master/sftp.md', 'utf8'));
  const mud = startWorld({
    'master.c': `inherit "/std/master";\n${example}`,
    'players/ada/a.c': '',
    'room/b.c': 'b',
  });
  onTestFinished(async () => void (mud.world.terminate(0), await mud.world.finished));
  const password = 'sesame';
  for (const [name, level] of Object.entries({ ada: 20, bob: 19 }))
    mud.write(
      `players/${name}.o`,
      `#3:2\npassword "${mud.evaluate(`crypt("${password}")`)}"\nlevel ${level}\n`,
    );
  const { logIn, onDisk } = await serveSftp(mud.world);
  for (const name of ['bob', 'eve']) await expect(logIn(name, { password })).rejects.toThrow(REFUSED);
  await expect(logIn('ada', { password: 'wrong' })).rejects.toThrow(REFUSED);
  const { ask, names } = await logIn('ada', { password });
  await ask('writeFile', 'b.c', await ask('readFile', '/room/b.c'));
  expect([onDisk('players/ada/b.c'), await names('/players')]).toEqual(['b', ['ada']]);
  await expect(ask('readFile', '../ada.o')).rejects.toThrow('You may not read /players/ada.o.');
});
