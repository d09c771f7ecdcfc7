import { expect, test } from 'vitest';
import { allPages } from '../../driver/manual/index.ts';
import { blocksIn, runExamples } from './examples.ts';

const pages = allPages().filter(({ markdown }) => blocksIn(markdown).length > 0);

test.each(pages.map((page) => [page.file, page.name, page] as const))(
  '%s: %s',
  async (_file, _name, page) => {
    const checked = await runExamples(page.markdown);
    expect(checked).toBe(page.markdown.match(/\/\/ (=>|error:|prints:|does not compile:) /g)?.length ?? 0);
  },
);

test('an example fails if it is wrong, warns, does not compile, or skips a claim', async () => {
  const run = (code: string) => runExamples(`\`\`\`c\n${code}\n\`\`\``);
  await expect(run('1 + 1;  // => 3')).rejects.toThrow('1 + 1');
  await expect(run('1 + 1;  // error: Division')).rejects.toThrow('Division');
  await expect(run('write("a");  // prints: "b"')).rejects.toThrow('write("a")');
  await expect(run('strlen("a");')).rejects.toThrow("Undefined function 'strlen'");
  await expect(run('int f() {}')).rejects.toThrow('no warning');
  await expect(run('if (time()) return;\n1;  // => 1')).rejects.toThrow('each claim is reached');
});
