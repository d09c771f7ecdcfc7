import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startEditor } from '../lsp/support.ts';
import { PASSWORD, startQuietGame } from '../mudlib/game.ts';
import { serveSftp } from '../sftp/support.ts';
import { writeFiles } from '../support/files.ts';
import { scratchFolder } from '../support/store.ts';

test("the tutorial's wizard writes an area from afar, sees the mistake before saving, and walks into it", async () => {
  const tutorial = readFileSync('doc/tutorial.md', 'utf8');
  const [path, hide] = [...tutorial.matchAll(/`(players\/\S+)`.*:\n\n```c\n([^]*?)```/g)].map(
    ([, file, text]) => ({ file, text }),
  );
  const game = await startQuietGame();
  const ada = await game.logInWizard(await game.logInAdmin(), 'ada');
  const { logIn, port } = await serveSftp(game.world);
  await ada.play(
    ['help building', /"sftp".*"mudlark lsp".*"goto FILE"/],
    ['sftp', `sshfs -p ${port} ada@HOST:/`],
  );

  const { ask } = await logIn('ada', { password: PASSWORD });
  const copy = scratchFolder();
  async function fetch(folder: string) {
    for (const { filename, attrs } of await ask('readdir', `/${folder}`)) {
      const name = folder + filename;
      if (attrs.isDirectory()) await fetch(`${name}/`);
      else writeFiles(copy, [[name, await ask('readFile', `/${name}`)]]);
    }
  }
  for (const folder of ['secure/', 'std/', 'include/', 'sys/', 'players/ada/']) await fetch(folder);

  const editor = await startEditor(copy);
  expect(await editor.problems(path.file, path.text)).toEqual([]);
  expect(await editor.problems(hide.file, hide.text)).toEqual(["8:add_exti: Undefined function 'add_exti'"]);
  hide.text = hide.text.replace('add_exti', 'add_exit');
  expect(await editor.problems(hide.file, hide.text)).toEqual([]);
  const hover = async (marked: string) => (await editor.askAt('hover', hide.file, marked)).contents.value;
  expect(await hover('add_‸exit')).toContain('string direction');
  expect(await hover('inh‸erit')).toContain('Gives a program all variables and functions of another');
  expect(await hover('void cre‸ate')).toContain('Sets up a new blueprint or clone');

  await ask('mkdir', 'marsh');
  for (const { file, text } of [path, hide]) await ask('writeFile', `/${file}`, text);
  await ada.play(
    ['goto marsh/path', 'A Plank Path'],
    ['east', "A Fowler's Hide"],
    ['update here', 'Updated /players/ada/marsh/hide.'],
    'west',
    ['west', "Ada's Workroom"],
  );
});
