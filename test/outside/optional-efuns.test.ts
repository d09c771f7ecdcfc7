import { expect, test } from 'vitest';
import { missingEfunHint } from '../../driver/runtime/optional-efuns.ts';
import { makeWorld, startWorld } from '../support/world.ts';
import { configOf } from './support.ts';

const mud = startWorld();
const HINT = ' (this efun needs the option --mysql, or a server under [mysql] in mudlark.toml)';

test.each([
  ['db_exec(1, "")', "Undefined function 'db_exec'" + HINT],
  ['efun::db_exec(1, "")', 'Unknown efun: db_exec' + HINT],
  ["#'db_exec", 'Undefined function: db_exec' + HINT],
  ["#'efun::db_exec", 'Undefined function: db_exec' + HINT],
  ["#'lfun::db_exec", 'Undefined function: db_exec'],
  ['db_other()', "Undefined function 'db_other'"],
])('the error for %s', (code, message) =>
  expect(mud.compileErrors(`mixed f() { return ${code}; }`)).toEqual([message]),
);

test('code without types gets the hint when it runs', () => {
  expect(() => mud.run('run() { return db_exec(1, ""); }')).toThrow('Undefined function: db_exec' + HINT);
});

test.each([
  ['--mysql', () => configOf('--mysql', 'mysql://localhost')],
  ['--pgsql', () => configOf('--pgsql', 'postgres://localhost')],
  ['--compat', () => ({ isCompat: true })],
])('each efun that comes with %s names it', (option, config) => {
  const names = [...makeWorld({}, config()).world.efuns.keys()];
  const added = names.filter((name) => !mud.world.efuns.has(name));
  expect(added).not.toEqual([]);
  expect(names.filter((name) => missingEfunHint(name).includes(option))).toEqual(added);
});
