import { existsSync, mkdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { startWorld } from '../support/world.ts';

const mud = startWorld({
  'codec.c': `
    mixed parse(string text) { return json_parse(text); }
    string again(string text) { return json_serialize(json_parse(text)); }
    mixed wrap(string text) { return xml_parse(xml_generate(({ "a", ([ "k": text ]), ({ "x" + text }) }))); }`,
});

describe('JSON', () => {
  test.each([
    ['[1, 1.0, 1e2, -0, true, false, null]', [1, { float: 1 }, { float: 100 }, 0, 1, 0, 0]],
    ['[9223372036854775807, -9007199254740993]', [2n ** 63n - 1n, -9007199254740993n]],
    ['"\\ud83d\\ude00\\ud83d\\n\\/\'"', "😀\ufffd\n/'"],
    ["\ufeff/* note */ {'__proto__': [1,], // more\r\n}", new Map([['__proto__', [1]]])],
  ])('reads %s', (text, expected) => expect(mud.call('codec', 'parse', text)).toEqual(expected));

  test.each(['', '[1', '[1 2]', '[,]', '{a: 1}', '"a', '"\\q"', '{"a" 1}'])('refuses %j', (text) => {
    expect(() => mud.call('codec', 'parse', text)).toThrow('could not parse');
  });

  test('writes as LDMud does', () => {
    expect(
      mud.evaluate(
        'json_serialize(({ 1, 2.0, 0.1, 1.0e-7, "a/\\"ä", ({}), ([ "k": to_struct(([ "m": 1 ])) ]) }))',
      ),
    ).toBe('[ 1, 2.0, 0.10000000000000001, 9.9999999999999995e-08, "a\\/\\"ä", [ ], { "k": { "m": 1 } } ]');
  });

  test.each([
    ['json_serialize(([ 1: 2 ]))', 'only string keys'],
    ['json_serialize(this_object())', "can't serialize LPC type object"],
    ['mixed a = ({ 0 }); a[0] = a; return json_serialize(a);', 'cyclic'],
    ['json_parse("[" * 100000)', 'nested more than'],
  ])('%s is an error', (code, message) => expect(() => mud.evaluate(code)).toThrow(message));

  test("agrees with JavaScript's", () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.string({ unit: 'binary' }),
        fc.double({ min: 1e-30, max: 1e15, noNaN: true }),
        fc.array(tie('value')),
        fc.dictionary(fc.string(), tie('value')),
      ),
    }));
    const check = (text) => JSON.stringify(JSON.parse(mud.call('codec', 'again', text))) === text;
    fc.assert(
      fc.property(
        value.map((item) => JSON.stringify(item)),
        check,
      ),
      { seed: 1 },
    );
  });
});

describe('XML', () => {
  test('reads tags, attributes and text', () => {
    expect(
      mud.evaluate(
        "xml_parse(\"<?xml version='1.0'?>\\n<a k='1'> <b/>x &amp; y<!--c--><![CDATA[<z>]]></a>\\n\")",
      ),
    ).toEqual(['a', new Map([['k', '1']]), [['b', 0, 0], 'x & y', '<z>']]);
  });

  test('writes as LDMud does', () => {
    expect(mud.evaluate('xml_generate(({ "a", ([ "k": "<ä\\n" ]), ({ "&ä", ({ "b", 0, 0 }) }) }))')).toBe(
      '<?xml version="1.0"?>\n<a k="&lt;&#xE4;&#10;">&amp;ä<b/></a>\n',
    );
  });

  test.each([
    ['xml_parse("<a>")', 'Bad arg 1 to xml_parse()'],
    ['xml_parse("")', 'Bad arg 1 to xml_parse()'],
    ['xml_parse("<!DOCTYPE a [<!ENTITY e \'v\'>]><a>&e;</a>")', 'entity'],
    ['xml_parse("<a>" * 100000)', 'nested more than'],
    ['xml_generate(({ "a><b", 0, 0 }))', 'no XML name'],
    ['mixed a = ({ "a", 0, 0 }); a[2] = ({ a }); return xml_generate(a);', 'cyclic'],
  ])('%s is an error', (code, message) => expect(() => mud.evaluate(code)).toThrow(message));

  test('text stays text', () => {
    const check = (text) =>
      void expect(mud.call('codec', 'wrap', text)).toEqual(['a', new Map([['k', text]]), [`x${text}`]]);
    fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'<>&"\'\n\r\t ]!-ä😀a') }), check), {
      seed: 1,
    });
  });
});

