import { cpSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import { writeFiles } from '../support/files.ts';
import { Editor, offsetOf } from './editor.js';

/** A small mudlib with one of everything. */
export const LIB: Record<string, string> = {
  'secure/master.c': `#include "/sys/driver_hook.h"
string get_master_uid() { return "root"; }
string get_simul_efun() { load_object("/secure/simul_efun"); return "/secure/simul_efun"; }
mixed valid_read(string path) { return 1; }
mixed valid_write(string path) { return 1; }
mixed inherit_file(string name) { return name == "lit" ? "/std/lamp" : name == "/secure/master" ? -1 : 0; }
void log_error(string file, string text) { write_file("/errors", text); }
void inaugurate_master() {
    set_driver_hook(H_INCLUDE_DIRS, ({ "/include/", "/sys/" }));
    set_driver_hook(H_LOAD_UIDS, (: "root" :));
    set_driver_hook(H_CREATE_OB, "create");
    set_driver_hook(H_AUTO_INCLUDE, "#define AUTOMATIC 1\\n");
    write_file("/booted", "yes");
    debug_message("noise on stdout\\n");
    write("more noise\\n");
}
`,
  'secure/simul_efun.c': `// Shouts a text.
string loud(string text, int times = 1) { return upper_case(text) * times; }
nomask int strlen(string text) { return sizeof(text); }
nomask int time() { return efun::time(); }
`,
  'include/lib.h': `#ifndef LIB_H
#define LIB_H
#pragma strong_types
#define ROOM "/std/room"
#define AREA "/area/"
#define CAVE AREA "cave"
// Twice as much.
#define TWICE(x) (2 * (x))
#define DESCRIBE(text) set_short(text)
#endif
`,
  'include/room.h': 'string query_short();\nint local_helper() { return sizeof(query_short()); }\n',
  'std/thing.c': `#include <lib.h>
struct point { int x; int y; };
private string short;
int weight;

// Sets what it is called.
void set_short(string text) { short = text; }
string query_short() { return short; }
private void hidden() {}
void create() { weight = 1; }
`,
  'std/room.c': `#include <lib.h>
inherit "/std/thing";
#include <room.h>
void add_exit(string way, string file, varargs mixed *flags) {}
void create() { thing::create(); set_short("a room"); }
`,
  'std/lamp.c': 'int is_lit() { return 1; }\nstring query_short() { return "a lamp"; }\n',
  'area/cave.c': `#include <lib.h>
inherit ROOM;
void drip() { call_out("drip", 2); }
int depth(int fathoms) { return TWICE(fathoms); }
void create() {
    ::create();
    DESCRIBE("a cave");
    drip();
}
`,
  'area/bat.c': `#include <lib.h>
int sound(object ob) { return CAVE->depth(1) + sizeof(ob->query_short()); }
`,
};

export function makeFolder(files: Record<string, string | Buffer>, copies: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mudlark lsp ü-'));
  for (const [to, from] of Object.entries(copies)) cpSync(from, join(folder, to), { recursive: true });
  writeFiles(folder, Object.entries(files));
  return folder;
}

export const remove = (folder: string) => rmSync(folder, { recursive: true, force: true });

export function temporaryLib(files: Record<string, string | Buffer> = {}) {
  const mudlib = makeFolder({ ...LIB, ...files }, { sys: 'sys' });
  onTestFinished(() => remove(mudlib));
  return mudlib;
}

export function stampsIn(folder: string) {
  const names = readdirSync(folder, { recursive: true }) as string[];
  return names.sort().map((name) => `${name} ${statSync(join(folder, name)).mtimeMs}`);
}

export class TestEditor extends Editor {
  opened = new Set<string>();

  constructor(mudlib: string, options = {}) {
    super(mudlib, { nodeFlags: ['--no-opt'], ...options });
  }

  /** Each as `line:marked text: message`. */
  async problems(file: string, text?: string) {
    this.opened.add(file);
    return this.shown(file, await this.edit(file, text));
  }

  shown(file: string, diagnostics = this.diagnostics.get(file)) {
    return diagnostics?.map(
      ({ range, message }) => `${range.start.line + 1}:${this.cut(file, range)}: ${message}`,
    );
  }

  cut(file: string, { start, end }) {
    const text = this.textOf(file);
    return text.slice(offsetOf(text, start), offsetOf(text, end));
  }

  /** Opens the text, in which `‸` is the cursor, and asks there. */
  async askIn(method: string, file: string, marked: string, more = {}) {
    await this.problems(file, marked.replace('‸', ''));
    return this.ask(method, file, marked.indexOf('‸'), more);
  }

  /** Asks where `marked`, with its `‸`, stands in the file. */
  askAt(method: string, file: string, marked: string, more = {}) {
    const start = this.textOf(file).indexOf(marked.replace('‸', ''));
    expect(start).toBeGreaterThanOrEqual(0);
    return this.ask(method, file, start + marked.indexOf('‸'), more);
  }

  /** Each as `file:line text`. */
  places(locations) {
    return locations.map(({ uri, range }) =>
      `${this.nameOf(uri)}:${range.start.line + 1} ${this.cut(this.nameOf(uri), range)}`.trim(),
    );
  }

  async end() {
    this.child.kill('SIGKILL');
    await this.exitCode;
    expect(this.log.join()).not.toContain('Driver bug');
  }
}

export async function startEditor(mudlib: string, options = {}, greeting = {}) {
  const editor = new TestEditor(mudlib, options);
  onTestFinished(() => editor.end());
  await editor.initialize(greeting);
  return editor;
}

/** One server for the tests of a file. Each finds all documents closed. */
export function sharedEditor(files: Record<string, string | Buffer> = {}) {
  let editor: TestEditor;
  beforeAll(async () => {
    editor = new TestEditor(makeFolder({ ...LIB, ...files }, { sys: 'sys' }));
    await editor.initialize();
  });
  afterEach(async () => {
    for (const file of editor.opened) await editor.close(file);
    editor.opened.clear();
    editor.messages.length = 0;
  });
  afterAll(() => editor.end().finally(() => remove(editor.mudlib)));
  return () => editor;
}

/** A new room with this body in a function. */
export const inRoom = (body: string, before = '') =>
  `#include <lib.h>\ninherit ROOM;\n${before}\nvoid test(object ob) {\n    ${body}\n}\nint later() { return weight; }\n`;
