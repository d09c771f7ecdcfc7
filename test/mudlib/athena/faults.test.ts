import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newWorld } from '../game.ts';
import { HOME, stage } from './stage.ts';

const actor = (code: string) => `// A play.\n\nstage\tscript\tActor\t1,{\n${code}\n}\n`;

test('a fault is reported with its line, and the old script keeps running', async () => {
  const { run, tryLoad, maud, game } = await stage();
  await run('mes "Old " + select("on");');
  const cases = {
    [actor('mes "a";\n  mess "b";')]: ':5:3: Unknown command mess.',
    [actor('mes "a"\nclose;')]: ":5:1: Syntax error: unexpected 'close'",
    [actor('mes "a;')]: ':4:5: Syntax error',
    [actor('if (1) {')]: ':3:22: This { is never closed.',
    [actor('}')]: ':5: Unknown top-level command',
    [actor('goto L_No;')]: ':4:1: There is no label L_No.',
    [actor('menu "a", L_No;')]: ':4:1: There is no label L_No.',
    [actor('menu "a";')]: ':4:1: menu takes pairs',
    [actor('callsub "x";')]: ':4:1: A label is needed',
    [actor('callfunc "F_No";')]: ':4:1: Unknown function F_No.',
    [actor('L: end;\nL: end;')]: ':5: The label L is here twice.',
    [actor('break;')]: ':4: There is nothing here to break out of.',
    [actor('switch (1) { case 1: continue; }')]: ':4: There is no loop',
    [actor('switch (1) { case 1: case 1: }')]: ':4: The switch has this case already.',
    [actor('switch (1) { case .@a: }')]: ':4:14: A case must be a number',
    [actor('getitem Pie;')]: ':4:1: getitem takes 2 to 3 arguments, not 1.',
    [actor('getitem 999, 1;')]: ':4:1: There is no item 999.',
    [actor('warp "nowhere", 0, 0;')]: ':4:1: There is no map "nowhere".',
    [actor('Pie = 1;')]: ':4:1: Pie is a constant.',
    [actor('input 5;')]: ':4:1: A variable is needed',
    [actor('mes 12__3;')]: ':4:5: 12__3 is no number.',
    [actor('mes Manner;')]: ':4:5: Manner has no counterpart',
    [actor("mes 'x;")]: 'the game has no instances',
    [actor(`mes ${'x'.repeat(33)};`)]: 'longer than 32 characters',
    [actor(`mes ${'-('.repeat(300)}.@a${')'.repeat(300)};`)]:
      ':3: The script is too large or nested too deeply.',
    'stage script Actor 1,{ end; }': ':1: Unknown top-level command',
    '\n/* open': ':2: This comment is never closed.',
    'attic\tscript\tA\t1,{ end; }': ':1: There is no map "attic".',
    'stage,x\tscript\tA\t1,{ end; }': ':1: Expected a number, not "x".',
    'stage\tscript\tA\t1': ':1: Expected the code in braces',
    'stage\tmapflag\tsunny': ':1: Unknown map flag sunny.',
    'stage\tmonster\tA\t7,1': ':1: There is no mob 7.',
    'stage\tmonster\tA\tCRAB,9999': ':1: The amount must be from 1 to 400.',
    'stage\tshop\tA\t1,Pie': ':1: Expected ITEM:PRICE',
    'stage\twarp\tA\t1,1': ':1: Expected SPAN_X',
    [' '.repeat(600_000)]: ':1: The file is larger than',
  };
  for (const [text, message] of Object.entries(cases)) {
    const [answer, checked] = [await tryLoad(text), await maud.type('athena check ~/play.npc')];
    for (const said of [answer, checked])
      expect(said).toContain(message[0] === ':' ? `${HOME}/play.npc${message}` : message);
    expect(answer).toContain('The old script is still running.');
    expect(answer).toContain(checked.slice(0, -2));
  }
  await maud.play(['1', 'Old 1'], ['athena load ~/lost.npc', 'no such file']);
  expect(game.complaints()).toBe('');
});

