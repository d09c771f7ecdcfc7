/** Eve is a careless wizard. Whatever she types, the others can go on playing. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Admin } from '../../driver/admin/admin.ts';
import { meter } from '../../driver/values/meter.ts';
import { setEnvironment } from '../../driver/world/objects/inventory.ts';
import { startQuietGame } from './game.ts';

const PIE = '/domains/estuary/items/pie';
const source = (base: string, body: string, rest = '') =>
  `#include <configuration.h>\n#include <mudlib.h>\ninherit ${base};\nprotected void create() { ::create(); ${body} }\n${rest}\n`;
const BEATING = 'if (clonep()) configure_object(this_object(), OC_HEART_BEAT, 1);';

async function world(...options: string[]) {
  const game = await startQuietGame(...options);
  const admin = await game.logInAdmin();
  const { dispatcher } = new Admin(game.world, {}, '');
  return {
    game,
    admin,
    eve: await game.logInWizard(admin, 'eve'),
    console: (line: string) => dispatcher.answer({ action: 'text', line, folder: '.' }),
    /** Makes the create() of a file of the lib fail. */
    spoil(file: string) {
      const text = readFileSync(join(game.folder, 'mudlib', file), 'utf8');
      game.write(file, text.replace('void create() {', '$& raise_error("Spoilt.\\n");'));
    },
  };
}

test('call_outs that multiply are stopped, and their owner is named', async () => {
  const { game, admin, eve } = await world();
  game.write('players/eve/bomb.c', 'void again() { call_out("again", 0); call_out("again", 0); }');
  await eve.play('eval "/players/eve/bomb"->again()');
  game.wait(3);
  expect(await eve.heard()).toMatch(
    /^Error: Too many callouts for uid 'wizard:eve' \(max. 50000\).*bomb' multiplies/,
  );
  await admin.play(['purge', /^(?!.*wizard:eve)(Owner|No wizard or domain)/]);
});

test('with a full quota of call_outs, others log in, are saved and use theirs', async () => {
  const { game, admin, eve } = await world('--max-callouts-per-uid', '1');
  await eve.play(['eval foreach (int i: 2) call_out((: 0 :), 999);', "uid 'wizard:eve' (max. 1)"]);
  const bob = await game.logIn('bob');
  await admin.play('eval find_player("bob")->set(P_XP, 7)', ['purge', 'wizard:eve 0 1']);
  await admin.play('eval call_out((: me->tell("Ring.") :), 1)');
  bob.client.socket.destroy();
  await expect.poll(() => game.store.get('character/bob')).toMatch(/"xp":7/);
  game.wait(2);
  expect(await admin.heard()).toContain('Ring.');
});

test('a loop of errors is shown once, and hardly logged', async () => {
  const { game, eve } = await world();
  const shown = await eve.type('eval int z; while (1) catch(z = 1 / z; publish);');
  expect(shown.match(/Division by zero/g)).toHaveLength(1);
  expect(game.complaints().length).toBeLessThan(50_000);
  await eve.play(['errors', /\(\d+ times\) Error: Division by zero/]);
});

test('an error in a timer is shown once a minute, a recursion in one line, and both under "errors"', async () => {
  const { game, eve } = await world();
  game.write('players/eve/tick.c', 'void tick() { call_out("tick", 1); raise_error("Tock.\\n"); }');
  game.write('players/eve/twin.c', source('THING', 'clone_object(load_name());'));
  await eve.play(['clone twin', /twin.c line 4 \(\d+ times\)/], ['errors', 'Too deep recursion']);
  await eve.play('eval call_out(symbol_function("tick", "/players/eve/tick"), 0)');
  game.wait(70);
  expect((await eve.heard()).match(/Tock/g)).toHaveLength(2);
});

test('a heart beat that clones itself ends at the quota, and one command clears the flood', async () => {
  const { game, admin, eve } = await world('--max-clones-per-uid', '60');
  const breed = `void heart_beat() { move_object(clone_object(load_name()), environment()); clone_object("${PIE}"); }`;
  game.write('players/eve/rabbit.c', source('THING', `set(P_SHORT, "a rabbit"); ${BEATING}`, breed));
  await admin.play('clone ~eve/rabbit', 'drop rabbit', `clone ${PIE}`);
  game.wait(20);
  await eve.play(['errors', "Too many clones for uid 'wizard:eve' (max. 60)"], 'get rabbit');
  await admin.play(
    ['purge', /Owner Clones Call_outs wizard:eve 60 0/],
    ['purge wizard:eve', 'Destructed 61 objects. Players carry 1 more, which -f takes too.'],
    ['look', /^(?!.*rabbit).*The Old Quay/],
    ['purge -f wizard:eve', 'Destructed 1 object.'],
    ['i', 'pie'],
  );
});

