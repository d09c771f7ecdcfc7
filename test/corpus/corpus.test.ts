/** The peer is Mudlark itself with the macro PEER, so that a file can differ between the two. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { parseScript, transcriptDifferences } from './session.js';

const folder = mkdtempSync(join(tmpdir(), 'mudlark-corpus-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode: 0o755 });
  }
}

function corpus(...args) {
  const env = { ...process.env, INIT_CWD: folder, LDMUD_BIN: './peer' };
  return spawnSync(process.execPath, ['test/corpus/run.js', ...args], { env, encoding: 'utf8' });
}

write({
  peer: `#!/bin/sh\nexec '${process.execPath}' '${resolve('bin/mudlark')}' -DPEER "$@"\n`,
  'own/secure/master.c': `#include "/hooks.h"
    void inaugurate_master(int reason) {
      set_driver_hook(LOAD_UIDS, unbound_lambda(({}), "root"));
      set_driver_hook(CREATE, "create");
    }
    string get_master_uid() { return "root"; }
    int privilege_violation(string operation) { return 1; }
    mixed valid_write(string path) { return 1; }
    object connect() { return load_object("/user"); }`,
  'own/hooks.h': '#define LOAD_UIDS 2\n#define CREATE 5\n',
  'own/refused.c': '#ifndef PEER\nint f() { return missing; }\n#endif\n',
  'own/fails.c': 'void create() {\n#ifndef PEER\nraise_error("No luck.\\n");\n#endif\n}\n',
  'own/warns.c': '#ifdef PEER\nint f() { }\n#endif\n',
  'own/writes.c': 'void create() { write_file("/written", "text"); }\n',
  'own/calls.c': `#ifdef PEER\nint other() { return 1; }
#else\nint other() { return 2; }\n#endif\n`,
  'own/asks.c': `void create() {
      foreach (string operation: ({ "net_connect", "send_udp", "erq" }))
        if (call_other(__MASTER_OBJECT__, "privilege_violation", operation)) raise_error("Allowed: " + operation);
      if (!call_other(__MASTER_OBJECT__, "privilege_violation", "bind_lambda")) raise_error("Not asked");
    }`,
  'own/user.c': `void hear(string line) {
#ifdef PEER
      line = upper_case(line);
#endif
      write(line + " " + utime()[1] + "\\n"); input_to("hear");
    }
    int logon() { write("Hello\\n"); input_to("hear"); return 1; }`,
  'old/include/deep/names.h': '#define NAME "a"\n',
  'old/room.c': '#include <names.h>\ninherit "/gone";\nvoid create() { ::create(); title = helper(NAME); }\n',
  'session.txt': '@mask \\d+$\n?\nword\n',
});

const hasNamespaces = spawnSync('unshare', ['--net', '--map-root-user', 'ip', 'link']).status === 0;

describe.skipIf(!hasNamespaces)('the runner', { timeout: 120_000 }, () => {
  test('groups what differs, refuses the network, and leaves the original alone', () => {
    const { stdout, status } = corpus('--calls', 'own');
    expect(stdout).toMatch(/own master:\n {2}Of 8 files, LDMud loads 8 and Mudlark 6/);
    expect(stdout).toMatch(/Mudlark refuses it:\n.*1 × Variable … not declared\n.*refused\.c:2/);
    expect(stdout).toMatch(/fails only on Mudlark:\n.*1 × No luck\.\n.*fails\.c/);
    expect(stdout).toMatch(/Only LDMud warns:\n.*1 × Missing .*\n.*warns\.c:2/);
    expect(stdout).toMatch(/calls\.c other\(\)\n.*LDMud: {3}1\n.*Mudlark: 2/);
    expect([status, existsSync(join(folder, 'own/written'))]).toEqual([1, false]);
  });

  test('gives a mudlib without a master the bases, headers and simul_efuns that it misses', () => {
    const { stdout, status } = corpus('old');
    expect([stdout, status]).toEqual([
      expect.stringMatching(/permissive master:\n.*loads 1 and Mudlark 1/),
      0,
    ]);
  });

  test('shows where two sessions part', () => {
    const { stdout, status } = corpus('--session', 'session.txt', 'own');
    expect(stdout).toContain(
      'player types: word\n    LDMud:   player| WORD …\n    Mudlark: player| word …\n',
    );
    expect([stdout.includes('types: ?'), status]).toEqual([false, 1]);
  });
});

test('the runner names a mudlib that is not there', () => {
  const { stderr, status } = corpus('nowhere');
  expect([stderr, status]).toEqual([expect.stringContaining('nowhere is not a folder'), 2]);
});

test.each([
  Buffer.from('\ufeff# note\r\n@as ada\r\ncafé\r\n\r\n'),
  Buffer.from('\ufeff@as ada\ncafé\n\n', 'utf16le'),
  Buffer.from('@as ada\ncafé\n\n', 'latin1'),
])('a script reads the same however it was saved (%#)', (bytes) => {
  expect(parseScript(bytes).steps).toEqual([{ as: 'ada' }, { line: 'café' }, { line: '' }]);
});

test('a script with an unknown directive is refused with its line', () => {
  expect(() => parseScript(Buffer.from('look\n@wait soon\n'))).toThrow('Line 2 of the session');
});

test('equal transcripts have no differences', () => {
  expect(transcriptDifferences(['a', 'b'], ['a', 'b'])).toEqual([]);
});