test('a mangled script loads or gets a fault with a line', async () => {
  const { write, maud, game } = await stage();
  const sound = `${actor('for (.@i = 0; .@i < 2; .@i++) switch (select("a:b")) { case 1: mes "x" + F(1); break; }')}function\tscript\tF\t{ return getarg(0); }\nstage\tshop\tS\t1,Pie:2\nstage,1,1\tmonster\tM,2\tCRAB,1,0,0,"Actor::OnX"`;
  const edit = fc.tuple(fc.nat(sound.length), fc.nat(3), fc.constantFrom('', ...'{}()",;:\t\n-/*$0é'));
  for (const [at, length, text] of fc.sample(edit, { seed: 9, numRuns: 150 })) {
    write('play.npc', sound.slice(0, at) + text + sound.slice(at + length));
    expect(await maud.type('athena check ~/play.npc')).toMatch(
      /^\S+ has no errors|^\S+npc:\d+:(?!.*(Bad arg|too large|[Ii]ndex|cannot be checked))/,
    );
  }
  expect(game.complaints()).toBe('');
});

test('files as people save them read like clean ones', async () => {
  const { tryLoad, maud } = await stage();
  const text = actor('mes "Grüß dich";');
  const wide = Buffer.from(`\ufeff${text}`, 'utf16le');
  for (const saved of [
    `\ufeff${text}`,
    text.replaceAll('\n', ' \r\n'),
    Buffer.from(text, 'latin1'),
    wide,
    Buffer.from(wide).swap16(),
  ]) {
    expect(await tryLoad(saved)).toMatch(/^Loaded/);
    await maud.play(['talk to actor', 'Grüß dich']);
  }
});

test('runaway and recursive scripts stop at the limits', async () => {
  const { run, maud, game } = await stage();
  const cases = {
    'while (1);': 'npc:2: The script has run too long',
    'L: goto L;': 'The script has run too long',
    'L: callsub L;': 'npc:2: Calls are nested more than 100 deep',
    'OnA: donpcevent "Actor::OnA";': 'set each other off more than 50 deep',
    'OnA: doevent "Actor::OnA";': 'set each other off more than 50 deep',
    'OnA: donpcevent "Actor::OnA"; donpcevent "Actor::OnA";': 'run too long',
    'while (1) mes "spam";': 'more than 200 lines',
    '.@s$ = "x"; while (1) .@s$ += .@s$;': 'longer than 10000',
    'cleararray .@a, 1, 2000000000;': 'run too long',
    '$s$ = sprintf("%256s", "");': 'cannot hold more than 255',
    'while (1) addtimer 999000, "Actor::OnA"; OnA:': 'more than 32 timers',
    'mes 1 / 0;': 'npc:2: Division by zero',
    'mes 1 == "1";': 'cannot take a number and a string',
    'mes .@a[-1];': 'no element -1',
    'mes getarg(0);': 'no argument 0',
    'mes getd("a;b");': 'is no name of a variable',
    'detachrid; mes "a";': 'No player is attached',
  };
  for (const [code, message] of Object.entries(cases)) expect(await run(code), code).toContain(message);

  const trap = (room: string, to: string) => `${room}\tscript\t#${room}\t-1,1,1,{ warp "${to}", 0, 0; }\n`;
  expect(await run('warp "wings", 0, 0;', trap('stage', 'wings') + trap('wings', 'stage'))).toMatch(
    /more than 50 deep|too long/,
  );
  await maud.play('athena unload ~/play.npc', 'goto ~/stage');
  await run('OnA: sleep 1; donpcevent "Actor::OnA"; goto OnA;');
  game.wait(30);
  expect(await maud.heard()).toContain('More than 2000 scripts are waiting');
  expect(await run('for (.@i = 0; .@i < 500; .@i++) .@n += .@i; mes .@n;')).toBe('124750');
  expect(game.complaints()).not.toMatch(/program:|Too long evaluation/);
});

