import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Bytes } from '../../driver/values/value.ts';
import { eventually } from '../support/client.ts';
import { scratchFolder } from '../support/store.ts';
import { startWorld } from '../support/world.ts';
import { configOf, describeWith, JUDGE, MYSQL, startRelay } from './support.ts';

const DB = `
int db;
int open(varargs string *account) { return db = apply(#'db_connect, sizeof(account) ? account : ({ "" })); }
mixed sql(string statement) {
  if (!db_exec(db, statement)) return db_error(db);
  mixed *rows = ({}), *row;
  while (row = db_fetch(db)) rows += ({ row });
  return rows;
}
mixed echo(string text) { return sql(sprintf("SELECT '%s', \\"%s\\"", db_conv_string(text), db_conv_string(text))); }
mixed *outcome(string statement) {
  return ({ db_exec(db, statement) == db, db_affected_rows(db), db_insert_id(db), db_coldefs(db), !!db_error(db) });
}
mixed *twice(string statement) { return ({ catch(sql(statement); nolog), catch(sql("DO 1"); nolog) }); }
void leave() { destruct(this_object()); db_exec(db, "DO 1"); }
`;

function start(url = MYSQL, ...options: string[]) {
  const files = { 'db.c': DB, 'master.c': `inherit "/std/master";${JUDGE}` };
  const mud = startWorld(files, configOf('--mysql', url, '--mysql-time-limit', '60', ...options));
  return Object.assign(mud, { sql: (statement: string) => mud.call('db', 'sql', statement) });
}

function connected(url = MYSQL, ...options: string[]) {
  const mud = start(url, ...options);
  mud.call('db', 'open');
  return mud;
}

