import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newWorld } from '../game.ts';
import { HOME, lpc, mobile, stage } from './stage.ts';

/** A script, and the line and the beginning of the message that it gets. */
const MISTAKES: [string, string][] = [
  ['>greet\nif ispc $n\nsay a\n>death\nsay b', '2: This if has no endif.'],
  ['if ispc $n\nif rand 5\nendif\nsay a\n', '1: This if has no endif.'],
  ['say a\n\nendif', '3: This endif has no if.'],
  ['if rand 1\nelse\nelse\nendif', '3: This else has no if'],
  ['if rand 1\nsay a\nor rand 2\nendif', '3: An "or" must directly follow'],
  ['if rand 1\nelse if rand 2\nendif', '2: "else" must stand alone'],
  ['if\nendif', '1: The if-check is missing.'],
  ['if tall $n\nendif', '1: There is no if-check "tall".'],
  ['mob sdamage 1 2', '1: The mob command "sdamage" is not supported: it does nothing'],
  ['mob cast fire', '1: Neither the rules nor a domain have a spell or a skill "fire".'],
  ['if level $n\nendif', '1: Expected a comparison'],
  ['if level $n > many\nendif', '1: Expected a number, not "many".'],
  ['if rand 101\nendif', '1: Expected a number from 0 to 100'],
  ['if ispc $o\nendif', '1: $o is a thing'],
  ['if ispc $e\nendif', '1: $e is a pronoun'],
  ['if room $i > hall\nendif', '1: A file can only be compared with == or !=.'],
  ['mob get pie', '1: "get" is an ordinary command: leave out "mob".'],
  ['echo hello', '1: "echo" needs "mob" in front of it.'],
  ['give $n $o', '1: This is backwards'],
  ['sya hello', '1: There is no command "sya".'],
  ['quit', '1: "quit" works only when a player types it.'],
  ['$n hello', '1: A command begins with its verb'],
  ['mob force $n do $o', '1: A command begins with its verb'],
  ['mob at hall if rand 5', '1: An if-check cannot be part of a command.'],
  ['say It costs $5.', '1: There is no variable "$5". Write $$'],
  ['mob asset $n art /secure/master.c', '1: There is no picture /secure/master.'],
  ['mob peace now', '1: "now" is more than it takes.'],
  ['mob echoat $n', '1: Expected some text.'],
  ['mob damecho "a', '1: A quote is not closed.'],
  ['mob mset $i luck 5', '1: Expected level, hp, maxhp, maxmana or maxmove, or damroll'],
  ['mob quest $n + a.b', '1: Expected a flag'],
  ['mob oload nothing', '1: There is no file /players/ada/nothing.c.'],
  ['mob oload $o', '1: A file cannot be named with a variable.'],
  ['mob goto 999', '1: No vnums.txt in this folder or above it lists "999".'],
  ['mob call away', '1: This file has no ">prog away".'],
  ['say a\nmob call dummy.prog', '2: /players/ada/dummy.prog has headings.'],
  ['say a\n>greet', '1: This line belongs to no trigger.'],
  ['>sneeze 5', '1: There is no trigger "sneeze".'],
  ['>speech', '1: The trigger "speech" needs an argument.'],
  ['>schedule 24', '1: Expected a number from 0 to 23'],
  ['>exit 10', '1: Expected north, east'],
  ['>greet 100\n>greet 50', '2: This never fires, since "greet 100" in line 1 comes first.'],
  ['>speech bell\n>speech "the bell"', '2: This never fires'],
  ['>bribe 1\n>bribe 5', '2: This never fires'],
  ['>give all\n>give pie', '2: This never fires'],
  ['>prog a\n>prog A', '2: There is a ">prog a" already.'],
  ['>mobile\nsay hello', '2: Under >mobile, a line begins with'],
  ['>mobile\nlevel 1\nlevel 2', '3: "level" is set already.'],
  ['>mobile\n>mobile', '2: A file has one ">mobile"'],
  ['>use hall', '1: /players/ada/hall.c does not inherit MOBPROG_WORDS.'],
  [`${'if rand 1\n'.repeat(400)}${'endif\n'.repeat(400)}`, '21: Ifs are nested more than 20 deep.'],
  [`${'mob at hall '.repeat(200)}nod`, '1: Commands are nested more than 5 deep.'],
  ['nod\n'.repeat(1001), '1001: A script has at most 1000 lines.'],
  [`say ${'a'.repeat(100_000)}`, '1: A script has at most 100000 bytes.'],
  [`say ${'$n'.repeat(9000)}`, '1: A line has at most 4000 characters.'],
];

