import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test('the packages whose undeclared members the driver uses have exact versions', () => {
  const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const exact = Object.entries({ ...dependencies, ...devDependencies }).filter(([, range]) =>
    /^\d/.test(range),
  );
  const [table] = /\| Undeclared.*?\n\n/s.exec(readFileSync('doc/architecture.md', 'utf8'));
  const listed = table.match(/(?<=^\| )[@a-z]\S+/gm);
  expect(exact.map(([name]) => name).sort()).toEqual(listed.sort());
});
