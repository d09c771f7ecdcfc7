/** What SQL may take of the game's time and memory, and what it may learn of the host. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { defaultSqlConfig } from '../../driver/services/sql/config.ts';
import { configOf, JUDGE } from '../outside/support.ts';
import { eventually } from '../support/client.ts';
import { makeMudlib, startDriver } from '../support/driver.ts';
import { startWorld } from '../support/world.ts';

const NUMBERS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)';
const ENDLESS = `${NUMBERS} SELECT count(*) FROM n`;
const USER = `void create() { sl_open("/a.db"); }
  void reopen() { sl_open("/a.db"); }
  void close() { sl_close(); }
  mixed run(string sql) { return sl_exec(sql); }`;

function open(limits = {}, master = JUDGE) {
  const sql = defaultSqlConfig();
  Object.assign(sql.sqlite, limits);
  const mud = startWorld({ 'user.c': USER, 'master.c': `inherit "/std/master";${master}` }, { sql });
  return { mud, run: (statement: string) => mud.call('user', 'run', statement) };
}

describe('time', () => {
  test('an endless statement is undone, and its connection goes on', () => {
    const { run } = open({ seconds: 0.2 });
    run('CREATE TEMP TABLE t AS SELECT 0 AS a');
    expect(() => run(`${NUMBERS} INSERT INTO t SELECT i FROM n`)).toThrow(
      'sl_exec: the statement took more than 0.2 s (--sqlite-time-limit)\n',
    );
    expect(run('SELECT * FROM t')).toEqual([[0]]);
  });

  test('one endless call of a function costs its connection, and nothing that was committed', () => {
    const { mud, run } = open({ seconds: 0.2 });
    for (const sql of ["CREATE TABLE t AS SELECT 'kept' AS a", 'BEGIN', 'DELETE FROM t']) run(sql);
    expect(() => run("SELECT instr(zeroblob(8000000), CAST(zeroblob(4000000) || 'x' AS BLOB))")).toThrow(
      'took more than 0.2 s (--sqlite-time-limit); the database had to be closed',
    );
    mud.call('user', 'reopen');
    expect(run("SELECT * FROM t WHERE a LIKE 'k%'")).toEqual([['kept']]);
  });

  test('a program that catches the error may only end its transaction, and others go on', () => {
    const { mud } = open({ seconds: 0.1 });
    const code = `sl_open(":memory:"); sl_exec("BEGIN"); catch(sl_exec("${ENDLESS}"); nolog);
      return ({ catch(sl_exec("SELECT 1"); nolog), sl_exec("ROLLBACK"), "/user"->run("SELECT 2") });`;
    expect(mud.evaluate(code)).toEqual([
      '*sl_exec: this evaluation has used up its time for SQLite\n',
      0,
      [[2]],
    ]);
  });

  test('a loop of short statements ends too', () => {
    const code = `sl_open(":memory:"); for (;;) sl_exec("${NUMBERS} SELECT max(i) FROM (SELECT i FROM n LIMIT 3000)");`;
    expect(() => open({ seconds: 0.1 }).mud.evaluate(code)).toThrow(/used up its time|took more than/);
  });

  test('waiting for a lock counts', () => {
    const { mud, run } = open({ seconds: 0.1 });
    run('BEGIN EXCLUSIVE');
    const code = 'sl_open("a.db"); sl_exec("PRAGMA busy_timeout = 100000"); sl_exec("CREATE TABLE t (a)");';
    expect(() => mud.evaluate(code)).toThrow('database is locked');
  });

  test('SIGTERM during an endless statement shuts the game down in order', async () => {
    const master = `int valid_write(string path, string uid, string fun, object caller) { return 1; }
      void spin() { call_out("spin", 0); debug_message("spinning\\n", 1); sl_exec("${ENDLESS}"); }
      void flag(string word) { sl_open("a.db"); call_out("spin", 0); }
      void notify_shutdown() { debug_message("closing\\n", 1); }`;
    const options = ['-Mmaster', '-fspin', '--alarm-time', '1', '--sqlite-time-limit', '1'];
    const driver = await startDriver(makeMudlib([], { 'master.c': master }), ...options);
    await eventually(() => expect(driver.stdout).toContain('spinning'));
    driver.child.kill('SIGTERM');
    expect(await driver.exitCode).toBe(0);
    expect(driver.stdout).toContain('closing');
  });
});

describe('memory', () => {
  const limits = { mostBytes: 2 ** 23, seconds: 60 };

  test.each([
    ['a value', 'SELECT length(randomblob(100000000))'],
    [
      'an aggregate',
      `${NUMBERS} SELECT length(group_concat(hex(zeroblob(500)))) FROM (SELECT i FROM n LIMIT 20000)`,
    ],
    ['a result', `${NUMBERS} SELECT zeroblob(100000) FROM n`],
    ['a database in memory', `CREATE TABLE m.t AS ${NUMBERS} SELECT randomblob(1000) FROM n`],
  ])('%s that is too large is an error', (_, sql) => {
    const { run } = open(limits);
    run("ATTACH ':memory:' AS m");
    expect(() => run(sql)).toThrow('needs more than 8388608 bytes of memory (--sqlite-max-memory)');
    expect(run('SELECT count(*) FROM m.sqlite_schema')).toEqual([[0]]);
  });

  test('a file may be larger, and be sorted and vacuumed', () => {
    const { run } = open(limits);
    run(`CREATE TABLE t AS ${NUMBERS} SELECT randomblob(500) AS a FROM n LIMIT 25000`);
    expect(run('SELECT count(DISTINCT a) FROM (SELECT a FROM t ORDER BY a)')).toEqual([[25000]]);
    expect(run('VACUUM')).toBe(0);
  });

  test("one connection's own limit does not pass to the next", () => {
    const { mud, run } = open();
    run('PRAGMA hard_heap_limit = 1000000');
    mud.call('user', 'close');
    mud.call('user', 'reopen');
    expect(run('SELECT length(randomblob(2000000))')).toEqual([[2000000]]);
  });

  test('only so many databases are open, and a destructed object closes its own', () => {
    const { mud, run } = open({ mostOpen: 1 });
    run('BEGIN IMMEDIATE');
    expect(() => mud.evaluate('sl_open("b.db")')).toThrow('1 databases are open already (--sqlite-max-open)');
    mud.evaluate('destruct(find_object("/user"))');
    expect(existsSync(join(mud.folder, 'a.db.lock'))).toBe(false);
    expect(mud.evaluate('sl_open("b.db")')).toBe(1);
  });
});

test('the options set the limits', () => {
  const options = ['--sqlite-time-limit', '0', '--sqlite-max-memory', '9000000', '--sqlite-max-open', '3'];
  expect(configOf(...options).sql.sqlite).toEqual({ seconds: Infinity, mostBytes: 9000000, mostOpen: 3 });
  expect(() => configOf('--sqlite-max-memory', '64')).toThrow('from 8388608 to 2147483648');
});

describe('pragmas', () => {
  test.each([
    ["SELECT name FROM pragma_table_info('t')", 'table_info', 't'],
    [
      'SELECT count(*) FROM sqlite_schema s, "PRAGMA_table_info"(s.name) WHERE s.name LIKE \'t\'',
      'table_info',
      't',
    ],
    ['SELECT * FROM hidden', 'database_list', 0],
    ['SELECT count(*) FROM pragma_page_size', 'page_size', 0],
    ['PRAGMA page_size', 'page_size', 0],
    ['PRAGMA [user_version] = -3', 'user_version', '-3'],
  ])('%s asks the master', (sql, name, value) => {
    const { mud, run } = open();
    run('CREATE TABLE t (a)');
    run('CREATE VIEW hidden AS SELECT * FROM pragma_database_list');
    for (const [verdict, message] of [
      [0, 'not authorized'],
      [-1, 'privilege violation: sqlite_pragma'],
    ]) {
      mud.call('master', 'set_verdict', verdict);
      expect(() => run(sql)).toThrow(message);
    }
    mud.call('master', 'set_verdict', 1);
    run(sql);
    expect(mud.call('master', 'query_asked')).toEqual([['sqlite_pragma', name, value]]);
  });

  test('a full-text index needs no privilege', () => {
    const { mud, run } = open();
    mud.call('master', 'set_verdict', -1);
    run('CREATE VIRTUAL TABLE notes USING fts5 (text)');
    run("INSERT INTO notes VALUES ('low tide')");
    expect(run("SELECT * FROM notes WHERE notes MATCH 'tide'")).toEqual([['low tide']]);
  });

  test('files have their names in the mudlib', () => {
    const { run } = open();
    run("ATTACH 'file:b.db?vfs=unix' AS b");
    expect(run('SELECT file FROM pragma_database_list')).toEqual([['a.db'], ['file:b.db?vfs=unix']]);
    expect(() => run("ATTACH '/none/c.db' AS c")).toThrow('unable to open database: /none/c.db');
    expect(() => run("PRAGMA temp_store_directory = '/std'")).toThrow('not authorized');
  });

  test('the master cannot close a database whose statement it is asked about', () => {
    const master =
      'int privilege_violation(string op, mixed who, mixed a, mixed b, mixed c) { who->close(); return 1; }';
    const { mud, run } = open({}, master);
    expect(() => run('SELECT * FROM pragma_user_version')).toThrow('privilege violation: sqlite_pragma');
    expect(mud.stderr + mud.stdout).toContain('sl_close: the database is in the middle of a statement');
    expect(run('SELECT 1')).toEqual([[1]]);
  });
});