describeWith('MUDLARK_TEST_MYSQL', 'MySQL', () => {
  test('statements give what they give in LDMud', () => {
    const mud = connected();
    for (const [statement, outcome] of [
      ['CREATE TEMPORARY TABLE t (id SERIAL, n INT)', [1, 0, 0, 0, 0]],
      ['INSERT INTO t (n) VALUES (1), (2)', [1, 2, 1, 0, 0]],
      ['SELECT id, n AS `ä` FROM t WHERE 0', [1, -1, 1, ['id', 'ä'], 0]],
      ['UPDATE t SET n = 1', [1, 1, 0, 0, 0]],
      ['SELEC', [0, -1, 0, 0, 1]],
      ['SELECT 1; SELECT 2', [0, -1, 0, 0, 1]],
      ['INSERT INTO t (id) VALUES (9007199254740993)', [1, 1, 9007199254740993n, 0, 0]],
      ['INSERT INTO t (id) VALUES (18446744073709551610)', [1, 1, -6, 0, 0]],
    ] as const)
      expect(mud.call('db', 'outcome', statement), statement).toEqual(outcome);
    expect(mud.sql('')).toBe('Query was empty');
    expect(mud.sql('BEGIN NOT ATOMIC SELECT 1; SELECT 2, 3; END')).toEqual([['1']]);
    expect(mud.sql('BEGIN NOT ATOMIC SELECT 1; SELECT nothing; END')).toContain("Unknown column 'nothing'");
    const fetching = `int db = db_connect(""); db_exec(db, "SELECT 1 a UNION SELECT 2");
      return ({ db_fetch(db), db_coldefs(db), db_fetch(db), db_fetch(db), db_coldefs(db) });`;
    expect(mud.evaluate(fetching)).toEqual([['1'], ['a'], ['2'], 0, 0]);
  });

  test('text, bytes, NULL and big numbers survive', () => {
    const mud = connected();
    const values = `'ä€😀', CHAR_LENGTH('ä€😀'), '', NULL, 'a\\0b', X'00ff', X'efbbbf', 18446744073709551615, 1.50, DATE '2020-01-02', '?'`;
    expect(mud.sql(`SELECT ${values}`)).toEqual([
      [
        'ä€😀',
        '3',
        '',
        0,
        'a\0b',
        new Bytes('\0\xff'),
        '\ufeff',
        '18446744073709551615',
        '1.50',
        '2020-01-02',
        '?',
      ],
    ]);
    const all = `bytes data = to_bytes(map(allocate(256), function int() : int n { return n++; }));
      return "/db"->sql(sprintf("SELECT X'%@02x'", to_array(data)))[0][0] == data;`;
    expect(mud.evaluate(all)).toBe(1);
  });

  test('db_conv_string() keeps any text a text, whatever the session is set to', () => {
    const mud = connected();
    expect(mud.sql("SET sql_mode = 'NO_ZERO_DATE,NO_BACKSLASH_ESCAPES'")).toContain('was undone');
    expect(mud.sql('SELECT @@sql_mode')).toEqual([['NO_ZERO_DATE']]);
    for (const statement of ['SET NAMES gbk', '/* */ SET CHARACTER SET sjis'])
      expect(mud.sql(statement), statement).toContain('was undone');
    const char = fc.oneof(
      fc.constantFrom(...'\'"\\\0\n\r\x1a%?中¿'),
      fc.string({ unit: 'binary', maxLength: 1 }),
    );
    const check = (text: string) => void expect(mud.call('db', 'echo', text)).toEqual([[text, text]]);
    fc.assert(fc.property(fc.string({ unit: char }), check), { seed: 1, numRuns: 100 });
    expect(mud.sql('SET NAMES latin1')).toEqual([]);
    check("ä€'");
  });

  test('handles are listed by their last use, are limited, and close with their object', async () => {
    const relay = await startRelay(MYSQL);
    const mud = connected(relay.url, '--sql-max-connections', '3');
    expect(mud.evaluate('({ db_connect(""), db_connect("mud"), db_error(2), db_handles() })')).toEqual([
      2,
      3,
      0,
      [2, 3, 1],
    ]);
    expect(() => mud.call('db', 'open')).toThrow('3 connections are open');
    expect(mud.evaluate('({ db_close(3), db_close(2) })')).toEqual([3, 2]);
    expect(() => mud.evaluate('db_fetch(2)')).toThrow('Illegal handle for database.');
    mud.call('db', 'leave');
    expect(mud.evaluate('db_handles()')).toEqual([]);
    await eventually(() => expect(relay.connections()).toBe(0));
  });

  test('the configured password goes only with the configured user', () => {
    const mud = start();
    const { username, password } = new URL(MYSQL);
    expect(() => mud.call('db', 'open', 'nowhere')).toThrow("Unknown database 'nowhere'");
    expect(() => mud.call('db', 'open', 'mud', 'other')).toThrow("Access denied for user 'other'");
    expect(() => mud.call('db', 'open', 'mud', 'other')).toThrow('using password: NO');
    expect(() => mud.call('db', 'open', 'mud', username, 'wrong')).toThrow('using password: YES');
    mud.call('db', 'open', 'mysql', username, password);
    expect(mud.sql('SELECT DATABASE()')).toEqual([['mysql']]);
  });

  test('a lost server is an error, and the handle works again when it is back', async () => {
    const relay = await startRelay(MYSQL);
    const mud = connected(relay.url);
    relay.set('cut');
    expect(() => mud.sql('SELECT 1')).toThrow(/lost|ECONNRESET/);
    relay.set('refuse');
    expect(() => mud.sql('SELECT 1')).toThrow(/lost|ECONNRESET/);
    relay.set('pass');
    expect(mud.sql('SELECT 1')).toEqual([['1']]);
    expect(() => mud.sql('KILL CONNECTION_ID()')).toThrow('killed');
    async function cutWhileIdle() {
      relay.cutAll();
      await eventually(() => expect(relay.connections()).toBe(0));
      // By the end of this, the thread has seen the cut.
      mud.evaluate('db_close(db_connect(""))');
    }
    mud.sql('SET @kept = 1');
    await cutWhileIdle();
    expect(mud.sql('SELECT @kept')).toEqual([[0]]);
    mud.sql('BEGIN');
    await cutWhileIdle();
    expect(() => mud.sql('SELECT 2')).toThrow('lost during a transaction');
    expect(mud.sql('SELECT @@in_transaction')).toEqual([['0']]);
  });

  test('a server that hangs meets the time limit, and is left alone for a while', async () => {
    const relay = await startRelay(MYSQL);
    const mud = connected(relay.url);
    const { mysql } = mud.world.config.sql;
    relay.set('hang');
    mysql.seconds = 0.2;
    expect(mud.call('db', 'twice', 'SELECT 1')).toEqual([
      '*MySQL did not answer within 0.2 s.\n',
      '*This evaluation has waited for MySQL in vain already.\n',
    ]);
    expect(() => mud.sql('SELECT 1')).toThrow('did not answer within');
    relay.set('pass');
    mysql.seconds = 60;
    expect(() => mud.sql('SELECT 1')).toThrow('left alone');
    mud.clock.advance(2);
    expect(mud.sql('SELECT 1')).toEqual([['1']]);
  });

  test('a statement that takes too long is stopped on the server', async () => {
    const mud = connected();
    const [[id]] = mud.sql('SELECT CONNECTION_ID()');
    mud.world.config.sql.mysql.seconds = 1;
    expect(() => mud.sql('DO BENCHMARK(1e12, MD5(RAND()))')).toThrow('did not answer');
    mud.world.config.sql.mysql.seconds = 60;
    await eventually(() =>
      expect(mud.sql(`SELECT 1 FROM information_schema.processlist WHERE id = ${id}`)).toEqual([]),
    );
  });

  test('a result has a size limit', () => {
    const mud = connected(MYSQL, '--sql-max-result', '100000');
    for (const what of ["REPEAT('x', 200000)", 'NULL FROM seq_1_to_1000000000'])
      expect(() => mud.sql(`SELECT ${what}`), what).toThrow('larger than 100000 bytes');
    expect(mud.sql("SELECT REPEAT('x', 90000)")).toEqual([['x'.repeat(90_000)]]);
  });

  test('no local file reaches a server, even one that asks unbidden', async () => {
    const mud = connected();
    const path = join(mud.folder, 'db.c');
    mud.sql('CREATE TEMPORARY TABLE t (line TEXT)');
    expect(mud.sql(`LOAD DATA LOCAL INFILE '${path}' INTO TABLE t`)).toContain('not allowed');
    const relay = await startRelay(MYSQL, `${String.fromCharCode(path.length + 1)}\0\0\x01\xfb${path}`);
    const victim = connected(relay.url);
    relay.set('forge');
    expect(() => victim.sql('SELECT 1')).toThrow('LOCAL_FILES was not negotiated');
    await eventually(() =>
      expect([relay.connections(), relay.overheard]).toEqual([0, '\x09\0\0\0\x03SELECT 1']),
    );
  });

  test('TLS can be asked for, and an unknown certificate is refused', () => {
    const cipher = (url: string) => connected(url).sql("SHOW STATUS LIKE 'Ssl_cipher'")[0][1];
    expect(cipher(MYSQL)).toBe('');
    expect(cipher(`${MYSQL}?sslmode=require`)).not.toBe('');
    expect(() => cipher(`${MYSQL}?sslmode=verify-full`)).toThrow('certificate');
  });
});

