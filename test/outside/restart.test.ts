/** What a snapshot makes of connections to other programs. */
import { expect, test } from 'vitest';
import { ERQ_EXECUTE } from '../../driver/constants/erq.ts';
import * as PG from '../../driver/constants/pgsql.ts';
import { Bytes } from '../../driver/values/value.ts';
import { restarted } from '../snapshot/support.ts';
import { startWorld } from '../support/world.ts';
import { programsOf } from './erq-support.ts';
import { configOf, describeWith, MYSQL, nextNotes, NOTES, PGSQL } from './support.ts';

describeWith('MUDLARK_TEST_MYSQL', 'MySQL across a restart', () => {
  const DB = `int db;
    void create() { db = db_connect(""); }
    mixed sql(string statement) { return db_exec(db, statement) ? db_fetch(db) : db_error(db); }
    mixed fetch() { return db_fetch(db); }`;
  const config = () => configOf('--mysql', MYSQL, '--mysql-time-limit', '60');

  test('a handle keeps its unfetched rows, and loses the session', () => {
    const before = startWorld({ 'db.c': DB }, config());
    before.call('db', 'sql', 'SET @kept = 1');
    expect(before.call('db', 'sql', 'SELECT @kept UNION SELECT 2')).toEqual(['1']);
    const mud = restarted(before, { config: config() });
    expect(mud.call('db', 'fetch')).toEqual(['2']);
    expect(mud.call('db', 'sql', 'SELECT @kept IS NULL')).toEqual(['1']);
  });

  test('the statement after a lost transaction raises an error', () => {
    const before = startWorld({ 'db.c': DB }, config());
    before.call('db', 'sql', 'BEGIN');
    const mud = restarted(before, { config: config() });
    expect(() => mud.call('db', 'sql', 'COMMIT')).toThrow('transaction');
    expect(mud.call('db', 'sql', 'SELECT 1')).toEqual(['1']);
  });
});

describeWith('MUDLARK_TEST_PGSQL', 'PostgreSQL across a restart', () => {
  const DB = `${NOTES}
    void create() { pg_connect("", #'note); }
    int query(string statement) { return pg_query(statement); }`;
  const config = () => configOf('--pgsql', PGSQL);

  async function connected() {
    const mud = startWorld({ 'db.c': DB }, config());
    expect(await nextNotes(mud, 'db')).toEqual([[PG.PGCONN_SUCCESS, 'success']]);
    return mud;
  }

  test('a waiting query fails, and the next one is answered', async () => {
    const before = await connected();
    const waiting = before.call('db', 'query', 'SELECT pg_sleep(1)');
    const mud = restarted(before, { config: config() });
    const next = mud.call('db', 'query', 'SELECT 1 a');
    expect(await nextNotes(mud, 'db', 2)).toEqual([
      [PG.PGRES_FATAL_ERROR, expect.stringContaining('restart'), waiting],
      [PG.PGRES_TUPLES_OK, [['a'], ['1']], next],
    ]);
  });

  test('an open transaction aborts the connection', async () => {
    const before = await connected();
    before.call('db', 'query', 'BEGIN');
    await nextNotes(before, 'db');
    const mud = restarted(before, { config: config() });
    expect(await nextNotes(mud, 'db')).toEqual([[PG.PGCONN_ABORTED, expect.stringContaining('restart')]]);
  });
});

test('the master hears of each unanswered ERQ request, and the ERQ serves again', async () => {
  const folder = programsOf({ wait: 'exec sleep 5', quick: 'true' });
  const config = () => configOf('--erq', 'builtin', '--erq-programs', folder);
  const master = `inherit "/std/master";${NOTES}
    void stale_erq(closure callback) { note("stale"); }
    void answered(mixed answer) { note("answered"); }
    int run(bytes program) { return send_erq(${ERQ_EXECUTE}, program, #'answered); }`;
  const before = startWorld({ 'master.c': master }, config());
  expect(before.call('master', 'run', new Bytes('wait'))).toBe(1);
  const mud = restarted(before, { config: config() });
  expect(mud.call('master', 'run', new Bytes('quick'))).toBe(1);
  expect(await nextNotes(mud, 'master', 2)).toEqual([['stale'], ['answered']]);
});
