import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HOME, stage } from './stage.ts';

test('items and money', async () => {
  const { run, maud } = await stage();
  expect(
    await run(`getitem Pie, 3; getitem "Boots", 1; delitem 501, 1; Zeny += 5; Zeny -= 14;
      mes countitem(Pie) + " " + countitem("/domains/estuary/items/ale") + " " + Zeny + getitemname(Pie) + getitemname(9);
      mes "" + checkweight(Pie, 5, Shell, 5) + checkweight(Pie, 28) + " " + MaxWeight + " " + (Weight > 20);`),
  ).toMatch(
    /^You get three eel pies\. You get .*boots\. You hand over an eel pie\. You get 5 pence\. You hand over 14 pence\. 2 0 1eel pienull 10 500 1$/,
  );
  expect(
    await run(`mes "" + isequipped(Boots) + getequipid(EQI_SHOES); equip Boots;
      mes isequipped(Boots) + " " + isequipped(Boots, Pie) + " " + getequipid(EQI_SHOES) + getequipname(EQI_SHOES);
      mes getequipisequiped(EQI_SHOES); nude; mes getequipisequiped(EQI_SHOES);`),
  ).toMatch(/^0-1 1 0 502.*boots 1 0$/);
  expect(await run('delitem Pie, 3; mes "never";')).toMatch(
    /npc:2: The player does not have three eel pies(?!.*never)/,
  );
  expect(await run('Zeny -= 2; mes "never";')).toMatch(/npc:2: Zeny cannot be less than 0(?!.*never)/);
  expect(await run('getitem Pie, -1;')).toContain('The amount must be from 0 to 100');
  expect(await run('getitem "/domains/estuary/npcs/crab", 1;')).toContain('is no item');
  expect(await run('makeitem Shell, 2, "this", 0, 0; getitem Pie, 100;')).toContain('lies at your feet');
  await maud.play(['i', /29 eel pies.*1 penny/], ['look', /73 eel pies and two crab shells/]);
});

test('health, experience, places and quests', async () => {
  const { run, maud, write, list } = await stage();
  expect(
    await run(`Hp = 1; heal 2, 0; mes Hp; percentheal 50, 0; mes Hp + "/" + MaxHp; heal -17, 0; consumeitem Pie; mes Hp;
      percentheal -50, 0; itemeffect Pie; mes Hp; getexp 130, 0; BaseExp += 5; mes BaseLevel + " " + BaseExp + "/" + NextBaseExp;
      BaseLevel = 3; mes MaxHp;`),
  ).toMatch(/^3 18\/30 16 16 You gain 130 experience\. You rise to level 2.* 2 35\/400 50$/);
  expect(
    await run(
      'warp "backstage", 0, 0; mes strcharinfo(PC_MAP); savepoint "wings", 1, 1; warp "stage", 0, 0; warp "Save", 0, 0;',
    ),
  ).toMatch(/The wings.* backstage The stage.*The wings/);
  await maud.play('w');
  expect(await run('unitkill getcharid(CHAR_ID_ACCOUNT);')).toMatch(/You die.*The wings/);
  await maud.play('w');
  expect(await run('mes Sex == SEX_ANY;')).toBe('1');
  await maud.play('pronouns he');
  expect(await run('mes Sex == SEX_MALE;')).toBe('1');
  write(
    'errand.c',
    '#include <mudlib.h>\ninherit QUEST;\nprotected void create() { set(P_SHORT, "An Errand"); }',
  );
  list('quest: 7 Errand errand');
  expect(
    await run(
      'mes questprogress(7); setquest Errand; mes questprogress(7); completequest 7; mes questprogress(7);',
    ),
  ).toMatch(/^0 1 You have completed the quest "An Errand".* 2$/);
});