test("over a Unix socket, MySQL 8's full login gets the password itself", async () => {
  const workerData = { path: join(scratchFolder(), 'mysql.sock'), password: 'sésame' };
  const worker = new Worker(new URL('mysql8-login.js', import.meta.url), { workerData });
  onTestFinished(async () => void (await worker.terminate()));
  await once(worker, 'message');
  const mud = connected(`mysql://mud:s%C3%A9same@localhost/mud?host=${workerData.path}`);
  expect(mud.evaluate('db_handles()')).toEqual([1]);
  expect(() => mud.call('db', 'open', '', 'mud', 'wrong')).toThrow('Access denied');
});

describeWith('MUDLARK_TEST_MYSQL8', 'MySQL 8', () => {
  test('logs in over a Unix socket, whether or not the server has cached the account', () => {
    const mud = connected(process.env.MUDLARK_TEST_MYSQL8);
    expect(mud.sql('FLUSH PRIVILEGES')).toEqual([]);
    for (let login = 0; login < 2; login++) {
      mud.call('db', 'open');
      expect(mud.sql('SELECT LEFT(VERSION(), 2), CURRENT_USER()')).toEqual([['8.', 'mudlark@%']]);
    }
    expect(mud.call('db', 'echo', "ä'\\")).toEqual([["ä'\\", "ä'\\"]]);
    expect(() => mud.call('db', 'open', '', 'mudlark', 'wrong')).toThrow('Access denied');
  });
});

test('the master is asked about every db_* efun but db_conv_string()', async () => {
  const mud = start('mysql:///?host=/nonexistent/mudlark.sock');
  const calls = ['connect("")', 'exec(1, "")', 'handles()'].concat(
    ['fetch', 'coldefs', 'error', 'affected_rows', 'insert_id', 'close'].map((name) => `${name}(1)`),
  );
  for (const call of calls) {
    const name = `db_${call.split('(')[0]}`;
    mud.call('master', 'set_verdict', 0);
    expect(() => mud.evaluate(`db_${call}`)).toThrow(`${name}(): Privilege violation.`);
    expect(mud.call('master', 'query_asked')).toEqual([['mysql', name, 0]]);
  }
  mud.call('master', 'set_verdict', -1);
  expect(() => mud.evaluate('db_handles()')).toThrow('privilege violation: mysql');
  expect(mud.evaluate(String.raw`db_conv_string("a'\"\\\n\r\x1a\t%ä\0")`)).toBe(
    String.raw`a\'\"\\\n\r\Z${'\t'}%ä\0`,
  );
  mud.call('master', 'set_verdict', 1);
  expect(() => mud.evaluate('db_connect("")')).toThrow('ENOENT');
});