test('mistakes are reported at load, with their file and line', async () => {
  const { game, ada, write } = await stage();
  for (const [text, message] of MISTAKES) {
    write('bad.prog', text);
    expect
      .soft(await ada.type('update bad.prog'), text.slice(0, 80))
      .toContain(`${HOME}/bad.prog:${message}`);
  }
  write('bad.prog', 'mob a\nmob mload worse.prog\nmob b');
  write('worse.prog', '>mobile\nmob c');
  await ada.play(['update bad.prog', /bad.prog:1: .*bad.prog:3: .*worse.prog:2: .*bad.prog does not load/]);
  write('vnums.txt', '* Numbers\n1 hall\n1 yard\nhall');
  write('bad.prog', 'nod');
  await ada.play(['update bad.prog', /vnums.txt:3: 1 is \S+ already.*vnums.txt:4: Expected a number/]);
  expect(game.complaints()).toBe('');
});

test('blanks are harmless, and the longest script loads', async () => {
  const { perform } = await stage();
  expect(
    await perform(' \tif\tispc  $n ', '  mob peace ', 'mob\u00a0echo  fine\t', 'else ', ' endif\t', 'break '),
  ).toBe('Fine');
  expect(
    await perform('if rand 0', ...Array(980).fill('or name $n ada'), 'else', 'say Long.', 'endif'),
  ).toContain('Long.');
});

test('any text gets either a program or a message of the compiler', async () => {
  const { game, ada, write } = await stage();
  const word = fc.constantFrom(
    ...`if or and else endif not mob mob mob break do say give tell $n $o $z $ $$ " ' { {R == > 0 5 -1 100 5.200 all self
    hall ./ .. / null \0 %^ é 😀 >greet >mobile >prog >use > * at force call damage damecho oload transfer junk mset oset quest
    counter vnum sex mobexists carries addmprog flags gear short`.split(/\s+/),
  );
  const line = fc.array(word, { maxLength: 5 }).map((words) => words.join(' '));
  const lead = fc.constantFrom('', 'mob ', 'if ');
  const script = fc
    .array(fc.tuple(lead, line), { maxLength: 4 })
    .map((lines) =>
      lines.map(([first, rest]) => first + rest + (first === 'if ' ? '\nendif' : '')).join('\n'),
    );
  for (const text of fc.sample(script, { seed: 9, numRuns: 150 })) {
    write('any.prog', text);
    const answer = await ada.type('update any.prog');
    expect(answer, text).toMatch(/^(Loaded|Updated|\/players\/ada\/any.prog:[1-8]: )/);
    expect(answer, text).not.toMatch(/Bad |Index|Illegal|parse_string|Error/);
  }
  expect(game.complaints()).toBe('');
});

test('whatever loads, runs without a fault of its own', async () => {
  const { ada, bob, run, write } = await stage();
  const [checks, commands] = (await ada.type('mpstat words')).split('Mob commands:');
  const names = (list: string) => fc.constantFrom(...(list.replace('If-checks:', '').match(/\w+/g) ?? []));
  const words = (list: string) => fc.constantFrom(...list.split(' '));
  const subject = words('$n $i $o $q $r $t self all dummy knife bob 200 300 101 1 zero name "$N"');
  const detail = words(
    '$n $z 0 5 -5 300 101 nod weapon all short hp sex + glow exp lethal R null ==_1 >_$B !=_hall',
  );
  const rest = fc.tuple(subject, fc.array(detail, { maxLength: 3 }), fc.nat(4));
  const line = fc.oneof(
    fc.tuple(fc.constant('if'), names(checks), rest),
    fc.tuple(fc.constant('mob'), names(commands), rest),
  );
  const lines = fc
    .sample(line, { seed: 9, numRuns: 250 })
    .map(([lead, name, [first, others, count]]) =>
      [lead, name, ...[first, ...others].slice(0, count)].join(' '),
    )
    .map((text) => text.replaceAll('_', ' ') + (text.startsWith('if') ? '\nendif' : ''));
  let ran = 0;
  for (const text of new Set(lines)) {
    write('imp.prog', `${mobile('imp', 'gear 300')}>speech now\n${text}`);
    const answer = await ada.type('update imp.prog');
    expect.soft(answer, text).not.toMatch(/Bad |Index|Illegal|Error/);
    if (!/(Updated|Loaded) \S+prog\./.test(answer)) continue;
    await run(
      `filter(all_inventory(here), (: !is_player($1) && destruct($1) :)); bob->make_peace(); bob->travel(here, 0, 0); foreach (string name: ({ "dummy", "imp" })) move_object(clone_object("${HOME}/" + name + ".prog"), here)`,
    );
    await bob.type('say now');
    const [fault = ''] = /\[staff\].*/.exec(await ada.heard()) ?? [];
    expect.soft(fault, text).toMatch(/^$|is no (monster|thing|spell|clan)/);
    await ada.play('goto hall');
    ran++;
  }
  expect(ran).toBeGreaterThan(15);
});

