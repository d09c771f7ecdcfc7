/** The commands that stand on the game's systems: classes, affects, groups, clans, marriage, the bank and quests. */
import { expect, test } from 'vitest';
import { HOME, stage } from './stage.ts';

/** A script that shows each expression, and what it should show. */
const showing = (cases: Record<string, string | number>) => ({
  code: Object.keys(cases)
    .map((each) => each.replace(/([^;]*)$/, ' mes "<" + ($1) + ">";'))
    .join('\n'),
  values: Object.values(cases).map(String),
});

async function theatre() {
  const parts = await stage();
  async function check(cases: Record<string, string | number>, more = '') {
    const { code, values } = showing(cases);
    const said = await parts.run(code, more);
    const labelled = (list: string[]) => Object.keys(cases).map((each, at) => `${each} → ${list[at]}`);
    expect(labelled([...said.matchAll(/<(.*?)>/g)].map((match) => match[1])), said).toEqual(labelled(values));
    return said;
  }
  return { ...parts, check };
}

test('jobs are classes, with their skills and statuses', async () => {
  const { check, run, list, maud, game } = await theatre();
  list('job: Job_Sage cleric\nskill: 142 NV_FIRSTAID cure_light\nstatus: 900 SC_GLOW faerie_fire');
  await check({
    'Class + "," + JobLevel': '0,1',
    'BaseLevel = 3; JobLevel': 10,
    'jobchange Job_Swordman; jobname(Class) + JobLevel + "," + jobchange_level': 'Swordsman1,10',
    'BaseLevel += 8; JobLevel': 41,
    'jobchange Job_Knight, 1; Class + "," + BaseJob + "," + BaseClass + "," + Upper': '4008,7,1,1',
    'roclass(eaclass() | EAJL_THIRD) == Job_Rune_Knight_T': 1,
    'roclass(EAJ_BARDDANCER, SEX_FEMALE)': 20,
    'statusup2 bStr, 2; statusup bStr; readparam(bStr)': 16,
    'resetstatus; readparam(bStr) + "," + readparam(BaseLevel)': '13,11',
    'resetskill; resetlvl 2; BaseLevel + SkillPoint': 1,
    'skill NV_FIRSTAID, 3, 0; addtoskill "NV_FIRSTAID", 2; getskilllv(142)': 5,
    'getskilllv(NV_BASIC) + "," + basicskillcheck() + getskilllv(999)': '9,00',
    'sc_start SC_BLESSING, 60000, 7; getstatus(SC_BLESSING, 1) + "," + getstatus(SC_BLESSING, 5)': '7,60000',
    'sc_start2 SC_GLOW, 5000, 1, 0; sc_start4 SC_POISON, 5000, 1, 0, 0, 0, 0, 0; "" + getstatus(SC_GLOW) + getstatus(SC_POISON)': 10,
    'sc_end SC_UNHEARD; sc_end SC_GLOW; getstatus(SC_GLOW)': 0,
    'setoption Option_Hide, 1; checkhiding() + checkoption(Option_Hide)': 2,
    '.@w = MaxWeight; setcart; setfalcon; setmount MOUNT_WUG; setcashmount; sc_end SC_ALL; MaxWeight - .@w': 1250,
    '"" + checkcart() + checkfalcon() + checkmount() + checkwug() + hascashmount() + checkhiding()': 112110,
    'Sp = 1; itemheal 0, 2; Sp': 3,
    'areapercentheal "stage", 0, 0, 9, 9, 0, 100; .@s = Sp; Sp = 0; recovery; Sp == MaxSp && .@s == Sp': 1,
    'npcskill "AL_BLESSING", 1, 0, 0; unitskilluseid playerattached(), AL_INCAGI, 1; getstatus(SC_INC_AGI) + getstatus(SC_BLESSING)': 2,
    'sit; .@s = issit(); stand; "" + .@s + issit()': 10,
    'setlook LOOK_HAIR, 4; getlook(LOOK_HAIR)': 4,
  });
  await maud.play(['score', /warrior/i], ['affects', /cart/i]);
  expect(await run('jobchange Job_Professor;')).toContain(
    'Your job is now Professor, and your class cleric.',
  );
  expect(await run('skill 999, 1;')).toContain('There is no skill 999.');
  expect(await run('sc_start SC_UNHEARD, 1, 1;')).toContain('There is no status "SC_UNHEARD".');
  await run('skill NV_FIRSTAID, 2, 0; skill NV_FIRSTAID, 9, 1; skill TF_STEAL, 1;');
  await run('mes "<" + getskilllv(142) + getskilllv(TF_STEAL) + Class + ">";');
  await maud.play(['talk to actor', '<914017>']);
  maud.client.send('quit\r\n');
  await maud.client.closed();
  await (await game.logIn('maud')).play(['talk to actor', '<204017>']);
});

