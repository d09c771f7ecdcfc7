import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

/** Runs `npm run check:imports` on a driver of these files. */
function check(files) {
  const root = mkdtempSync(join(tmpdir(), 'mudlark-imports-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, 'driver', name)), { recursive: true });
    writeFileSync(join(root, 'driver', name), text);
  }
  const { status, stdout } = spawnSync(process.execPath, [resolve('scripts/check-imports.js')], {
    cwd: root,
    encoding: 'utf8',
  });
  return { status, lines: stdout.trimEnd().split('\n') };
}

const numbered = (folder, count, textOf = () => '') =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${folder}/${index}.ts`, textOf(index)]));

const ring = (folder, count) =>
  numbered(folder, count, (index) => `import { next } from './${(index + 1) % count}.ts';`);

test('what is within the limits passes, and the language has none', () => {
  expect(
    check({
      ...ring('world', 4),
      ...numbered('admin', 20, (index) => `import './${index + 1}.ts'; import '../world/0.ts';`),
      ...numbered('admin/commands', 20),
      ...numbered('constants', 21),
      ...ring('values', 21),
      ...ring('runtime', 21),
      ...ring('compiler/check', 21),
    }),
  ).toEqual({ status: 0, lines: ['Imports run one way.'] });
});

test('an import against the layers fails, and so does I/O in the compiler', () => {
  expect(
    check({
      'compiler/host.ts': `import { readFileSync } from 'node:fs';`,
      'world/time/clock.ts': `import type { Admin } from '../../admin/admin.ts';`,
    }),
  ).toEqual({
    status: 1,
    lines: [
      'driver/compiler/host.ts: the compiler does no I/O, but imports node:fs',
      'driver/world/time/clock.ts: world may not import admin',
    ],
  });
});

test('small circles that share a file are one, whatever the kind of import', () => {
  const { status, lines } = check({
    'world/world.ts': `import { a } from './a.ts';\nexport * from './b.ts';\nawait import('./time/c.ts');`,
    'world/a.ts': `import type { World } from './world.ts';\nimport './leaf.ts';`,
    'world/b.ts': `import {\n  type World,\n} from './world.ts';`,
    'world/time/c.ts': `import './d.ts';`,
    'world/time/d.ts': `type World = import('../world.ts').World;`,
    'world/leaf.ts': '',
    'world/user.ts': `import './world.ts';`,
  });
  expect(status).toBe(1);
  expect(lines).toEqual([
    '5 files import each other in a circle; the limit is 4:',
    ...['a', 'b', 'time/c', 'time/d', 'world'].map((name) => `  driver/world/${name}.ts`),
  ]);
});

test('a crowded folder fails', () => {
  expect(check(numbered('efuns/text', 21))).toEqual({
    status: 1,
    lines: ['driver/efuns/text has 21 files; the limit is 20'],
  });
});
