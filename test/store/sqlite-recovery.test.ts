/** SQLite's files after a crash, at a shutdown, and between connections and processes. */
import fs, { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SqliteDatabase } from '../../driver/services/sqlite/database.ts';
import { FileNames } from '../../driver/services/sqlite/file-names.ts';
import { makeMudlib, startDriver } from '../support/driver.ts';
import { scratchFolder } from '../support/store.ts';
import { startWorld } from '../support/world.ts';

const FILL = `CREATE TABLE t AS WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n LIMIT 20000)
  SELECT id, 'committed' AS value FROM n`.replace('\n', '');
const VALUES = 'SELECT value, count(*) FROM t GROUP BY value';

/** `prefix` goes before the names that SQLite keeps. */
function connect(folder: string, file = 'a.db', prefix = '') {
  const names = new FileNames(folder);
  const admit = (name: string) => names.admit(prefix + name, join(folder, name));
  const database = new SqliteDatabase(admit(file), names, 2 ** 26);
  onTestFinished(() => database.close());
  const run = (sql: string) => {
    const rows: unknown[][] = [];
    const receiver = { reserve() {}, take: (row) => void rows.push(row) };
    database.execute({ sql, values: [], milliseconds: Infinity, receiver, allowsPragma: () => true });
    return rows;
  };
  return Object.assign(run, { admit, close: () => database.close() });
}

test.each(['hot.db', 'wal.db'])('%s, as a killed driver of version 0.1.0 left it, opens whole', (file) => {
  const mud = startWorld();
  cpSync('test/fixtures/sqlite-1', mud.folder, { recursive: true });
  mkdirSync(join(mud.folder, `${file}.lock`));
  expect(
    mud.evaluate(`sl_open("${file}"); return sl_exec("${VALUES}") + sl_exec("PRAGMA integrity_check");`),
  ).toEqual([['committed', 600], ['ok']]);
  expect(readdirSync(mud.folder).filter((name) => name.startsWith(file))).toEqual([file]);
});

test.each([
  ['names of the mudlib', false],
  ["the host's paths, as other programs write them", true],
])('a crash at any step of a commit to two databases keeps both or neither: %s', (_, hasHostPaths) => {
  const folder = scratchFolder();
  const sql = connect(folder, 'a.db', hasHostPaths ? `${folder}/` : '');
  sql(`ATTACH '${sql.admit('b.db')}' AS b`);
  for (const table of ['main.t', 'b.t']) sql(`CREATE TABLE ${table} AS SELECT 'old' AS value`);
  sql('PRAGMA synchronous = FULL');
  sql('BEGIN');
  for (const table of ['main.t', 'b.t']) sql(`UPDATE ${table} SET value = 'new'`);

  const crashes: [string, Buffer][][] = [];
  const files = () => readdirSync(folder).filter((name) => !name.endsWith('.lock'));
  const spies = (['writeSync', 'fsyncSync'] as const).map((name) => {
    const original = fs[name];
    return vi.spyOn(fs, name).mockImplementation((...args) => {
      crashes.push(files().map((file) => [file, fs.readFileSync(join(folder, file))]));
      return original(...args);
    });
  });
  syncBuiltinESMExports();
  try {
    sql('COMMIT');
  } finally {
    for (const spy of spies) spy.mockRestore();
    syncBuiltinESMExports();
  }
  sql.close();

  const outcomes = crashes.map((crash) => {
    for (const file of files()) fs.rmSync(join(folder, file));
    for (const [file, data] of crash) writeFileSync(join(folder, file), data);
    const values = ['b.db', 'a.db'].map((file) => {
      const one = connect(folder, file);
      return [one('SELECT value FROM t')[0][0], one.close()][0];
    });
    return values.join();
  });
  expect(outcomes.join(' ')).toMatch(/^(old,old ){10,}(new,new ?)+$/);
});

test('a commit waits for the disk only once its connection has asked for that', () => {
  const spy = vi.spyOn(fs, 'fsyncSync');
  syncBuiltinESMExports();
  onTestFinished(() => (spy.mockRestore(), syncBuiltinESMExports()));
  const syncsOf = (pragma: string) => {
    const sql = connect(scratchFolder());
    spy.mockClear();
    for (const statement of [pragma, 'CREATE TABLE t (a)']) sql(statement);
    sql.close();
    return spy.mock.calls.length;
  };
  expect(syncsOf('PRAGMA synchronous = FULL')).toBeGreaterThan(1);
  expect(syncsOf('PRAGMA synchronous')).toBe(0);
});

