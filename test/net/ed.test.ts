import { describe, expect, test } from 'vitest';
import { EdBuffer } from '../../driver/world/users/ed/buffer.ts';
import { expandTabs, lpcIndenter, makeTabs } from '../../driver/world/users/ed/layout.ts';
import { eventually } from '../support/client.ts';
import { serveWorld } from '../support/served-world.ts';

const FAILED = 'Unrecognized or failed command.\n';

async function edit(text: string, master = '') {
  const mud = await serveWorld({
    user: 'void left() { write("left\\n"); } void do_ed(string file) { ed(file, "left"); }',
    files: { poem: text, other: 'x\ny\n' },
    master,
  });
  const client = await mud.logIn();
  await client.send('ed /poem\n').until('lines\r\n:');
  /** The answers to the commands, without the prompts. */
  async function run(commands: string) {
    const answer = await client.send(`${commands}\n!ping\n`).until('pong\r\n');
    return answer
      .slice(0, -6)
      .replaceAll('\r\n', '\n')
      .replace(/^(:|\*\x08)+/gm, '');
  }
  return { mud, client, run };
}

test.each([
  ['=\n$=\n2\n\n-2\n.,+1p\n2;+1p', '1\n4\ntwo\nthree\none\none\ntwo\ntwo\nthree\n'],
  ['/o/\n//\n?t?\n/nothing/', `two\nfour\nthree\n${FAILED}`],
  ['5p\n0p\n3,2p\ny\npp', FAILED.repeat(5)],
  ["3ka\n1d\n'ap\n'ad\n'ap", `three\n${FAILED}`],
  ['1a\na\n.\n1i\ni\n.\n$c\nc\n.\n1,$p', 'i\none\na\ntwo\nthree\nc\n'],
  ['1,2m$\n1t0\n2,3j\n1,$p\n1,2m1', `three\nthreefour\none\ntwo\n${FAILED}`],
  [
    '1,$s/o/0/gp\n3s/(t)(h)/\\2\\1&\\&/p\n1s,n,\\n,\n1,2p\ns/z/y/',
    `0ne\ntw0\nf0ur\nhtth&ree\n0\ne\n${FAILED}`,
  ],
  ['g/^t/s/t/T/\nv/T/p\ng/o/d\n1,$p\ng/e/a', `one\nfour\nThree\n${FAILED}`],
  ['1s/n/\\t/\nl\nn\n2p', 'o^Ie$\nnumber ON, list ON\n      2 two$\n'],
  [
    '1r other\n1,4p\nr missing',
    `"other" 2 lines 4 bytes\none\nx\ny\ntwo\n"missing"  isn't readable.\n${FAILED}`,
  ],
  ['1d\nq\ne other\nE other\nf', 'File has been changed.\n'.repeat(2) + '"other" 2 lines 4 bytes\nother\n'],
  ['set print\n1d\nset nonsense\n3z-', "two\n`set' command failed.\ntwo\nthree\nfour\n"],
  ['hd', 'd                  delete lines\n'],
])('%j', async (commands, answers) => {
  const { run } = await edit('one\ntwo\nthree\nfour\n');
  expect(await run(commands)).toBe(answers);
});

test('writes, appends and leaves', async () => {
  const { mud, client, run } = await edit('grüß\r\ntwo');
  expect(await run('M\n2W other\nx')).toBe('"other" 1 lines 4 bytes\n"poem" 2 lines 11 bytes\nleft\n> ');
  expect([mud.read('poem'), mud.read('other')]).toEqual(['grüß\ntwo\n', 'x\ny\ntwo\n']);
  await client.exchange('1p', '> <1p>');
});

test('n with an address lists numbered lines, and switches nothing', async () => {
  const { run } = await edit('one\ntwo\n');
  expect(await run('1,$n\n1p\ng/w/n')).toBe('      1 one\n      2 two\none\n      2 two\n');
});

