import { expect, test } from 'vitest';
import { HOME, stage } from './stage.ts';

const npc = (name: string, code = `mes "I am ${name}";`) => `stage,0,0,4\tscript\t${name}\t1,{ ${code} }\n`;
const slay = (name: string) => `eval present("${name}", here)->hurt(999, me)`;

test('load lists', async () => {
  const { maud, write, list, game } = await stage();
  for (const name of ['A', 'B', 'C'])
    write(`${name}.npc`, npc(`Mr ${name}`, `mes LUCKY; end; OnInit: $@inits++;`));
  write('more.conf', '/* two\nlines */ npc: B.npc // the second\nnpc: A.npc\nconst: LUCKY 7\n');
  list('npc: A.npc\nimport: more.conf\nimport: more.conf\nnpc: C.npc\ndelnpc: C.npc\n');
  await maud.play(
    ['athena load', `Loaded ${HOME}/A.npc. Loaded ${HOME}/B.npc. >`],
    ['athena vars', '$@inits = 2'],
    ['talk to mr b', ' 7 '],
    ['athena list', /A.npc \S+B.npc/],
    ['athena list ~/A.npc', `script Mr A ${HOME}/stage`],
  );
  write('drop.conf', 'delnpc: A.npc');
  await maud.play(['athena load ~/drop.conf', `Unloaded ${HOME}/A.npc`], ['look', 'Mr B is here']);
  list('npc: C.npc');
  await maud.play(
    ['athena load', /Unloaded \S+B.npc. Loaded \S+C.npc/],
    ['athena unload ~/scripts.conf', /Unloaded \S+C.npc/],
    ['athena unload ~/C.npc', 'is not loaded'],
    ['look', /yet\. Exits/],
  );
  write(
    'loop.conf',
    'import: loop.conf\nnpc: lost.npc\nnpc: /domains/estuary/scripts/town.npc\nrun: x\nitem: Pie 1 x\nconst: Pie 2',
  );
  expect(await maud.type('athena load ~/loop.conf')).toMatch(
    /conf:1: \S+ imports itself.*:2: There is no file.*:3: \S+ is not in \/players\/maud.*:4: A line of a list begins.*:5: Expected item: NUMBER NAME FILE.*:6: Pie has another/,
  );
  expect(game.complaints()).toBe('');
});

test('the naming rules, sprites and duplicates', async () => {
  const { maud, load, tryLoad } = await stage();
  const code = 'for (.@i = 0; .@i < 5; .@i++) .@s$ += "|" + strnpcinfo(.@i); mes .@s$ + "|" + ++.talks;';
  const loaded = await load(
    npc('Hunter#one::Chief', code) +
      'wings,1,1,0\tduplicate(Chief)\tScout#two\t4_F_KAFRA1\n' +
      'stage  duplicate(Chief)  Abcdefghij Klmnopqrst Uvwxyz  1\n' +
      'stage\tduplicate(Chief)\tTwin::Chief\t1\n' +
      'stage\tduplicate(Chief)\t#unseen\t1\n' +
      'stage\tduplicate(Chief)\tghost\tFAKE_NPC\n' +
      'stage\tduplicate(Chief)\tthe wall\tHIDDEN_NPC\n' +
      '-\tduplicate(Chief)\tcloud\t1,{\n',
  );
  expect(loaded).toMatch(
    /npc:3: Warning: The name .* is cut to 24.*npc:4: Warning: Chief is taken, so this is now 1_Chief/,
  );
  await maud.play(
    ['look', 'Hunter, Abcdefghij Klmnopqrst Uv, Twin and somebody are here.'],
    ['talk to hunter', '|Hunter#one|Hunter|one|Chief|stage|1'],
    ['talk to twin', '|1_Chief|stage|2'],
    ['talk to wall', '|the wall|'],
    ['talk to ghost', 'nobody like that'],
    ['talk to unseen', 'nobody like that'],
    ['talk to somebody', '|#unseen|'],
    ['kill hunter', 'no harm'],
    ['give 2 coins to hunter', 'hands the money back'],
    'clone /domains/estuary/items/pie',
    ['give pie to hunter', 'hands the eel pie back'],
    ['i', /pie.*10 pence/],
    'e',
    ['talk to scout', '|Scout#two|backstage|5'],
  );
  await load('wings\tduplicate(Chief)\tEcho\t1', 'other.npc');
  await load(npc('Chief', 'mes "New words";'));
  await maud.play(['talk to echo', 'New words']);
  expect(await tryLoad('stage\tduplicate(Nobody)\tX\t1')).toContain('play.npc:1: There is no NPC Nobody');
});

test('warps', async () => {
  const { maud, load } = await stage();
  await load(`stage,1,1,0\twarp\ta trapdoor#1::Trap\t1,1,backstage.gat,5,5
wings,1,1\twarp\t#back\t1,1,stage,0,0
stage,2,2\tduplicate(Trap)\ta rope\t1,1
${npc('Hand', 'if (.off = !.off) disablenpc "Trap"; else enablenpc "Trap";')}`);
  await maud.play(
    ['look', 'You see a trapdoor and a rope.'],
    ['get trapdoor', 'cannot take'],
    ['enter cloud', 'Enter what?'],
    ['enter trapdoor', /The wings.*a way onward/],
    ['go way', 'The stage'],
    ['touch rope', 'The wings'],
    ['go west', 'The stage'],
    'talk to hand',
    ['enter trapdoor', 'Enter what?'],
    'talk to hand',
    ['enter trapdoor', 'The wings'],
  );
});