test('parties, guilds, castles, marriage and storage', async () => {
  const { check, run, maud, guest } = await theatre();
  const ada = await guest('ada');
  await check({
    'getcharid(CHAR_ID_PARTY) + getcharid(CHAR_ID_GUILD) + getpartyname(1) + getguildname(1)': '0nullnull',
  });
  await maud.play(
    'group ada',
    'eval this_player()->add_coins(100000)',
    'eval this_player()->set(P_LEVEL, 20)',
  );
  await ada.play('group accept');
  await maud.play('group name Waders', ['clan found Eels', 'Eels']);
  await check(
    {
      '.@p = getcharid(CHAR_ID_PARTY); getpartyname(.@p) + strcharinfo(PC_PARTY) + getpartyleader(.@p)':
        'WadersWadersMaud',
      'getpartymember(.@p, PT_MEMBER_NAME, .@n$) + .@n$[1]': '2Ada',
      'getpartymember .@p, 2; rid2name($@partymemberaid[$@partymembercount - 1])': 'Ada',
      '.@g = getcharid(CHAR_ID_GUILD); getguildinfo(GUILDINFO_NAME) + getguildmaster(.@g) + getguildmember(.@g, 0, .@n$)':
        'EelsMaud1',
      '"" + (getguildmasterid(.@g) == playerattached()) + getguildonline(.@g) + getmapguildusers("stage", .@g) + getgdskilllv(.@g, 1)': 1110,
      'setcastledata "wings", 1, .@g; getcastlename("wings") + (getcastledata("wings", 1) == .@g)':
        'The wings1',
      'agitstart; agitstart2; agitend2; requestguildinfo .@g; "" + agitcheck() + agitcheck2()': 10,
      'agitend; marriage("Ada") + marriage("Ada") + ispartneron()': 2,
      'wedding; getpartnerid() == getcharid(0, "Ada")': 1,
      'warppartner "wings", 0, 0; getmapusers("wings")': 1,
      'warpparty "Leader", 0, 0, .@p; getareausers()': 2,
      'maprespawnguildid "stage", .@g, 2; warpguild "stage", 0, 0, .@g; getareausers("stage", 0, 0, 9, 9)': 1,
      '"" + divorce() + divorce() + getchildid() + getmotherid() + getfatherid() + checkvending()': 100000,
      'isnight() < 2': 1,
    },
    '-\tscript\tHerald\t-1,{ OnAgitStart: announce "War!", bc_all; }',
  );
  expect(await ada.heard()).toMatch(/married to Maud.*confetti.*marriage has ended.*War!/);
  await run('getitem Pie, 1;');
  await maud.play(['store pie', 'no bank']);
  expect(await run('openstorage; guildopenstorage; openbank; openmail;')).toContain('Your storage is open');
  await maud.play('store pie', ['storage', 'eel pie'], 'east', ['retrieve pie', 'no bank']);
});

test('the quest log has time limits and hunts', async () => {
  const { check, list, maud, game } = await theatre();
  list('title: 20 Crabs for supper\nhunt: 20 CRAB 1\nlimit: 20 60');
  await check({
    'setquest 10; changequest 10, 11; "" + questprogress(10) + questactive(11) + checkquest(10)': '01-1',
    'setquest 12; completequest 11, 13; "" + questprogress(12) + questprogress(13)': 20,
    'erasequest 1, 19; questprogress(11)': 0,
    'setquest 20; "" + questprogress(20, PLAYTIME) + questprogress(20, HUNTING)': 11,
  });
  await maud.play(['quests', /Crabs for supper: .*0 of 1. 1 minute left/]);
  await maud.play(`eval clone_object("/domains/estuary/npcs/crab")->travel("${HOME}/stage", 0, 0)`);
  await maud.play('eval present("crab", environment(this_player()))->hurt(9999, this_player())');
  game.wait(61);
  await check({ '"" + questprogress(20, PLAYTIME) + questprogress(20, HUNTING)': 22 });
});