test('a new file is not called unreadable, but a folder is', async () => {
  const { client, run } = await edit('one\n');
  expect(await run('e fresh\ne std\nq')).toBe('"fresh" is a new file.\n"std"  isn\'t readable.\nleft\n> ');
  await client.until('> ');
  expect(await client.send('ed /fresh\n').until('lines\r\n:')).toBe('/fresh, 0 lines\r\n:');
});

test.each([
  ['one\r\ntwo\r\n', '$a\nnew\n.\n1s/e$/E/\n2s/w/\\n/', 'onE\r\nt\r\no\r\nnew\r\n'],
  ['one\r\ntwo\r\n', '1,2j\n$r other', 'onetwo\r\nx\r\ny\r\n'],
  ['one\r\ntwo\r\nthree\n', '1d', 'two\r\nthree\r\n'],
  ['one\r\ntwo\r\n', 'M\n$a\nnew\n.', 'one\ntwo\nnew\n'],
  ['one\r\ntwo\r\n', '2M', 'one\r\ntwo\n'],
  ['one\r\ntwo\nthree\n', '$a\nnew\n.', 'one\r\ntwo\nthree\nnew\n'],
  ['one\r\n', 'e other\nW poem', 'one\r\nx\r\ny\r\n'],
])('the lines of %j keep their ends through %j', async (before, commands, after) => {
  const { mud, run } = await edit(before);
  await run(`${commands}\nw`);
  expect(mud.read('poem')).toBe(after);
});

test('a saved buffer remembers its line ends, and one from before that has none', () => {
  const [first, second] = [new EdBuffer(), new EdBuffer()];
  first.isCrlf = true;
  const { isCrlf, ...older } = first.saveState();
  second.restoreState({ ...older, isCrlf });
  first.restoreState(older);
  expect([first.isCrlf, second.isCrlf]).toEqual([false, true]);
});

test('keeps the text when the master or the disk refuses it', async () => {
  const { mud, run } = await edit(
    'one\n',
    'mixed valid_write(string path, string uid, string fun, mixed ob) { return path != "/poem"; }',
  );
  expect(await run('s/o/O/\nx\nw no/folder\nq\np')).toBe(
    `${FAILED}"no/folder" can't be opened for writing!\nFile has been changed.\nOne\n`,
  );
  expect(mud.read('poem')).toBe('one\n');
});

test('rescues changes when the connection is lost', async () => {
  const { mud, client, run } = await edit(
    'one\n',
    'string get_ed_buffer_save_file_name(string file) { return "/dead." + file; }',
  );
  await run('a\ntwo');
  expect(mud.evaluate('interactive_info(users()[0], -21) == users()[0]')).toBe(1);
  client.socket.destroy();
  await eventually(() => expect(mud.read('dead.poem')).toBe('one\ntwo\n'));
});

test('takes its settings from the master and gives them back', async () => {
  const master =
    'int retrieve_ed_setup() { return 0x102; } int save_ed_setup(object user, int code) { note("" + code); return 1; }';
  const { mud, run } = await edit('    one\n', master);
  await run('a\ntwo\n\x04three\n.\nset number\nset save\nw');
  expect([mud.read('poem'), mud.events()]).toEqual(['    one\n    two\n  three\n', [String(0x112)]]);
});

describe('layout', () => {
  test('tabs and blanks convert without moving the text', () => {
    expect(expandTabs('a\tb\t\tc', 4)).toBe('a   b       c');
    expect(makeTabs('a       b c          d')).toBe('a\tb c\t     d');
  });

  test('indenting restores code that has lost its indentation', () => {
    const code = `int f(int a) {
  if (a)
    if (b == '{')
      g("}", #'({);
    else
      h(1,
       2);
  else if (c) {
    switch (a) {
    case 1: // {
      break;
    }
  }
#if 0
  while (a)
  {
    a = ({ 1,
     2 });
  }
  return 0;
}`.split('\n');
    expect(code.map((line) => line.trim()).map(lpcIndenter(2, false))).toEqual(code);
  });
});