test('shops, cashshops and traders', async () => {
  const { maud, load, guest } = await stage();
  const ada = await guest('ada');
  await load(`stage,1,1,0\tshop\tBaker\t1,501:-1,Shell:1
wings,1,1,0\tcashshop\tClerk\t1,Boots:30
wings\tduplicate(Baker)\tBoy\t1
-\tshop\tCellar\t-1,Boots:2
stage\ttrader\tPedlar\t1,{ OnInit: sellitem "/domains/estuary/items/ale", 1; sellitem Boots; stopselling Boots; end;
  OnTouch: openshop; }
${npc('Host', '#CASHPOINTS = 40; callshop "Cellar", 1;')}`);
  await maud.play(
    ['talk to baker', /Baker sells: \d\. an eel pie 3 pence \d\. a crab shell 1 penny You can/],
    ['list', /Pedlar sells: [^:]*ale 1 penny(?!.*boots)/],
    ['touch pedlar', 'Pedlar sells'],
    ['buy pie', 'You buy an eel pie for 3 pence'],
    ['buy shell', 'for 1 penny'],
    ['sell pie', 'for 1 penny'],
    ['buy boots', 'not for sale'],
    ['talk to host', /For sale: .*boots 2 pence/],
  );
  await ada.play(['buy boots', 'not for sale']);
  await maud.play(
    ['buy boots', 'for 2 pence'],
    'e',
    ['buy boots', 'for 30 points'],
    ['buy boots', 'That costs 30 points, and you have 10.'],
    ['list', 'Boy sells'],
    ['sell shell', 'for 1 penny'],
    'w',
    ['buy boots', 'not for sale'],
    ['i', '6 pence'],
  );
});

test('spawns, their delays and their death events', async () => {
  const { maud, load, game } = await stage();
  await load(`stage,0,0,0,0\tmonster\ta red crab,7\t1001,2,20000,10000,"Judge::OnDead"
stage,0,0\tboss_monster\tKing Claw\tCRAB,1
stage,0,0\tminiboss_monster\t--ja--\tCRAB,1,-1,-1,0
-\tscript\tJudge\t-1,{ OnDead: mes strcharinfo(0) + " leaves " + mobcount("stage", "Judge::OnDead"); end;
  OnNPCKillEvent: mes "Killed " + killedrid; }`);
  await maud.play(
    ['look', 'Two red crabs, King Claw and a shore crab are here'],
    [slay('red crab'), /gain 490 experience.*Maud leaves 1(?!.*Killed)/],
    [slay('king'), 'Killed 1001'],
    slay('shore crab'),
  );
  game.wait(4);
  expect(await maud.type('look')).toContain('A red crab is here');
  game.wait(15);
  expect(await maud.type('look')).toMatch(/King Claw appears.*King Claw and a red crab are here/);
  game.wait(12);
  await maud.play(['look', /two red crabs/i], 'e', 'dest ~/stage', [
    'w',
    /two red crabs and King Claw are here/i,
  ]);
  await maud.play('athena unload ~/play.npc', ['look', /^(?!.* here\. Exits)The stage/]);
  expect(game.complaints()).toBe('');
});

test('map flags', async () => {
  const { maud, load, run, guest, game } = await stage();
  let ada = await guest('ada');
  const flags = ['pvp', 'nopenalty', 'noexp', 'nosave', 'nomemo']
    .map((flag) => `stage\tmapflag\t${flag}\n`)
    .join('');
  await load(
    `${flags}wings\tmapflag\tdark\nwings\tmapflag\tpeaceful\nstage\tmapflag\tnomemo\toff\n`,
    'flags.npc',
  );
  await maud.play(
    'update here',
    ['kill ada', 'You attack Ada'],
    ['eval find_player("ada")->hurt(999, me)', 'Ada dies'],
  );
  await ada.play(['i', '10 pence']);
  await maud.play('clone /domains/estuary/npcs/crab', [slay('crab'), 'gain 0 experience']);
  await maud.play(['e', 'too dark'], ['eval here->query(P_PEACEFUL)', 'Result: 1'], 'w');
  await maud.play(`eval find_player("ada")->travel(here, 0, 0)`);
  await ada.client.send('quit\r\n').closed();
  expect((ada = await game.logIn('ada')).welcome).toContain('Chapel');
  await maud.heard();
  expect(
    await run(`mes "" + getmapflag("stage", mf_pvp) + getmapflag("stage", mf_nomemo); removemapflag "wings", mf_dark;
      setmapflag "this", mf_nomemo; mes getmapflag("stage", mf_nomemo);`),
  ).toBe('10 1');
  await maud.play(['e', 'The wings'], 'w', 'athena unload ~/flags.npc', [
    'eval here->query(P_PVP)',
    'Result: 0',
  ]);
});
