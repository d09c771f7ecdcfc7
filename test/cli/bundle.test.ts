/** The bytecode beside the bundle is used only if it belongs to it. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { makeMudlib } from '../support/driver.ts';

/** In a process of its own, since V8 remembers the sources that it has compiled. */
function withLoader(code: string, file: string, ...nodeFlags: string[]): string {
  const script = `const loader = require(${JSON.stringify(resolve('bin/bundle.js'))}), file = process.argv[1]; ${code}`;
  const { stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, '-e', script, file], {
    encoding: 'utf8',
  });
  return (stdout + stderr).trim();
}

const IS_USED = 'console.log(`${loader.compileBundle(file).cachedDataRejected === false}`);';
const saying = (word: string) => `(function () { console.log('${word}'); })`;

function built() {
  const folder = makeMudlib([], { 'main.js': saying('old') });
  const file = join(folder, 'main.js');
  expect(withLoader('loader.writeBytecode(file)', file)).toBe('');
  const run = (...nodeFlags: string[]) => withLoader(`${IS_USED} loader.runBundle(file)`, file, ...nodeFlags);
  return { file, bytecode: join(folder, 'main.bytecode'), run };
}

test('the built driver starts from its bytecode', () => {
  expect(withLoader(IS_USED, resolve('dist/main.js'))).toBe('true');
});

test('bytecode is ignored under other flags, and for another source of the same length', () => {
  const { file, run } = built();
  expect(run()).toBe('true\nold');
  expect(run('--no-opt')).toBe('false\nold');
  writeFileSync(file, saying('new'));
  expect(run()).toBe('false\nnew');
});

test('bytecode that is damaged, cut short, missing or unreadable is ignored', () => {
  const { bytecode, run } = built();
  const whole = readFileSync(bytecode);
  for (const damage of [
    () => writeFileSync(bytecode, whole.toString('latin1').replace('old', 'odd'), 'latin1'),
    () => writeFileSync(bytecode, whole.subarray(0, 10)),
    () => rmSync(bytecode),
    () => mkdirSync(bytecode),
  ]) {
    damage();
    expect(run()).toBe('false\nold');
  }
});