test('other players', async () => {
  const { run, maud, guest, game } = await stage();
  const [ada, bob] = [await guest('ada'), await game.logIn('bob')];
  await maud.heard();
  expect(
    await run(`mes "" + getusers(0) + getusers(1) + getusers(8) + getmapusers("wings") + " " + getgmlevel();
      .@ada = getcharid(CHAR_ID_ACCOUNT, "Ada"); mes "" + isloggedin(.@ada) + isloggedin(5) + attachrid(5) + getcharid(0, "zed");
      announce "all", bc_all; announce "map", bc_map; announce "self", bc_self | bc_blue; mapannounce "stage", "room", 0;
      message "bob", "psst"; attachrid .@ada; dispbottom "you " + getgmlevel(); detachrid; debugmes "%d left", playerattached();
      consolemes CONSOLEMES_INFO, "%s", "noted"; mapwarp "stage", "wings", 0, 0;`),
  ).toMatch(/^2320 99 1000 all map self room \[staff\] Actor: 0 left \[staff\] Actor: noted .*The wings/);
  expect(await ada.heard()).toMatch(/all map room you 0 .*The wings/);
  expect(await bob.heard()).toBe('all psst > ');
});

test('NPCs and monsters', async () => {
  const { run, maud, game } = await stage();
  const extra =
    'stage\tscript\tExtra\t1,{ end; OnDead: npctalk "One down"; }\nstage\tmonster\ta pet crab\tCRAB,1';
  expect(
    await run(
      `npctalk "Hi"; npctalk "Ho", "Extra"; npctalk "A hush.", "Extra", false; emotion e_heh; emotion e_sob, 1;
      emotion e_ok, 0, "Extra"; mes (getnpcid() != getnpcid("Extra")) + "" + getnpcid("Nobody"); hideonnpc "Extra";
      cutin "picture", 2; specialeffect EF_HIT2; soundeffect "a.wav", 0; soundeffectall "a.wav", 0; viewpoint 1, 2, 3, 4, 5;
      setnpcdescription "Greasepaint."; end; OnTouch: hideoffnpc "Extra";`,
      extra,
    ),
  ).toBe('Actor says: Hi Extra says: Ho A hush. Actor laughs. Maud sobs. Extra nods. 10');
  await maud.play(['look at actor', 'Greasepaint'], ['look', /^(?!.*Extra)The stage/], 'touch actor', [
    'look',
    'Extra',
  ]);
  expect(
    await run(
      `monster "this", 0, 0, "a prop", CRAB, 2, "Extra::OnDead"; areamonster "stage", 0, 0, 9, 9, "--en--", 1001, 1;
      mes mobcount("stage", "all") + " " + mobcount("stage", "Extra::OnDead"); killmonster "stage", "Extra::OnDead", 1;
      killmonster "stage", "All"; mes mobcount("stage", "all"); killmonsterall "stage"; mes mobcount("stage", "all");`,
      extra,
    ),
  ).toMatch(
    /A prop appears.*A shore crab appears. 4 2 The prop vanishes.* 1 The pet crab vanishes. 0( Extra says: One down){2}$/,
  );
  game.wait(60);
  await maud.play(['look', /^A pet crab appears. The stage/], [`athena list ${HOME}/play.npc`, 'monster']);
});

test('every command is in the manual, in the help and in a test', async () => {
  const { maud } = await stage();
  await maud.play('screen 200 1000');
  const names = (await maud.type('eval implode("/languages/athena/engine"->query_commands(), " ")'))
    .split('"')[1]
    .split(' ');
  expect(names.length).toBeGreaterThan(100);
  const read = (file: string) => readFileSync(file, 'utf8');
  const tests = readdirSync(import.meta.dirname).map((name) => read(`${import.meta.dirname}/${name}`));
  for (const text of [read('doc/athena-scripts.md'), await maud.type('help athena-scripts'), tests.join()])
    expect(names.filter((name) => !new RegExp(`\\b${name.replace('$', '\\$')}(?!\\w)`).test(text))).toEqual(
      [],
    );
});
