import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Remote } from '../../driver/web/editor/remote.ts';
import { startQuietGame } from '../mudlib/game.ts';

const gmcp = (name: string, data: unknown) =>
  `\xff\xfa\xc9${Buffer.from(`${name} ${JSON.stringify(data)}`).toString('latin1')}\xff\xf0`;
const AGREEMENT = `\xff\xfd\xc9${gmcp('Core.Supports.Set', ['Mudlark.Edit 1'])}`;

/** The browser's side of the protocol, on a telnet connection. */
function remoteOf({ client }) {
  const remote = new Remote((name, data) => (client.send(gmcp(name, data)), true));
  let unread = '';
  client.socket.on('data', (data) => {
    unread = (unread + data.toString('latin1')).replace(
      /[^]*?Mudlark\.Edit\.Reply ([^\xff]*)\xff\xf0/gy,
      (_, json) => {
        remote.receive(JSON.parse(Buffer.from(json, 'latin1').toString()));
        return '';
      },
    );
  });
  return remote;
}

async function start() {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  const ada = await game.logIn('ada', AGREEMENT);
  await admin.play('promote ada');
  const remote = remoteOf(ada);
  async function update(name: string, text: string) {
    const file = `/players/ada/${name}`;
    await remote.save(file, text, (await remote.stat(file)).stamp);
    return remote.update(file);
  }
  return { game, admin, ada, remote, update };
}

test('edit opens what can be edited, and says what cannot', async () => {
  const { game, admin, ada } = await start();
  game.write('players/ada/big.txt', 'x'.repeat(200_001));
  await ada.play(['edit workroom', 'Editing /players/ada/workroom.c.']);
  expect(ada.raw).toMatch(/Mudlark.Edit.Open .*workroom\.c/);
  await ada.play(
    ['edit', 'Editing /domains/estuary/town/quay.c.'],
    ['edit secure', 'is a folder'],
    ['edit big.txt', 'larger than 200000 bytes'],
    ['edit ~maud/secure/plan', 'permission denied'],
    ['edit /std/new.c', 'no such file'],
    ['edit area/new.c', 'There is no folder /players/ada/area.'],
    ['eval me->open_editor("/std/room.c")', 'Result: 0'],
    ['eval EDITOR->answer("stat", ([ "file": "/std/room.c" ]))', 'Log in as a wizard'],
  );
  await admin.play(['edit workroom.c', 'Your client has no editor.']);
});

test('a file of the largest size travels byte for byte, and is not saved over a newer one', async () => {
  const { game, remote } = await start();
  const file = '/players/ada/all.txt';
  const bytes = Buffer.alloc(200_000, Buffer.from([...Array(256).keys()])).toString('latin1');
  const { stamp } = await remote.save(file, bytes, '');
  expect(await remote.read(file)).toMatchObject({ bytes, stamp, writable: 1 });
  await expect(remote.save(file, `${bytes}x`, stamp)).rejects.toThrow('at most 200000 bytes');
  game.write(file, 'theirs');
  expect(await remote.save(file, 'mine', stamp)).toBeUndefined();
  expect(readFileSync(join(game.folder, 'mudlib', file), 'latin1')).toBe('theirs');
  expect(await remote.save(file, '', (await remote.stat(file)).stamp)).toMatchObject({ size: 0 });
  expect(game.complaints()).toBe('');
});

test('the editor has the rights of its wizard', async () => {
  const { game, admin, remote } = await start();
  const room = await remote.read('/std/room.c');
  expect(room.writable).toBe(0);
  await expect(remote.save('/std/room.c', '', room.stamp)).rejects.toThrow('You may not write /std/room.c.');
  await expect(remote.update('/std/room.c')).rejects.toThrow('You may not write /std/room.c.');
  await expect(remote.read('/players/ada/../maud/secure/x')).rejects.toThrow('permission denied');
  await expect(remote.stat(7)).rejects.toThrow('malformed');
  await expect(remote.save('/players/ada/x', '€', '')).rejects.toThrow('has not arrived');
  await admin.play('demote ada');
  for (const stranger of [remote, remoteOf(await game.connect(AGREEMENT))])
    await expect(stranger.read('/std/room.c')).rejects.toThrow('Log in as a wizard first.');
});

test('an update gives the lines of its errors', async () => {
  const { ada, update } = await start();
  const file = '/players/ada/a.c';
  expect(await update('a.c', 'int f() {\n  return x;\n}\n')).toMatchObject({
    text: '/players/ada/a does not load.',
    problems: [{ file, line: 2, column: 10, message: 'Variable x not declared', warning: 0 }],
  });
  const failing = 'int zero;\nvoid create() {\n  zero = 1 / zero;\n}\n';
  expect((await update('a.c', failing)).problems).toMatchObject([
    { file, line: 3, message: 'Division by zero' },
  ]);
  expect((await update('spin.c', 'void create() {\n  for (;;) time();\n}\n')).problems).toMatchObject([
    { line: 2 },
  ]);

  expect((await update('n.h', '#define N 1\n')).text).toContain('Nothing that is loaded needs an update');
  const source = '#include "n.h"\nint f() { return N; }\n';
  expect(await update('b.c', source)).toMatchObject({ text: 'Loaded /players/ada/b.', problems: [] });
  expect((await update('n.h', '#define N 22\n')).text).toBe('Updated /players/ada/b.');
  expect(await update('n.h', '#define N 3\nint;;(\n')).toMatchObject({
    text: expect.stringContaining('The old code is still running'),
    problems: expect.arrayContaining([expect.objectContaining({ file: '/players/ada/n.h', line: 2 })]),
  });
  await ada.play(['eval "/players/ada/b"->f()', 'Result: 22']);

  expect((await update('m.prog', '>greet 100\nif nonsense $n\nendif\n')).problems).toMatchObject([
    { line: 2 },
  ]);
  expect((await update('m.prog', '>greet 100\nsay Hi\n')).text).toBe('Loaded /players/ada/m.prog.');
  const script = (line: string) => `workroom\tscript\tbob\t0,{\n${line}\nclose;\n}\n`;
  expect((await update('f.npc', script('mes (;'))).problems).toMatchObject([{ line: 2 }]);
  expect(await update('f.npc', script('mes "Hi";'))).toMatchObject({
    text: 'Loading /players/ada/f.npc.',
    problems: [],
  });
});
