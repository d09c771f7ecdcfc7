import { expect, test } from 'vitest';
import { stage } from './stage.ts';

const floating = (code: string, name = 'Cloud') => `-\tscript\t${name}\tFAKE_NPC,{ ${code} }\n`;
const announcing = (...labels: string[]) =>
  labels.map((label) => `${label}: announce "${label}!", bc_all; end;`).join('\n');

test('OnInit and OnNPCUnload', async () => {
  const { load, maud } = await stage();
  const script = floating(announcing('OnInit', 'OnNPCUnload'));
  expect(await load(script)).toMatch(/^Loaded \S+ OnInit! >/);
  expect(await load(script)).toMatch(/^OnNPCUnload! Loaded \S+ OnInit!/);
  await maud.play(['athena unload ~/play.npc', /^OnNPCUnload! Unloaded/]);
});

test('OnTouch, OnTouch_, OnUnTouch and OnTouchNPC', async () => {
  const { load, maud, guest } = await stage();
  const ada = await guest('ada');
  await load(`wings\tscript\tGuard\t1,2,2,{ mes "Talked"; end; OnTouch: mes "Halt"; end; OnUnTouch: mes "Farewell"; end;
      OnTouchNPC: npctalk "Shoo"; }
wings\tscript\t#mat\tFAKE_NPC,1,1,{ mes "Creak"; }
wings\tscript\tUsher\t1,1,1,{ end; OnTouch: mes "never"; end; OnTouch_: mes "Your turn"; }
wings\tscript\tStatue\t1,{ end; OnTouch: mes "Cold"; }`);
  await maud.play(
    ['e', /Exits: west\. Halt Creak Your turn > $/],
    ['touch statue', 'Cold'],
    ['touch guard', 'Halt'],
  );
  await ada.play(['e', /Halt Creak > $/]);
  await maud.play(
    ['talk to guard', 'Talked'],
    ['eval clone_object("/domains/estuary/npcs/crab")->travel(here, 0, 0)', 'Guard says: Shoo'],
    ['w', /^Farewell The stage/],
  );
  expect(await ada.heard()).toContain('Your turn');
});

test('an NPC answers what is said, by its active patterns', async () => {
  const { load, maud } = await stage();
  await load(String.raw`wings	script	Parrot	1,{ deactivatepset -1; activatepset 2; end;
    OnInit:
      defpattern 1, "^(\\w+) : i like (.*)", "Lliked";
      defpattern 1, "like", "Lnever";
      defpattern 2, "hush", "Lhush";
      activatepset 1;
      end;
    Lliked: npctalk $@p1$ + " likes " + $@p2$ + $@p3$ + "!"; end;
    Lnever: npctalk "Never"; end;
    Lhush: npctalk "Hushed"; deletepset 2; activatepset 2; }`);
  await maud.play(
    ['say I like eels', /eels > $/],
    'e',
    ['say hush', /hush > $/],
    ['say I LIKE ^FF0000eels', /Parrot says: Maud likes \^FF0000eels! > $/],
    'talk to parrot',
    ['say I like eels', /eels > $/],
    ['say hush', 'Hushed'],
    ['say hush', /hush > $/],
  );
});

test.each([
  ['defpattern 1, "(", "OnInit";', '"(" is no regular expression.'],
  ['defpattern 1, "a", "Lost";', 'There is no label Lost.'],
  ['while (1) defpattern 1, "a", "OnInit";', 'at most 200 patterns'],
])('%s is refused', async (code, reason) => {
  const { load } = await stage();
  expect(await load(floating(`OnInit: ${code}`))).toContain(reason);
});

test('the events of players', async () => {
  const { load, maud, game } = await stage();
  const labels = ['Login', 'Logout', 'BaseLvUp', 'LoadMap'];
  await load(
    'wings\tmapflag\tloadevent\n' +
      floating(`${labels.map((name) => `OnPC${name}Event: announce "${name} " + strcharinfo(0), bc_all; end;`).join('\n')}
        OnPCDieEvent: announce strcharinfo(0) + " fell to " + strcharinfo(0, "", killerrid), bc_all; end;
        OnPCKillEvent: announce strcharinfo(0) + " slew " + strcharinfo(0, "", killedrid), bc_all;`),
  );
  const ada = await game.logIn('ada');
  expect(ada.welcome).toContain('Login Ada');
  await maud.play(
    ['e', 'LoadMap Maud'],
    ['w', /^(?!.*LoadMap).*The stage/],
    ['eval me->add_xp(100)', 'BaseLvUp Maud'],
    ['eval find_player("ada")->hurt(999, me)', 'Ada fell to Maud Maud slew Ada'],
  );
  await ada.client.send('quit\r\n').closed();
  expect(await maud.heard()).toContain('Logout Ada');
  expect(game.complaints()).toBe('');
});