/** Past the master and its limits, as a mudlib without any would allow. */
function flood(
  { world: { loader, objects }, world: mud },
  place: string,
  file: string,
  wide: number,
  deep: number,
) {
  mud.evaluate(() => {
    const [room, blueprint] = [objects.find(place), loader.load(file)];
    for (let made = 0, outer = room; made < wide + deep; made++) {
      meter.restart(mud.config.limits);
      const item = loader.clone(blueprint);
      setEnvironment(item, made < wide ? room : outer);
      if (made >= wide) outer = item;
    }
  });
}

test('more things than an array holds, and hundreds in one another, go with one command', async () => {
  const { game, admin, eve, console } = await world();
  const quay = '/domains/estuary/town/quay';
  flood(game, quay, '/std/container', 5100, 400);
  await eve.play(['purge in here', 'You may purge only what you may write.']);
  await admin.play(['purge in here', 'Destructed 5500 objects.'], ['look', 'Eve is here']);
  flood(game, quay, '/std/monster', 0, 400);
  expect(await console(`purge in ${quay}`)).toEqual({ output: 'Destructed 400 objects.' });
  flood(game, quay, '/std/container', 5100, 400);
  // The room cannot be saved like that, and keeps its last record.
  expect((await console(`eval destruct(find_object("${quay}"))`)).output).toMatch(/array size[^]*\n0$/);
  await eve.play(['look', /comes apart.*The Fog/], ['dest here', 'is protected']);
  await admin.play(['dest here', 'comes apart'], ['look', 'The Old Quay']);
  expect(game.world.objects.count).toBeLessThan(200);
});

test.each([
  ['set(P_SHORT, 5);', '', 'Bad'],
  [
    '',
    'int id(string name) { for (;;); return 1; } string query_label() { return id("") && ""; }',
    'Too long',
  ],
])('a faulty thing hides nothing else in the room: %s%s', async (body, rest, error) => {
  const { game, admin, eve } = await world();
  game.write('players/eve/rock.c', source('THING', body, rest));
  await eve.play('eval move_object(clone_object("/players/eve/rock"), here)', `clone ${PIE}`, 'drop pie');
  await admin.play(['look', 'You see an eel pie.'], ['get pie', 'You take'], ['i', 'an eel pie']);
  await eve.play(['errors /', `Error: ${error}`]);
});

test('purge says why it refuses', async () => {
  const { admin, eve, console } = await world();
  const foreign = 'You may purge only what you may write.';
  for (const target of ['wizard:maud', 'domain:estuary', PIE, 'in maud'])
    await eve.play([`purge ${target}`, foreign]);
  await eve.play(
    ['eval PURGER->purge_owner("wizard:eve", 1)', 'Permission denied'],
    ['eval purge_objects(0, "players")', 'privilege violation: purge_objects'],
    ['purge wizard:eve', 'Destructed 1 object.'],
  );
  await admin.play(
    ['purge player:eve', 'An owner is wizard:NAME or domain:NAME.'],
    ['purge /secure/accounts', 'is protected'],
    ['purge /std/player', 'is protected'],
    ['purge in nowhere', 'no such object'],
    ['purge here', 'Usage'],
  );
  expect((await console('purge players')).error).toContain("the mudlib's own");
  expect((await console('purge nothing')).error).toContain('is no uid, and no file');
});

test('a purged domain comes back, with its database NPCs and what they hold', async () => {
  const { game, admin, console } = await world();
  await admin.play(`eval find_npc("anstey")->receive("${PIE}")`);
  expect((await console('quotas')).output).toMatch(/domain:estuary +\d+ +\d+ +no/);
  expect((await console('purge domain:estuary')).output).toMatch(/^Destructed \d+ objects.$/);
  game.wait(3);
  await admin.play(['out', 'The Old Quay'], ['e', 'Maud Tolliver is here']);
  await admin.play(['eval present("pie", find_npc("anstey"))', 'items/pie#']);
  expect(game.complaints()).not.toMatch(/rror/);
});

