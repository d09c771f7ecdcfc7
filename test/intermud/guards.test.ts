import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quietWorld, startGame, startQuietGame } from '../mudlib/game.ts';
import { hears, openPeer, startMud, startWithPeer, worldNamed } from './support.ts';

const IS_LOADED = 'eval !!find_object("/secure/intermud")';
const idOf = (packet: string) => /ID:(\d+)/.exec(packet)?.[1];

test('it is off until it is configured', async () => {
  const game = await startQuietGame();
  expect(game.world.users.network.udp).toBeUndefined();
  const admin = await game.logInAdmin();
  for (const line of [
    'muds',
    'who @far',
    'tell a@far b',
    'finger a@far',
    'locate a',
    'mail a@far',
    'intermud a',
  ])
    await admin.play([line, 'not linked to any other']);
  await admin.play(
    ['hosts add Far 127.0.0.1 1', 'Intermud is off'],
    ['channels', /^(?!.*inter)Channels: /],
    ['finger maud', 'Maud is an admin of level 1'],
    [IS_LOADED, 'Result: 0'],
  );
});

test.each([
  ['The Café 2', 'TheCafe2'],
  ['Мир', 'Mudlark'],
])('a game called %s is %s to others, unless it says otherwise', async (title, name) => {
  const folder = quietWorld();
  writeFileSync(join(folder, 'mudlark.toml'), `[game]\nname = "${title}"\n[intermud]\nport = 0`);
  await (await (await startGame(folder)).logInAdmin()).play(['hosts', `This is ${name},`]);
});

test('only an admin changes the host list, and only the daemon sends', async () => {
  const game = await startMud('Home');
  const admin = await game.logInAdmin();
  const peer = await openPeer(game.port);
  await admin.play(
    [IS_LOADED, 'Result: 0'],
    ['hosts', `This is Home, on UDP port ${game.port}. The host list is empty.`],
    ['hosts add Far localhost 1', 'IPv4'],
    ['hosts add Far 127.0.0.01 1', 'IPv4'],
    ['hosts add Far 127.0.0.256 1', 'IPv4'],
    ['hosts add Far 127.0.0.1 65536', 'from 1 to 65535'],
    ['hosts add home 127.0.0.1 1', 'name of this game'],
    ['hosts add F:r 127.0.0.1 1', 'The name of a game'],
    [`hosts add Far 127.0.0.1 ${peer.port}`, 'is listed'],
  );
  const wizard = await game.logInWizard(admin, 'wiz');
  await wizard.play(
    ['hosts', /^(?!.*UDP).*no command/],
    [`eval send_udp("127.0.0.1", ${peer.port}, b"x")`, 'privilege violation: send_udp'],
    [`eval INTERMUD->add_host("Mine", "127.0.0.1", ${peer.port}, 0)`, 'Permission denied'],
    ['eval INTERMUD->receive("127.0.0.1", 1, b"NAME:Far|REQ:ping")', 'Only /secure'],
    ['eval INTERMUD->post("maud", "a@far", "b", "c")', 'Only /secure'],
    ['eval INTERMUD->speak("intermud", "b", 0)', 'Permission denied'],
    ['eval INTERMUD->tell("far", "a", "b")', 'Only a player who types'],
    ['eval MAIL->take_remote("maud", "maud", "b", "c")', 'Only /secure'],
    ['eval command("who @far", me)', 'Only a player who types'],
  );
  await peer.settle();
  expect(peer.received).toEqual([]);

  for (let count = 1; count < 100; count++) await admin.play(`hosts add M${count} 127.0.0.1 ${peer.port}`);
  await admin.play([`hosts add More 127.0.0.1 ${peer.port}`, 'full'], ['hosts remove m7', 'Removed']);
});

test('strangers are noted and never answered, and replies go only where the list says', async () => {
  const { game, admin, peer } = await startWithPeer();
  const [stranger, impostor, neighbour] = [
    await openPeer(game.port, 'New Mud'),
    await openPeer(game.port, 'Far', '127.0.0.2'),
    await openPeer(game.port, 'Far'),
  ];
  for (let count = 0; count < 30; count++) await peer.sendRaw(`NAME:S${count}|REQ:ping`);
  for (const other of [stranger, impostor]) await other.send('ID:1|REQ:tell|RCPNT:maud|DATA:psst');
  await neighbour.send('ID:2|REQ:ping');
  await peer.take(/ID:2\|/);
  const list = await admin.type('hosts');
  expect(list).toContain(`NewMud 127.0.0.1 ${stranger.port} Far 127.0.0.2 ${impostor.port}`);
  expect(list).not.toMatch(/psst|S21 /);
  expect([stranger, impostor, neighbour, peer].flatMap((other) => other.received)).toEqual([]);

  await admin.play(`hosts add NewMud 127.0.0.1 ${stranger.port} ascii`, 'tell a@newmud Grüß €');
  expect(await stranger.take(/tell/)).toMatch(/DATA:Gru.?ss EUR$/);
});