test('readers share a database with each other, and with a writer until it commits', () => {
  const folder = scratchFolder();
  const [writer, first, second] = [connect(folder), connect(folder), connect(folder)];
  writer('CREATE TABLE t AS SELECT 1 AS value');
  for (const reader of [first, second]) {
    reader('BEGIN');
    expect(reader('SELECT value FROM t')).toEqual([[1n]]);
  }
  writer('BEGIN');
  writer('UPDATE t SET value = 2');
  // The writer's journal is not taken for that of a crash.
  expect(connect(folder)('SELECT value FROM t')).toEqual([[1n]]);
  expect(() => first('UPDATE t SET value = 3')).toThrow('database is locked');
  expect(() => writer('COMMIT')).toThrow('database is locked');
  for (const reader of [first, second]) reader('COMMIT');
  writer('COMMIT');
  expect(first('SELECT value FROM t')).toEqual([[2n]]);
  expect(readdirSync(folder)).toEqual(['a.db']);
});

/** A driver that has run the statements on `a.db`, after filling it. */
async function driverAfter(...statements: string[]) {
  const master = `int valid_write(string path, string uid, string fun, object caller) { return 1; }
    void flag(string sql) { catch(sl_open("a.db"); nolog); sl_exec(sql); }`;
  const mudlib = makeMudlib([], { 'master.c': master });
  const flags = [FILL, 'PRAGMA cache_size = 5', ...statements].flatMap((sql) => ['-f', sql]);
  return Object.assign(await startDriver(mudlib, '-Mmaster', ...flags), { mudlib });
}

test.each([
  ['SIGKILL', true],
  ['SIGTERM', false],
])('%s within a transaction leaves what was committed', async (signal, leavesJournal) => {
  const { child, exitCode, mudlib } = await driverAfter('BEGIN', "UPDATE t SET value = 'uncommitted'");
  const sql = connect(mudlib);
  expect(() => sql(VALUES)).toThrow('database is locked');
  child.kill(signal);
  await exitCode;
  for (const suffix of ['-journal', '.lock'])
    expect(existsSync(join(mudlib, `a.db${suffix}`))).toBe(leavesJournal);
  expect([...sql(VALUES), ...sql('PRAGMA integrity_check')]).toEqual([['committed', 20000n], ['ok']]);
});

test('another process that reads keeps out writers only, and not those of a copy', async () => {
  const { mudlib } = await driverAfter('BEGIN', VALUES);
  const sql = connect(mudlib);
  expect(sql(VALUES)).toEqual([['committed', 20000n]]);
  expect(() => sql('DELETE FROM t')).toThrow('database is locked');
  const copy = scratchFolder();
  cpSync(mudlib, copy, { recursive: true });
  expect(connect(copy)('DELETE FROM t WHERE id = 1 RETURNING id')).toEqual([[1n]]);
});

test.runIf(process.platform === 'linux')(
  'the lock of an ended process is void when its id is used again',
  () => {
    const folder = scratchFolder();
    const sql = connect(folder);
    mkdirSync(join(folder, 'a.db.lock'));
    const { ino } = fs.statSync(join(folder, 'a.db'), { bigint: true });
    for (const pid of [process.pid, process.ppid])
      writeFileSync(join(folder, `a.db.lock/write-${ino}-${pid}-1`), '');
    sql('CREATE TABLE t (a)');
    expect(readdirSync(folder)).toEqual(['a.db']);
  },
);

test('a journal cannot lead SQLite to files that are no journals, or lie outside the mudlib', () => {
  const names = new FileNames('/mud');
  names.admit('a.db', '/mud/a.db');
  for (const name of ['secure/master.c', '/mud/secure/master.c', '../b.db-journal', '/b.db-mj0123459AB'])
    expect(names.recoveryPathOf(name), name).toBeUndefined();
  expect(names.recoveryPathOf('b.db-journal')).toBe('/mud/b.db-journal');
  expect([names.pathOf('b.db'), names.removablePathOf('b.db-journal')]).toEqual([undefined, undefined]);
});