test.each(['std/room.c', 'std/base.c'])(
  'after an error in the create() of %s, the old code stays',
  async (file) => {
    const { admin, console, spoil } = await world();
    spoil(file);
    const said = await admin.type(`update /${file}`);
    expect(said.match(/Error: Spoilt|Updated|not updated.*still running/g)).toEqual([
      'Error: Spoilt',
      'not updated. Its create() failed. The old code is still running',
    ]);
    expect((await console(`update /${file}`)).error).toMatch(/failed in \/std\/\w+: Spoilt.\nThe old code/);
    await admin.play(['look', /The Old Quay.*Exits: down/], ['n', 'Fish Street']);
  },
);

test("an heir whose create() fails keeps its description, and holds up nobody's update", async () => {
  const { game, admin, eve } = await world();
  const fussy = 'if (environment()) raise_error("Fussy.\\n");';
  game.write('players/eve/base.c', source('THING', 'set(P_LONG, "Tin.");'));
  game.write('players/eve/cup.c', source('"/players/eve/base"', 'set(P_SHORT, "a cup");'));
  game.write('players/eve/jug.c', source('"/players/eve/base"', `${fussy} set(P_SHORT, "a jug");`));
  await eve.play('clone cup', 'clone jug', 'clone jug');
  game.write('players/eve/base.c', source('THING', 'set(P_LONG, "Brass.");'));
  const said = await admin.type('update ~eve/base');
  expect(said.match(/Error: Fussy/g)).toHaveLength(1);
  expect(said).toMatch(/Updated .*But create\(\) failed in \/players\/eve\/jug#\d+ and others/);
  await eve.play(['x cup', 'Brass.'], ['x jug', 'Tin.']);
});

test('a file that changes on disk and then fails is tried once', async () => {
  const { game, eve, spoil } = await world('-DRELOAD_CHANGED_FILES');
  spoil('std/room.c');
  game.wait(10);
  expect((await eve.heard()).match(/Could not reload \/std\/room.c. Its create\(\) failed/g)).toHaveLength(1);
  await eve.play(['look', 'The Old Quay']);
});

test('limited() can lower the ticks, and nothing else', async () => {
  const { eve } = await world();
  const left = "#'get_eval_cost";
  const refused = 'privilege violation: limited';
  await eve.play(
    [`eval limited(${left}, 0, 5000)`, /Result: (49\d\d|5000) /],
    [`eval limited(${left}, ({ 5000 }))`, /Result: (49\d\d|5000) /],
    [
      'eval int was = get_eval_cost(); catch(limited(function { while (1); }, 0, 9000)); return was - get_eval_cost();',
      /Result: 9\d{3} /,
    ],
    [`eval limited(${left}, 0, 5000000)`, refused],
    [`eval limited(${left}, 0, 5000, 7, 1)`, refused],
    [`eval limited(${left}, 0, 5000, 1, 0)`, refused],
  );
});

test('a snooper sees what the victim typed as text, and none of its colours', async () => {
  const { game, eve } = await world();
  const bob = await game.logIn('bob');
  await bob.play('colour on');
  await eve.play('colour on', 'n', 'snoop bob');
  await bob.play('say %^RED%^hi', 'look');
  expect(await eve.heard()).toMatch(
    /^% say %\^RED%\^hi %You say: %\^RED%\^hi .*% look %The Old Quay Wrackham/,
  );
  expect(eve.raw).not.toMatch(/\[[\d;]*m/);
});

test('when memory runs out, players are warned and saved, and the game ends with the code 1', async () => {
  const { game, admin, eve } = await world();
  await admin.play('eval me->set(P_XP, 7)');
  for (const minutes of [2, 6])
    game.world.evaluate(() => game.world.master.apply('slow_shut_down', [minutes]));
  expect(game.store.get('character/maud')).toMatch(/"xp":7/);
  game.wait(62);
  expect(await eve.heard()).toMatch(
    /^The game is short of memory, and closes in 2 minutes. .* in 1 minute. > $/,
  );
  game.wait(62);
  expect(await game.world.finished).toBe(1);
});
