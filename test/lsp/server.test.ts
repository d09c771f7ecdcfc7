import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { eventually } from '../support/client.ts';
import {
  inRoom,
  LIB,
  makeFolder,
  remove,
  stampsIn,
  startEditor,
  temporaryLib,
  TestEditor,
} from './support.ts';

const USES_LOUD = 'string a() { return loud("a"); }';

function temporary(...args: Parameters<typeof makeFolder>) {
  const folder = makeFolder(...args);
  onTestFinished(() => remove(folder));
  return folder;
}

test('writes nothing, prints only the protocol, and ends when told', async () => {
  const mudlib = temporaryLib();
  const before = stampsIn(mudlib);
  const editor = await startEditor(mudlib, { args: ['--stdio', `--clientProcessId=${process.pid}`] });
  expect(await editor.problems('area/cave.c', '#echo Hello\nint a = b;')).toHaveLength(1);
  expect(await editor.quit()).toBe(0);
  expect(stampsIn(mudlib)).toEqual(before);
  let rest = editor.stdout;
  for (let head; (head = /^Content-Length: (\d+)\r\n\r\n/.exec(rest));)
    rest = rest.slice(head[0].length + Number(head[1]));
  expect(rest + editor.stderr).toBe('');
});

test('ends when the editor goes away, and refuses a bad option at once', async () => {
  const editor = await startEditor(temporaryLib());
  editor.child.stdin.end();
  expect(await editor.exitCode).toBe(1);
  const refused = new TestEditor(editor.mudlib, { args: ['--eval-cost', 'lots'] });
  expect(await refused.exitCode).toBe(1);
  expect(refused.stderr).toContain("Bad value 'lots' for --eval-cost");
});

test('answers an editor without capabilities in the plain forms', async () => {
  const editor = await startEditor(temporaryLib(), {}, { capabilities: {} });
  const help = await editor.askIn('signatureHelp', 'area/new.c', inRoom('set_short(‸'));
  expect(help.signatures[0].parameters).toEqual([{ label: 'string text' }]);
  const [symbol] = await editor.ask('documentSymbol', 'area/bat.c');
  expect(symbol).toMatchObject({ name: 'sound', location: { uri: editor.uriOf('area/bat.c') } });
  for (const uri of ['untitled:1', 'file:///elsewhere.c', editor.uriOf('missing.c')])
    expect(await editor.ask('hover', 'area/bat.c', 0, { textDocument: { uri } })).toBeNull();
  expect(await editor.ask('hover', 'area/bat.c', 0, { position: { line: 99, character: 99 } })).toBeNull();
});

describe('finds the mudlib', () => {
  test.each([
    ['above its root', (mudlib: string) => [{ cwd: tmpdir() }, { root: join(mudlib, 'area') }]],
    ['in the current folder', () => [{}, { root: null }]],
    ['around the first file', () => [{ cwd: tmpdir() }, { root: null }]],
  ])('%s', async (_, settings) => {
    const mudlib = temporaryLib();
    const editor = await startEditor(mudlib, ...settings(mudlib));
    expect(await editor.problems('area/new.c', USES_LOUD)).toEqual([]);
  });

  test('by the options of the driver, and through a link', async () => {
    const mudlib = temporaryLib({ 'obj/master.c': LIB['secure/master.c'] });
    rmSync(join(mudlib, 'secure/master.c'));
    const link = join(temporary({}), 'link');
    symlinkSync(mudlib, link);
    const editor = await startEditor(link, {
      args: ['-m', mudlib, '-Mobj/master', '--compat', '-DA=1', '4242'],
    });
    expect(
      await editor.problems('area/new.c', `#ifdef COMPAT_FLAG\nint b = A + c;\n#endif\n${USES_LOUD}`),
    ).toEqual(['2:c: Variable c not declared']);
  });

  test('or says that there is none, or what is wrong with its settings', async () => {
    const editor = await startEditor(temporary({ 'a.c': '' }));
    void editor.edit('a.c');
    await eventually(() =>
      expect(editor.messages).toEqual([
        expect.stringContaining('Found no mudlark.toml and no secure/master.c'),
      ]),
    );
    writeFileSync(join(editor.mudlib, 'mudlark.toml'), '[game]\nnmae = "A"');
    await editor.notify('didSave', 'a.c');
    await eventually(() => expect(editor.messages[1]).toContain('there is no such key'));
  });
});

