/** @module-tag soak */
/** Each case runs in a real driver with a small heap and, like a careless admin's, no limits of size or time. */
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { freePort } from '../support/free-port.js';

const MASTER = `
string get_master_uid() { return "root"; }
int privilege_violation(string op, mixed who, mixed a, mixed b) { return 1; }
mixed prepare_destruct(object ob) { return 0; }
void note(string text) { debug_message("NOTE " + text + "\\n", 1); }
void low_memory(int what, int limit, int used, int reserves) { note("low_memory"); }
void slow_shut_down(int minutes) { note("slow_shut_down"); }
void runtime_error(string text) { note("error " + text[..150]); call_out("finish", 1); }
void finish() { note(sprintf("alive %d, grower %s", sizeof(allocate(100000)), find_object("/grower") ? "kept" : "gone")); shutdown(0); }
void inaugurate_master(int arg) { set_driver_hook(2, unbound_lambda(0, "wizard")); set_driver_hook(3, unbound_lambda(0, "wizard")); }
string *epilog(int flag) { return ({ "/grower" }); }
void preload(string file) { note("result " + file->run()); call_out("finish", file->patience()); }
`;
const UNLIMITED =
  '-E 0 --max-array 0 --max-mapping 0 --max-mapping-keys 0 --max-callouts 0 --alarm-time 1'.split(' ');

async function survive(grower, nodeFlags = []) {
  const mudlib = mkdtempSync(join(tmpdir(), 'mudlark-heap-'));
  writeFileSync(join(mudlib, 'master.c'), MASTER);
  writeFileSync(join(mudlib, 'grower.c'), grower);
  const args = [
    '-m',
    mudlib,
    '-Mmaster',
    '-u-1',
    '-N',
    '--hostaddr',
    '127.0.0.1',
    ...UNLIMITED,
    String(await freePort()),
  ];
  const driver = spawn(process.execPath, ['--max-old-space-size=128', ...nodeFlags, 'bin/mudlark', ...args], {
    timeout: 110_000,
    killSignal: 'SIGKILL',
  });
  let output = '';
  for (const stream of [driver.stdout, driver.stderr]) stream.on('data', (data) => (output += data));
  const status = await new Promise((resolve) => driver.on('close', resolve));
  rmSync(mudlib, { recursive: true });
  const notes = (output.match(/^NOTE .*/gm) ?? []).join('\n');
  expect(status, output.slice(0, 2000)).toBe(0);
  expect(notes).toContain('alive 100000');
  expect(output).not.toContain('Driver bug');
  return notes;
}

const timeout = 120_000;
const DEEP = 'mixed deep = 0; foreach (int i: 200000) deep = ({ deep });';
const EVERY_USE = `({ (: sprintf("%O", $1) :), #'save_value, #'deep_copy, #'json_serialize, (: to_type($1, [mixed**]) :),
  (: lambda(0, $1) :), (: check_type($1, [int***]) :), (: $1 - ({ 1 }) :), (: ([ $1: 1 ]) :) })`;

test.each([
  ['string doubling', 'string s = "x"; for (;;) s += s;', /Out of memory/],
  [
    'strings that share their pieces',
    'string s = "x" * 1000000, *all = ({}); for (;;) all += ({ s += "y", s + "z" });',
    /Out of memory/,
  ],
  ['a huge string', 'return "x" * 250000000;', /Out of memory/],
  ['a huge array', 'return allocate(30000000);', /Out of memory/],
  ['an impossible array', 'return allocate(1 << 40);', /Illegal array size/],
  ['a wide mapping', 'mapping m = m_allocate(0, 1000000); for (int i = 0;; i++) m[i] = 1;', /Out of memory/],
  ['a long mapping', 'mapping m = ([]); for (int i = 0;; i++) m[i] = i;', /Out of memory/],
  ['a long array', 'int *a = ({}); for (;;) a += ({ 1 });', /Out of memory/],
  ['many small values', 'mixed list; for (;;) list = ({ list, ([ 1: 2 ]) });', /Out of memory/],
  ['a wide format', 'return sprintf("%*s", 200000000, "");', /Out of memory|too|size/i],
  [
    'LIMIT_MEMORY',
    'return limited(function { mixed list; for (;;) list = ({ list, 1 }); }, 8, 5000000);',
    /exceeded limit/,
  ],
])('%s ends in an error', { timeout }, async (_, code, message) => {
  const notes = await survive(`#pragma no_warn_missing_return\nmixed run() { ${code} }`);
  expect(notes).toMatch(message);
  expect(notes).toContain('grower kept');
});

test.each([1, 128])(
  'the mark does not depend on a young generation of %i MiB a half',
  { timeout },
  async (size) => {
    const grower = 'void run() { mixed list; for (;;) list = ({ list, 1 }); }';
    const notes = await survive(grower, [`--max-semi-space-size=${size}`]);
    expect(notes).toContain(` of ${Math.floor(0.7 * 128 * 2 ** 20)} bytes`);
  },
);

test.each([
  ['a parse', `parse_string("S: '(' S ')' S:", "(" * 5000000)`],
  ['a packet', 'packet_encode("{ <a>.?B }*", ([ "a": ({ "x" * 100000 }) * 2000 ]))'],
])('%s that fills the heap leaves nothing behind', { timeout }, async (_, code) => {
  const notes = await survive(`string run() { return catch(${code}; nolog); }`);
  expect(notes).toContain('Out of memory');
  expect(notes).not.toContain('slow_shut_down');
});

test.each([
  ['a cyclic value', 'mixed deep = ({ 0, ([]) }); deep[0] = deep[1][1] = deep;'],
  ['a very deep value', DEEP],
])('%s gives results or errors', { timeout }, async (_, code) => {
  const notes = await survive(
    `int run() { ${code} int n; foreach (closure use: ${EVERY_USE}) { catch(funcall(use, deep); nolog); n++; } return n; }`,
  );
  expect(notes).toContain('result 9');
});

test.each([
  ['keeps what it grows', 'mixed kept = ({}); void run() { for (;;) kept += ({ allocate(1000) }); }'],
  [
    'catches the error',
    'mixed kept; void grow() { for (;;) kept = ({ kept, allocate(100) }); } void run() { foreach (int i: 12) catch(grow(); nolog); grow(); }',
  ],
  ['clones itself', 'void run() { for (;;) clone_object(this_object()); }'],
  [
    'multiplies call_outs',
    'void run() { foreach (int i: 1000) call_out("run", 0); } int patience() { return 100; }',
  ],
  [
    'grows a little at a time',
    'mixed kept; void run() { kept = ({ kept, allocate(5000) }); call_out("run", 0); } int patience() { return 100; }',
  ],
])('an object that %s is stopped', { timeout }, async (_, grower) => {
  const notes = await survive(grower);
  expect(notes).toContain('low_memory');
  expect(notes).toContain('grower gone');
});