test("a script has only its owner's rights", async () => {
  const { game, maud, run } = await stage();
  const ada = await game.logInWizard(maud, 'ada');
  await maud.heard();
  await run('$secret = 7; mark = 7;');
  game.write('players/maud/secure/gem.c', '#include <mudlib.h>\ninherit THING;');
  const attempt = async (text: string) => (
    game.write('players/ada/a.npc', text),
    ada.type('athena load ~/a.npc')
  );
  const init = (code: string) =>
    attempt(`-\tscript\tA\t-1,{ OnInit: attachrid getcharid(3, "maud"); ${code} }`);
  expect(await init('debugmes "saw " + $secret + mark;')).toContain('saw 00');
  expect(await init('disablenpc "Actor";')).toContain('There is no NPC "Actor"');
  for (const file of ['/players/maud/secure/gem', '/secure/login', '../../std/player'])
    expect(await init(`.@f$ = "${file}"; getitem .@f$, 1;`)).toContain('There is no item');
  expect(await init('setmapflag "/players/maud/stage", mf_pvp;')).toContain('not yours');
  expect(await init('completequest "/domains/estuary/quests/bell";')).toContain('not yours');
  expect(await attempt('/domains/estuary/town/quay\tmapflag\tpvp')).toContain('not yours');
  await ada.play(
    ['athena load /players/maud/play.npc', 'permission denied'],
    ['athena unload /domains/estuary/scripts.conf', 'permission denied'],
    ['athena check /players/maud/secure/x.npc', 'permission denied'],
    ['eval ATHENA->request("unload", "/players/ada/a.npc")', 'permission denied'],
    ['eval ATHENA->read_script("/players/maud/secure/gem.c")', 'Only an engine'],
    ['eval clones("/languages/athena/engine")[0]->query_variables(0)', 'may call this'],
    'cd /players/maud',
    ['athena vars', 'permission denied'],
  );
  // Not even an admin's script has an admin's rights.
  await maud.heard();
  expect(await run('setmapflag "/domains/estuary/town/quay", mf_pvp;')).toContain('not yours');
});

test('mudlark check finds faults, and knows the names and functions of the load list', () => {
  const folder = newWorld();
  const scripts = join(folder, 'mudlib/domains/estuary/scripts');
  const speech = `town/quay\tscript\tBore#@\t1,{\n${'mes "Blah " + F_Count(1, "a", "b"); next;\n'.repeat(100)}}\n`;
  writeFileSync(
    join(scripts, 'long.npc'),
    Array.from({ length: 20 }, (_, at) => speech.replace('@', `${at}`)).join(''),
  );
  writeFileSync(
    join(scripts, 'bad.npc'),
    '\ufefftown/quay\tduplicate(Tansy)\tTwin\t1\r\n-\tscript\tX\t-1,{\r\ngetitem Turnip, 1; mess;\r\n}',
  );
  const { stdout, status } = spawnSync(
    process.execPath,
    [resolve('bin/mudlark'), 'check', scripts, 'mudlib/doc/examples/ferryman.npc'],
    { cwd: folder, encoding: 'utf8' },
  );
  expect(stdout.match(/\w+\.npc.*/g)).toEqual(['bad.npc:3:20: error: Unknown command mess.']);
  expect(status).toBe(1);
});

test('a load that is asked for with few ticks left is done later', async () => {
  const { game, maud, write } = await stage();
  // Another owner's script has paid for loading the engine's program.
  game.write('domains/other/early.npc', '-\tscript\tEarly\t-1,{ end; }');
  await maud.play(['athena load /domains/other/early.npc', 'Loaded']);
  write('late.npc', 'stage,1,1,0\tscript\tLate\t1,{ end; }');
  game.write(
    'cmds/wizard/tardy.c',
    `#include <mudlib.h>\ninherit TOOL;
     protected string execute(object me, string file) {
       while (get_eval_cost() > 15000) {}
       return ATHENA->request("load", file) || "Asked.";
     }`,
  );
  await maud.play(['tardy /players/maud/late.npc', /^Asked. > $/]);
  game.wait(4);
  expect(await maud.heard()).toContain('Loaded /players/maud/late.npc.');
});

test("checking another's list shows nothing of a secret script", async () => {
  const { game, maud, write, list } = await stage();
  write('secure/riddle.npc', 'stage,1,1,0\tscript\tSphinx\t1,{ samphire 1; }');
  list('npc: secure/riddle.npc');
  await maud.play(['athena check ~/scripts.conf', 'samphire']);
  const ada = await game.logInWizard(maud, 'ada');
  await ada.play(['athena check ~maud/scripts.conf', /^A file that you may not read has a fault. > $/]);
});

test('the error of a secret script is shown only to those who may read it', async () => {
  const { game, maud, load } = await stage();
  const ada = await game.logInWizard(maud, 'ada');
  const script = '-\tscript\tSphinx\t-1,{\nOnInit:\n  donpcevent "samphire";\n}';
  expect(await load(script, 'secure/riddle.npc')).toContain('samphire');
  for (const seen of [await ada.heard(), await ada.type('staff')]) {
    expect(seen).toContain(`${HOME}/secure/riddle.npc:3: a secret script has a fault.`);
    expect(seen).not.toContain('samphire');
  }
});