describe('the master and the simul_efuns', () => {
  async function save(editor: TestEditor, file: string, text: string) {
    await editor.problems(file, text);
    writeFileSync(join(editor.mudlib, file), text);
    await editor.notify('didSave', file);
  }

  test('start anew when they are saved, and stay if they then fail', async () => {
    const editor = await startEditor(temporaryLib());
    expect(await editor.problems('area/new.c', 'int a() { return soft(); }')).toHaveLength(1);
    await save(editor, 'secure/simul_efun.c', 'int soft() { return 1; }');
    await eventually(() => expect(editor.shown('area/new.c')).toEqual([]));
    await save(editor, 'secure/simul_efun.c', 'int soft() { return one; }');
    await eventually(() =>
      expect(editor.messages).toEqual([
        expect.stringContaining('/secure/simul_efun.c:1: Variable one not declared'),
      ]),
    );
    expect(await editor.problems('area/new.c')).toEqual([]);
  });

  test('can be mended in the editor if they have never started', async () => {
    const editor = await startEditor(temporaryLib({ 'secure/master.c': 'int a = b;' }));
    expect(await editor.problems('area/new.c', USES_LOUD)).toEqual([
      expect.stringContaining('Not checked, since the mudlib does not start'),
    ]);
    expect(await editor.problems('secure/master.c')).toEqual(['1:b: Variable b not declared']);
    await save(editor, 'secure/master.c', LIB['secure/master.c']);
    await eventually(() => expect(editor.shown('area/new.c')).toEqual([]));
  });

  test('decide about the encoding of unsaved text', async () => {
    const master = LIB['secure/master.c'].replace(
      'write_file("/booted", "yes")',
      'set_driver_hook(H_FILE_ENCODING, "ascii")',
    );
    const editor = await startEditor(temporaryLib({ 'secure/master.c': master }));
    expect(await editor.problems('area/new.c', '\n// Höhle')).toEqual([
      expect.stringMatching(/^2:ö: This character is not in ascii/),
    ]);
  });
});

test('checks a header that is opened at once only when it knows an includer', async () => {
  const editor = await startEditor(temporaryLib());
  expect(await editor.problems('include/room.h', 'int a() { return weight + b; }')).toEqual([
    '1:b: Variable b not declared',
  ]);
});

test('follows a file that another program changes', async () => {
  const editor = await startEditor(temporaryLib());
  expect(await editor.problems('area/new.c', inRoom('shine();'))).toHaveLength(1);
  writeFileSync(join(editor.mudlib, 'std/thing.c'), `${LIB['std/thing.c']}void shine() {}`);
  const changes = [{ uri: editor.uriOf('std/thing.c'), type: 2 }];
  await editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
  await eventually(() => expect(editor.shown('area/new.c')).toEqual([]));
});

describe('the shipped game', () => {
  const SIGN =
    '#include <mudlib.h>\ninherit THING;\nvoid create() { ::create(); set(P_SHORT, MUD_NAME + NONE); }';

  test('has the settings of its world', async () => {
    const world = temporary(
      { 'mudlark.toml': '[game]\nname = "Ebb"' },
      { mudlib: 'mudlib', 'mudlib/sys': 'sys' },
    );
    const editor = await startEditor(join(world, 'mudlib'));
    const { contents } = await editor.askIn('hover', 'players/ada/sign.c', SIGN.replace('MUD_', 'MUD_‸'));
    expect(contents.value).toContain('#define MUD_NAME "Ebb"');
  });

  test('works as a mounted folder, scripts too', async () => {
    const mudlib = temporary({}, { '.': 'mudlib', sys: 'sys' });
    const before = stampsIn(mudlib);
    const editor = await startEditor(mudlib);
    expect(await editor.problems('players/ada/sign.c', SIGN)).toEqual(['3:NONE: Variable NONE not declared']);

    const prog =
      '>mobile\r\nshort a 😀\r\n\r\n>greet 100\r\n  if ispc $n\r\n  mob oload ../../domains/estuary/items/pie\r\nendif\r\n';
    expect(await editor.problems('players/ada/mob.prog', prog)).toEqual([]);
    expect(editor.places(await editor.askAt('definition', 'players/ada/mob.prog', 'items/p‸ie'))).toEqual([
      'domains/estuary/items/pie.c:1',
    ]);
    expect(await editor.problems('players/ada/mob.prog', prog.replace('ispc', 'ispcc'))).toEqual([
      expect.stringMatching(/^5:if ispcc \$n: .*ispcc/),
    ]);

    const npc = '-\tscript\tclock\t-1,{\n\tmes "😀😀"; mess "a";\n}\n';
    expect(await editor.problems('players/ada/clock.npc', npc)).toEqual([expect.stringMatching(/^2:mess: /)]);
    expect(await editor.problems('players/ada/clock.npc', npc.replace('mess', 'mes'))).toEqual([]);
    expect(stampsIn(mudlib)).toEqual(before);
  });
});