test('runaway programs stop, and the player goes on', async () => {
  const { game, ada, bob, summon, perform, wait, write } = await stage();
  expect(await perform('mob call down', 'say Done.', '>prog down', 'mob echo x', 'mob call down')).toBe(
    'X X X X X The imp says: Done.',
  );
  expect(await ada.heard()).toContain('imp.prog:11: Stopped: programs have set each other off 5 deep.');
  await perform('mob call wide', '>prog wide', ...Array(20).fill('mob call wide'));
  expect(await ada.heard()).toMatch(/imp.prog:\d+: Stopped: one event has led to 1000 lines./);

  for (const name of ['owl', 'bat', 'cat'])
    await summon(
      name,
      `${mobile(name)}>speech ping\nsay ping\n>act drops\nmob oload /domains/estuary/items/pie\nmob at hall drop pie`,
    );
  expect((await bob.type('say ping')).match(/says: ping/g)?.length).toBeLessThan(200);
  await ada.play('clone /domains/estuary/items/pie', 'drop pie');
  await wait(30);
  expect(await wait(30)).toBe('> ');
  await perform('mob purge');

  write('germ.prog', `${mobile('germ')}>spawn\nmob mload germ.prog\n>random\nmob mload germ.prog`);
  await perform('mob mload germ.prog');
  await wait(60);
  expect(await ada.heard()).toMatch(/germ.prog:\d: Stopped: there are 100 objects/);
  await perform('mob purge');

  write(
    'spin.c',
    lpc('MOBPROG_WORDS', 'add_command("spin", "");', 'void mob_spin(struct run run) { while (1); }'),
  );
  expect(await perform('say One.', 'mob at yard mob spin', 'say Two.', '>use spin')).toMatch(/One.(?!.*Two)/);
  expect(await ada.heard()).toMatch(/imp.prog:8: Too long evaluation/);
  expect(await perform('mob mload 300')).toContain('Something went wrong');
  expect(await ada.heard()).toMatch(/imp.prog:7: \S+knife is no monster/);
  await bob.play(['look', 'Hall']);
  expect(game.world.isShuttingDown).toBe(false);
});

test('"mudlark check" reads files as people save them', () => {
  const folder = newWorld();
  const text = `${mobile('maître')}>speech café\nsay Voilà.\nmob flambé\n`;
  const files = {
    plain: Buffer.from(text),
    bom: Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    latin: Buffer.from(text, 'latin1'),
    mac: Buffer.from(text.replaceAll('\n', '\r')),
    wide: Buffer.from(`\ufeff${text}`, 'utf16le'),
  };
  for (const [name, bytes] of Object.entries(files))
    writeFileSync(join(folder, `mudlib/domains/estuary/npcs/${name}.prog`), bytes);
  const { stdout, status } = spawnSync(
    process.execPath,
    [resolve('bin/mudlark'), 'check', 'mudlib/domains/estuary/npcs'],
    {
      cwd: folder,
      encoding: 'utf8',
    },
  );
  expect(status).toBe(1);
  expect(stdout.match(/\w+\.prog.*/g)?.map((found) => found.replace(/:5:.* There/, ' There'))).toEqual(
    Object.keys(files)
      .toSorted()
      .map((name) => `${name}.prog There is no mob command "flambé".`),
  );
});