test('waiting rooms', async () => {
  const { check, load, maud, guest } = await theatre();
  const ada = await guest('ada');
  await load(
    `stage\tscript\tUsher\t1,{ end;
     OnInit: waitingroom "Duel", 3, "Usher::OnFull", 2, 1; end;
     OnFull: warpwaitingpc "wings", 1, 1; announce "Sent " + $@warpwaitingpcnum, bc_all; disablewaitingroomevent; }`,
    'usher.npc',
  );
  await ada.play(
    ['look', 'Usher [Duel; you can "queue"]'],
    ['queue', 'number 1'],
    ['queue', 'no longer'],
    'queue usher',
  );
  await maud.play(
    ['queue', /number 2.*hand over.*The wings.*Sent 2/],
    ['queue', 'no queue here'],
    'west',
    'queue',
  );
  await check({
    '"" + getwaitingroomstate(0, "Usher") + getwaitingroomstate(3, "Usher") + checkchatting()': 111,
    'waitingroomkick "Usher"; kickwaitingroomall "Usher"; enablewaitingroomevent "Usher"; checkchatting()': 0,
    'delwaitingroom "Usher"; getwaitingroomstate(0, "Usher")': -1,
  });
});

test('items are refined, signed and lent', async () => {
  const { check, run, maud, game } = await theatre();
  await check(
    {
      'getiteminfo(Boots, ITEMINFO_TYPE) + getiteminfo(502, ITEMINFO_AEGISNAME) + getitemslots(Boots) + getiteminfo(9, 0)':
        '5Boots0-1',
      'getitemlink(Pie) == getitemname(Pie) && mesmobspawn(CRAB) == strmobinfo(1, CRAB) && getmonsterinfo(CRAB, MOB_LV)': 1,
      'getitem2 Boots, 1, 1, 3, 0, 0, 0, 0, 0; equip Boots; successrefitem EQI_SHOES, 2; downrefitem EQI_SHOES; getequiprefinerycnt(EQI_SHOES)': 4,
      '"" + getequippercentrefinery(6) + getequipisenableref(6) + getequipisidentify(6) + getequipweaponlv(6)': 85110,
      'repair 1; repairall; getequipcardid(6, 0) + getequipcardcnt(6) + getbrokenid(1) + getbrokencount()': 0,
      'getitem Pie, 2; getnameditem Pie, "Maud"; getinventorylist; @inventorylist_count + "," + @inventorylist_amount[1] + "," + @inventorylist_card1[2]':
        '3,2,254',
      'delitem2 Pie, 1, 1, 0, 0, 0, 0, 0, 0; countitem2(Pie, 1, 0, 0, 0, 0, 0, 0) + "," + countitem(Pie)':
        '1,2',
      'setarray .@i, Pie; setarray .@n, 1; rentitem Shell, 5; unequip 6; checkweight2(.@i, .@n) + getequipisequiped(6)': 1,
      'npcshopitem "Stall", Pie, 1; npcshopadditem "Stall", Shell, 7; npcshopdelitem("Stall", Pie)': 1,
    },
    'stage\ttrader\tStall\t1,{ OnInit: tradertype NST_CASH; }',
  );
  await maud.play(['list', /sells: .*a crab shell +7 points/]);
  game.wait(6);
  expect(await maud.heard()).toMatch(/You no longer have the .*shell/);
  await run('disable_items; next; enable_items; mes "Done";');
  await maud.play('drop pie', ['', 'breaks off'], 'get pie');
  maud.client.send('quit\r\n');
  await maud.client.closed();
  const again = await game.logIn('maud');
  await again.play(['inventory', /Maud's eel pie/], ['inventory', 'boots +4']);
});

test('units, areas, timers and flags', async () => {
  const { check, run, load, maud, game } = await theatre();
  await check(
    {
      'getmapxy(.@m$, .@x, .@y, UNITTYPE_NPC) + .@m$ + .@x + getmapinfo(MAPINFO_NAME)': '0stage1stage',
      'movenpc "Actor", 2, 2; npcwalkto 4, 5; getmapxy .@m$, .@x, .@y, UNITTYPE_NPC; .@y + getsavepoint(1)': 5,
      '.@c = monster("this", 0, 0, "--ja--", CRAB + 4000, 1); compare(getunitname(.@c), "a big ") + "," + getunittype(.@c)':
        '1,3',
      'unittalk .@c, "Hi"; unitemote .@c, e_dice6; unitwarp .@c, "wings", 0, 0; unitattack .@c, "Maud"; getunits(BL_MOB, .@u, 0, "wings")': 1,
      'killmonstergid .@c; summon "Pet", CRAB, 1000; getunits(BL_MOB | BL_PC, .@u, 0)': 2,
      'makeitem Pie, 2, "stage"; .@n = getareadropitem("stage", 0, 0, 1, 1, Pie); cleanmap "wings"; cleanarea "stage", 0, 0, 1, 1; .@n + "," + getareadropitem("stage", 0, 0, 1, 1, Pie)':
        '2,0',
      'pvpon "wings"; gvgon "wings"; gvgoff "wings"; pvpoff "stage"; setmapflagnosave "wings", "SavePoint"; "" + getmapflag("wings", MF_PVP) + getmapflag("wings", mf_gvg)': 10,
      '@v = 6; getvariableofpc(@v, charid2rid(getcharid(0))) + getvariableofpc(@v, 5, 1) + getgroupid() + checkidle()': 106,
      'addtimer 2000, "Other::OnA"; addtimercount "Other::OnA", 3000; attachnpctimer; detachnpctimer; gettimer(TIMER_TICK_NEXT)': 5000,
      'setpcblock PCBLOCK_NPC, 1; .@b = checkpcblock(); setpcblock PCBLOCK_NPC, 0; .@b + getbattleflag("base_exp_rate")': 356,
      'setnpcdisplay "Other", "Changed", 7; cloakonnpc "Actor"; cloakoffnpc "Other"; getnpcclass("Other")': 7,
    },
    'stage\tscript\tOther\t1,{ OnA: end; }',
  );
  game.wait(2);
  await maud.play(['look', /^(?!.*Actor).*Changed/]);
  expect(
    await run(`showscript "A"; globalmes "B"; areaannounce "stage", 0, 0, 1, 1, "C", 0; getusersname; navigateto "wings";
      logmes "Noted"; equip Boots; failedrefitem 6; delequip 6; progressbar "0", 1; areawarp "stage", 0, 0, 1, 1, "wings", 0, 0; warpchar "stage", 0, 0, getcharid(0);`),
  ).toMatch(/A B C Maud The place is: The wings/);
  game.wait(2);
  expect(await maud.heard()).toMatch(/The wings.*The stage/);
  expect(game.complaints()).toContain('Actor for maud: Noted');

  await load(
    'stage\tmapflag\tgvg\toff\nstage\tmapflag\tbexp\t250\nstage\tmapflag\tnightmaredrop\trandom,all,10000',
    'flags.npc',
  );
  await run('getitem Shell, 1; monster "this", 0, 0, "--ja--", CRAB, 2;');
  const crab = 'present("crab", environment(this_player()))';
  await maud.play(
    `eval ${crab}->set(P_XP_VALUE, 10)`,
    [`eval ${crab}->hurt(9999, this_player())`, 'gain 25 experience'],
    [`eval this_player()->hurt(9999, ${crab})`, 'where you fell'],
  );
});

test('a crowd of monsters comes in steps, and a long loop may pause', async () => {
  const { check, run, load, maud, game } = await theatre();
  await load('-\tscript\tHive\t-1,{ OnInit: monster "wings", 0, 0, "", CRAB, 100; }', 'hive.npc');
  await check({ 'mobcount("wings", "all") + "," + (getunits(BL_MOB, .@u, 0) < 100)': '100,1' });
  game.wait(10);
  await check({ 'getunits(BL_MOB, .@u, 0)': 100 });
  await run('freeloop true; for (.@i = 0; .@i < 3000; .@i++) .@n += 2; mes "Sum " + .@n;');
  game.wait(15);
  expect(await maud.heard()).toContain('Sum 6000');
});

test('strings, links and functions of other NPCs', async () => {
  const { check, run } = await theatre();
  await check(
    {
      '_("a") + _$("b") + insertchar("ct", "a", 1) + setchar("cat", "b", 0) + delchar("cat", 1)':
        'abcatbatct',
      '"" + charisalpha("a1", 1) + charisupper("A", 0) + charislower("A", 0) + chr(65) + ord("A")': '010A65',
      '"" + countstr("aAa", "a") + strcmp("a", "b") + pcre_match("abc", "b+") + isstr("")': '2-111',
      'sscanf("at 42: mud", "at %d: %s", .@n, .@s$) + .@s$ + .@n': '2mud42',
      'strtol("-12", 3) + "," + axtoi("0xFF") + "," + strtol("010", 0)': '-5,255,8',
      'cap_value(9, 1, 3) + log10(1000) + distance(0, 0, 3, 4)': 11,
      'gettimestr("%H:%M", 6, getcalendartime(7, 5))': '07:05',
      '.@a = 1; swap .@a, .@b[3]; .@b[3] + getarrayindex(.@b[3])': 4,
      'getdatatype(.@s$) == (DATATYPE_VAR | DATATYPE_STR) && is_function("mes") == FUNCTION_IS_COMMAND': 1,
      '"Other"::Twice(2) + callfunctionofnpc("Twice", "Other", 3)': 10,
      'mesurl("Site", "http://example.org") + mesnavigation("Here", "stage")':
        'Site (http://example.org)Here',
    },
    '-\tscript\tOther\t-1,{ public function Twice { return 2 * getarg(0); } }',
  );
  expect(await run('function swap { return "mine"; } mes swap();')).toBe('mine');
  expect(await run('"Actor"::Own(); function Own { }')).toContain('Actor has no public function Own.');
});
