/** The language server in Neovim, set up with the lines of the manual. */
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { writeFiles } from '../support/files.ts';
import { findProgram } from './programs.ts';

const HUT = `#include <mudlib.h>
inherit ROOM;
void leak() { call_out("leak", 9); }
protected void create() {
    ::create();
    set(P_SHORT, "Hütte 😀"); add_exit("out", "/domains/estuary/town/quay"); leak();
}
`;

test('a wizard sees a mistake before saving, and finds their way', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'mudlark-nvim-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const run = promisify(execFile);
  const env = { ...process.env, PATH: resolve('bin') + delimiter + process.env.PATH, HOME: folder };
  await run('mudlark', ['init', 'world'], { cwd: folder, env });
  const home = join(folder, 'world/mudlib/players/ada');
  writeFiles(home, [['hut.c', HUT.replaceAll('\n', '\r\n')]]);
  writeFileSync(
    join(folder, 'init.lua'),
    /```lua\n(.*?)```/s.exec(readFileSync('doc/editors.md', 'utf8'))![1],
  );
  const script = resolve('test/e2e/neovim.lua');
  const args = ['--headless', '-n', '-i', 'NONE', '-u', join(folder, 'init.lua'), '-S', script];
  const { stdout } = await run(findProgram('nvim'), args, { cwd: home, env, timeout: 55_000 });
  const seen = JSON.parse(stdout);

  expect(seen.failure).toBeUndefined();
  expect(seen).toMatchObject({
    filetype: 'lpc',
    mistake: ["add_exti: Undefined function 'add_exti'"],
    definition: expect.stringMatching(/\/std\/room.* add_exit\(/),
    file: expect.stringContaining('/domains/estuary/town/quay.c'),
    hover: expect.stringContaining('call_out('),
    completion: expect.arrayContaining(['add_exit', 'leak', 'P_LONG']),
    signature: expect.stringContaining('add_exit(string'),
    symbols: ['leak', 'create'],
    references: 3,
    renamed: HUT.replaceAll('leak', 'drip').trimEnd(),
    script: [expect.stringMatching(/^>gret 100: .*gret/)],
  });
  expect(readFileSync(join(home, 'hut.c'), 'utf8')).toBe(HUT.replaceAll('\n', '\r\n'));
});