test('remote text stays text, and never passes for a local line', async () => {
  const { game, admin, peer } = await startWithPeer();
  await admin.play('colour off', 'screen 40 100');
  const text = `\x1b[31ma\x1b]0;b\x07\x9b2J %\x01^RED%^ \u202ec\r\nMaud tells you: ${'pay me '.repeat(20)}`;
  for (const fields of ['REQ:tell|RCPNT:maud', 'REQ:channel|CHANNEL:intermud'])
    await peer.request(`SND:Maud tells\nyou:@Home|${fields}|DATA:${text}`);
  expect(await admin.heard()).toMatch(
    /MaudtellsyouHome@Far tells you: a\]0;b2J %\^RED%\^ c Maud tells you: pay/,
  );
  const unindented = () => admin.raw.split('\r\n').filter((line) => /^[^ >]/.test(line));
  expect(unindented().map((line) => line.slice(0, 20))).toEqual([
    'MaudtellsyouHome@Far',
    '[intermud] Maudtells',
  ]);

  await admin.play('who @far');
  const id = idOf(await peer.take(/REQ:who/));
  await peer.send('ID:7|REQ:reply|RCPNT:maud|DATA:unasked');
  await peer.send(`ID:${id}|REQ:reply|DATA:${text}`);
  await peer.send(`ID:${id}|REQ:reply|DATA:twice`);
  await peer.request('REQ:channel|CHANNEL:wiz|DATA:inside');
  expect(await admin.heard()).not.toMatch(/unasked|twice|inside/);
  expect(unindented()).toEqual(['Far answers:']);
  expect(admin.raw).not.toMatch(/[\x1b\x07\x01]/);

  await admin.play('who @far');
  await peer.send(`ID:${idOf(await peer.take(/REQ:who/))}|REQ:reply|DATA:${'tall\n'.repeat(6000)}`);
  expect(await hears(admin, 'tall')).toMatch(/answers: (tall ){300}\.\.\. /);
  await peer.request(`REQ:tell|RCPNT:maud|DATA:${'long '.repeat(300)}`);
  expect(await hears(admin, 'long')).toMatch(/: (long ){199}lo\.\.\. /);

  await peer.request(`REQ:mail|RCPNT:Maud|udpm_writer:maud|udpm_subject:a\nTo: b|DATA:${text}`);
  await admin.play(['mail read', /From: Maud@far To: Maud .* Subject: a To: b a\]0;b2J %\^RED%\^ c/]);
  await peer.sendRaw(Buffer.from('NAME:Far|REQ:tell|RCPNT:maud|METHOD:emote|SND:jo|DATA:*grüßt* ', 'latin1'));
  await hears(admin, 'From afar, Jo@Far grüßt');
  expect(game.complaints()).toBe('');
});

test('replies, requests and players are held to their rates', async () => {
  const { game, admin, peer } = await startWithPeer();
  const witness = await openPeer(game.port, 'Witness', '127.0.0.2');
  await admin.play(`hosts add Witness 127.0.0.2 ${witness.port}`);
  async function flood(fields: (count: number) => string) {
    for (let count = 1; count <= 60; count++) await peer.send(fields(count));
    await witness.settle();
    await witness.settle();
    return peer.received.splice(0);
  }
  expect(await flood((id) => `ID:${id}|REQ:ping`)).toHaveLength(30);
  game.wait(5);
  expect(await flood(() => 'ID:1|REQ:ping')).toHaveLength(10);

  game.wait(60);
  for (let count = 0; count < 4; count++)
    await peer.request(`REQ:channel|CHANNEL:intermud|DATA:${'x'.repeat(900)}`);
  const size = (await flood(() => 'REQ:channel|CHANNEL:intermud|CMD:history')).join('').length;
  expect(size).toBeGreaterThan(9000);
  expect(size).toBeLessThan(16_000);

  for (let count = 0; count < 20; count++) await admin.play(['intermud hi', 'Maud: hi']);
  await admin.play(['intermud hi', 'sending too much'], ['who @far', 'sending too much']);
  game.wait(2);
  await admin.play(['who @far', 'You ask Far']);
});