test('the clock', async () => {
  const { load, maud, game } = await stage();
  // The game's clock begins at noon UTC, and the labels go by local time.
  const start = new Date(Date.UTC(2024, 0, 1, 12));
  const soon = new Date(start.getTime() + 120_000);
  const midnight = new Date(start.getFullYear(), start.getMonth(), start.getDate() + 1);
  const two = (number: number) => String(number).padStart(2, '0');
  const time = two(soon.getHours()) + two(soon.getMinutes());
  const early = [`OnMinute${time.slice(2)}`, `OnClock${time}`, `On${soon.toDateString().slice(0, 3)}${time}`];
  const late = ['OnHour00', `OnDay01${two(midnight.getDate())}`];
  await load(floating(announcing(...early, ...late, 'OnSat0000')));
  game.wait(119);
  expect(await maud.heard()).toBe('> ');
  game.wait(60);
  expect(await maud.heard()).toBe(`${early.join('! ')}! > `);
  game.wait((midnight.getTime() - soon.getTime()) / 1000);
  expect(await maud.heard()).toMatch(new RegExp(`${late.join('! ')}! > $`));
});

test('donpcevent runs at once, and doevent afterwards', async () => {
  const { run } = await stage();
  const others = ['One', 'Two'].map((name) =>
    floating(`OnPing: .pings++; announce "${name}" + !!playerattached(), bc_all;`, name),
  );
  expect(
    await run(
      `doevent "Two::OnPing"; donpcevent "One::OnPing"; mes getvariableofnpc(.pings, "One"); donpcevent "::OnPing";
       set getvariableofnpc(.pings, "One"), 9; mes getvariableofnpc(.pings, "One");`,
      others.join(''),
    ),
  ).toBe('One0 1 One0 Two0 9 Two1');
  expect(await run('donpcevent "Actor::OnNothing";')).toContain(
    'play.npc:2: There is no event Actor::OnNothing.',
  );
});

test('sleep, sleep2 and awake', async () => {
  const { run, maud, game } = await stage();
  await run(`mes "a"; sleep2 2000; mes "b"; sleep 3000; npctalk "c" + playerattached(); sleep 999000; npctalk "d"; end;
    OnTouch: awake "Actor";`);
  game.wait(1);
  expect(await maud.heard()).toBe('> ');
  game.wait(2);
  expect(await maud.heard()).toBe('b > ');
  game.wait(3);
  await maud.play(['touch actor', /says: c0.*says: d/], 'talk to actor', 'athena unload ~/play.npc');
  game.wait(2000);
  expect(await maud.heard()).toBe('> ');
});

test('the timers of NPCs and of players', async () => {
  const { run, maud, game } = await stage();
  await run(`initnpctimer 1; end;
    OnTimer2000: mes "two " + getnpctimer(1) + getnpctimer(2); end;
    OnTimer5000: stopnpctimer 1; npctalk "five " + getnpctimer(0) / 1000; end;
    OnTimer9000: npctalk "nine " + playerattached(); end;
    OnTouch: setnpctimer 8000; startnpctimer "Actor";`);
  game.wait(60);
  expect(await maud.heard()).toMatch(/^two 12 Actor says: five [45] > $/);
  await maud.play('touch actor');
  game.wait(2);
  expect(await maud.heard()).toBe('Actor says: nine 0 > ');

  await run(`addtimer 3000, "Actor::OnEgg"; addtimer 1000, "Actor::OnNever"; deltimer "Actor::OnNever"; end;
    OnEgg: mes "Egg for " + strcharinfo(0); end; OnNever: mes "never";`);
  await maud.play('e');
  game.wait(4);
  expect(await maud.heard()).toBe('Egg for Maud > ');
  expect(game.complaints()).toBe('');
});

test('no timer of a crowd is lost', async () => {
  const { tryLoad, maud, game } = await stage();
  const code = 'OnInit: initnpctimer; end; OnTimer30000: sleep 1000; $@rung++; end; OnTimer30001: $@rung++;';
  const crowd = Array.from({ length: 1499 }, (_, at) => `-\tduplicate(Cloud)\tCloud${at}\t-1\n`);
  await tryLoad(floating(code) + crowd.join(''));
  game.wait(120);
  await maud.play(['athena vars', '$@rung = 3000']);
  expect(game.complaints()).toBe('');
});

test('a script that does not fit the rest of an evaluation gets the next', async () => {
  const { tryLoad, maud, game } = await stage();
  const speech = (name: string, lines: number) =>
    floating(`OnInit: $@loaded++; end; ${'mes 1 + 1; next;'.repeat(lines)}`, name);
  await tryLoad(speech('A', 400) + speech('B', 400) + speech('C', 400) + speech('D', 400));
  game.wait(20);
  await maud.play(['athena vars', /^Loaded.*\$@loaded = 4/]);
  const told = await tryLoad(speech('A', 9000));
  game.wait(20);
  expect(told + (await maud.heard())).toMatch(/npc:1: The script is too large.*old script is still running/);
  expect(game.complaints()).toBe('');
});