describe('SQLite', () => {
  test('keeps the type of each value', () => {
    const code = `sl_open("/types.db");
      sl_exec("CREATE TABLE t (id INTEGER PRIMARY KEY, value)");
      foreach (mixed value: ({ 1, 1.0, __INT_MAX__, "ä'" })) sl_exec("INSERT INTO t (value) VALUES (?)", value);
      return ({ sl_insert_id(), sl_exec("SELECT value FROM t"), sl_exec("SELECT 1 a, NULL a", "unused"),
        sl_exec("SELECT ?", b"\\x00\\xff")[0][0] == b"\\x00\\xff", sl_exec("SELECT 1 WHERE 0") });`;
    expect(mud.evaluate(code)).toEqual([4, [[1], [{ float: 1 }], [2n ** 63n - 1n], ["ä'"]], [[1, 0]], 1, 0]);
  });

  test('keeps empty values and NUL characters, and knows the time', () => {
    const code = `sl_open(":memory:"); return sl_exec("SELECT ?, ?, typeof(?3), length(?3), -- \\n ?4", "", "a\\x00z", b"", __INT_MIN__)
      + sl_exec("SELECT abs(unixepoch() - ?) < 60, datetime(86400, 'unixepoch', 'localtime')", ${Math.floor(Date.now() / 1000)}) + ({ sl_exec("-- nothing") });`;
    const local = new Date(86_400_000).toLocaleString('sv');
    expect(mud.evaluate(code)).toEqual([['', 'a\0z', 'blob', 0, -(2n ** 63n)], [1, local], 0]);
  });

  test('a destructed object gives up its transaction', () => {
    mud.evaluate(
      'sl_open("shared.db"); sl_exec("CREATE TABLE t (a)"); sl_exec("BEGIN"); sl_exec("INSERT INTO t VALUES (1)"); destruct(this_object());',
    );
    expect(mud.evaluate('sl_open("shared.db"); return sl_exec("SELECT count(*) FROM t");')).toEqual([[0]]);
  });

  test("has SQLite's own defaults", () => {
    const code = `sl_open("defaults.db"); sl_exec("CREATE TABLE t (a)"); sl_exec("INSERT INTO t VALUES (\\"it's\\")");
      return sl_exec("SELECT \\"a\\", \\"b\\" FROM t") + sl_exec("PRAGMA foreign_keys");`;
    expect(mud.evaluate(code)).toEqual([["it's", 'b'], [0]]);
  });

  test('opens a file that has a write-ahead log', () => {
    mud.evaluate(`sl_open("wal.db"); sl_exec("PRAGMA locking_mode = EXCLUSIVE"); sl_exec("PRAGMA journal_mode = WAL");
      sl_exec("CREATE TABLE t AS SELECT 7"); sl_close();`);
    expect(readFileSync(join(mud.folder, 'wal.db'))[18]).toBe(2);
    for (let user = 0; user < 2; user++) {
      expect(mud.evaluate('sl_open("wal.db"); return sl_exec("SELECT * FROM t");')).toEqual([[7]]);
    }
  });

  test('the lock of a crashed driver does not last', () => {
    mkdirSync(join(mud.folder, 'crashed.db.lock'));
    utimesSync(join(mud.folder, 'crashed.db.lock'), 1, 1);
    expect(
      mud.evaluate(
        'sl_open("crashed.db"); sl_exec("CREATE TABLE t (a)"); return sl_exec("SELECT count(*) FROM t");',
      ),
    ).toEqual([[0]]);
  });

  test('files that SQL names lie in the mudlib', () => {
    mud.evaluate(
      `sl_open("main.db"); sl_exec("/* c */ ATTACH '/second.db' AS s"); sl_exec("CREATE TABLE s.t (a)"); sl_exec("vacuum into '/copy.db'");`,
    );
    expect(['second.db', 'copy.db'].map((name) => existsSync(join(mud.folder, name)))).toEqual([true, true]);
  });

  test.each([
    ['sl_close(); sl_exec("SELECT 1");', "doesn't have a database open"],
    ['sl_open("again.db");', 'already has a database open'],
    ['sl_exec("SELEC");', 'sl_exec: near "SELEC": syntax error'],
    ['sl_exec("SELECT ?", ({}));', 'Bad argument 2 to sl_exec(): type array'],
    [`sl_exec("; ATTACH '../up.db' AS up");`, 'Illegal path'],
    [`sl_exec("ATTACH 'a' || 'b' AS up");`, 'one string literal'],
    ['sl_exec("VACUUM INTO ?", "a");', 'one string literal'],
    [
      'sl_exec("WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n");',
      'Illegal array size',
    ],
  ])('%s is an error', (code, message) =>
    expect(() => mud.evaluate(`sl_open("errors.db"); ${code}`)).toThrow(message),
  );

  test('a pragma is privileged', () => {
    const master = `inherit "/std/master";
      int privilege_violation(string op, mixed who, mixed name, mixed value, mixed c) { return name == "user_version" && value != "9"; }`;
    const strict = startWorld({ 'master.c': master });
    expect(
      strict.evaluate(
        'sl_open("a.db"); sl_exec("PRAGMA main.user_version = 3"); return sl_exec("PRAGMA user_version");',
      ),
    ).toEqual([[3]]);
    expect(() => strict.evaluate('sl_open("a.db"); sl_exec("explain pragma user_version(9)");')).toThrow(
      'not authorized',
    );
  });
});

test('without a demon, no request is sent', () => {
  expect(mud.evaluate('({ send_erq(1, b"a", (: 1 :)), attach_erq_demon("") })')).toEqual([0, 0]);
});