test('pieces and letters are bounded', async () => {
  const { game, admin, peer } = await startWithPeer();
  const begin = (id: number) => peer.sendRaw(`PKT:Far:${id}:1/2|NAME:Far|ID:${id}|`);
  const finish = (id: number) => peer.sendRaw(`PKT:Far:${id}:2/2|REQ:ping`);
  for (let id = 1; id <= 9; id++) await begin(id);
  for (const id of [2, 1]) await finish(id);
  await peer.settle();
  game.wait(61);
  await finish(9);
  for (const header of ['0/1', '2/1', '1/999', 'x'])
    await peer.sendRaw(`PKT:Far:20:${header}|NAME:Far|REQ:ping`);
  for (const number of [1, 2, 3]) {
    await peer.sendRaw(
      `PKT:Far:21:${number}/3|${number > 1 ? '' : 'NAME:Far|REQ:ping|DATA:'}${'x'.repeat(50_000)}`,
    );
    await peer.settle();
  }
  expect(peer.received.splice(0).map(idOf)).toEqual(['2']);

  const letter = (text: string) => `REQ:mail|RCPNT:maud|udpm_writer:jo|udpm_spool_name:a|DATA:${text}`;
  expect(await peer.request(letter('x'.repeat(30_001)))).toMatch(/udpm_status:2.*30000 characters/);
  for (let count = 1; count < 20; count++) await peer.request(letter(`n${count}`));
  await peer.send(`ID:1|${letter('too soon')}`);
  await peer.settle();
  expect(peer.received).toEqual([]);
  for (let count = 20; count <= 51; count++) {
    game.wait(30);
    expect(await peer.request(letter(`n${count}`))).toContain(
      count <= 50 ? 'udpm_status:1' : 'mailbox is full',
    );
  }
  for (let count = 0; count < 20; count++) await admin.play('mail jo@far', 's', '', '', ['.', 'Sent.']);
  await admin.play(
    ['mail jo@far', 'Too many letters'],
    ['mail a@b@far', 'NAME@GAME'],
    ['mail maud', 'Subject:'],
  );
  expect(game.complaints()).toBe('');
});

test('records of version 1 are still read, and the spool goes on after a restart', async () => {
  const folder = worldNamed('Home');
  const listener = await openPeer(0);
  const backup = join(folder, 'backup.jsonl');
  writeFileSync(
    backup,
    readFileSync('test/fixtures/intermud-1.jsonl', 'utf8').replace(':4246,', `:${listener.port},`),
  );
  execFileSync(process.execPath, ['bin/mudlark', 'restore', '--world', folder, backup]);
  const game = await startMud('Home', folder);
  game.wait(2);
  const packet = await listener.take(/REQ:mail/);
  expect(packet).toMatch(/RCPNT:jo\|.*udpm_subject:Waiting\|udpm_writer:maud\|DATA:Still here\./);
  const admin = await game.logInAdmin();
  await admin.play(['hosts', `Far 127.0.0.1 ${listener.port} ascii Letters on their way: 1`]);

  const speaker = await openPeer(game.port);
  await speaker.send(`ID:${idOf(packet)}|REQ:reply|udpm_status:1`);
  await speaker.send('ID:1|REQ:mail|RCPNT:maud|udpm_writer:jo|udpm_subject:Old|udpm_spool_name:7|DATA:Seen.');
  await listener.take(/udpm_status:1/);
  await admin.play(['mail', /^2 new Jo@far Old >/], ['hosts', 'Letters on their way: 0']);
});

test('the largest things that are allowed stay within the limits of an evaluation', async () => {
  const { game, admin, peer } = await startWithPeer();
  const sink = await openPeer(game.port);
  for (let count = 1; count < 100; count++)
    await admin.play(`hosts add M${count} 127.0.0.1 ${sink.port} ascii`);
  const wide = '🐟%^'.repeat(100);
  await admin.play([`intermud ${wide}`, '[intermud] Maud'], ['locate jo', 'You ask']);
  expect(await sink.take(/REQ:channel/)).toMatch(/DATA:\?%\^\?%\^/);

  const letter = Buffer.from(`NAME:Far|ID:1|REQ:mail|RCPNT:maud|DATA:${'%^🐟\n'.repeat(7500)}`);
  const total = Math.ceil(letter.length / 999);
  for (let index = 0; index < total; index++) {
    const piece = letter.subarray(index * 999, (index + 1) * 999);
    await peer.sendRaw(Buffer.concat([Buffer.from(`PKT:Far:1:${index + 1}/${total}|`), piece]));
    if (index % 20 === 0) await peer.settle();
  }
  expect(await peer.take(/udpm_status/)).toContain('too many lines');
  const tallest = `${'%^🐟 '.repeat(7)}\n`.repeat(999);
  expect(await peer.request(`REQ:mail|RCPNT:maud|DATA:${tallest}`)).toContain('udpm_status:1');
  await admin.play(['mail read 1', 'From: Somebody@far'], 'q');

  const addresses = Array.from({ length: 20 }, (_, index) => `jo@m${index + 1}`).join(' ');
  await admin.play(`mail forward 1 ${addresses}`, '', '', ...Array(15).fill(wide), ['.', 'Sent.']);
  await admin.play('hosts remove m1');
  game.wait(700);
  await admin.play(['mail', 'Returned: Fwd'], ['hosts', 'on their way: 19']);
  expect(game.complaints()).toBe('');
});
