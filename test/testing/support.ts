import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTests } from '../../driver/cli/workshop/test.ts';
import { writeFiles } from '../support/files.ts';
import { scratchFolder } from '../support/store.ts';

const MASTER = `
#include "/sys/driver_hook.h"
void inaugurate_master() {
  set_driver_hook(H_LOAD_UIDS, (: "root" :));
  set_driver_hook(H_CLONE_UIDS, (: "root" :));
  set_driver_hook(H_CREATE_OB, "create");
  set_driver_hook(H_RESET, "reset");
  set_driver_hook(H_COMMAND, "perform");
}
string get_master_uid() { return "root"; }
int prepare_destruct() { return 0; }
int valid_read() { return 1; }
int valid_write() { return 1; }
int valid_store() { return 1; }
int privilege_violation() { return 1; }
object connect() { return clone_object("/user"); }
void disconnect(object user) { destruct(user); }
`;

const USER = `
int logon() { configure_object(this_object(), 0, 1); write("Grüß dich.\\n"); return 1; }
int perform(string line) {
  if (line == "fail") raise_error("The command fails.\\n");
  if (line == "quit") destruct(this_object());
  else write(line == "who" ? sprintf("%d %d\\n", caller_stack_depth(), this_interactive() == this_object()) : "<" + line + ">\\n");
  return 1;
}
`;

/** For the head of a test file, on its first line. */
export const SAME =
  'void same(mixed a, mixed b) { if (save_value(a) != save_value(b)) raise_error(sprintf("%Q is not %Q\\n", a, b)); }';

export function smallMudlib(files: Record<string, string>): string {
  const mudlib = scratchFolder();
  const hooks = readFileSync('sys/driver_hook.h');
  writeFiles(
    mudlib,
    Object.entries({ 'secure/master.c': MASTER, 'user.c': USER, 'sys/driver_hook.h': hooks, ...files }),
  );
  return mudlib;
}

export const cacheOption = () => ['--program-cache', join(tmpdir(), 'test-programs')];

/** `folder` is taken out of the output. */
export async function runIn(folder: string, ...args: string[]) {
  let output = '';
  const exitCode = await runTests([...cacheOption(), ...args], { output: (text) => (output += text) });
  return { exitCode, output: output.replaceAll(`${folder}/`, '') };
}

export const runMudlib = (mudlib: string, ...args: string[]) => runIn(mudlib, '-m', mudlib, ...args);

export const runFiles = (files: Record<string, string>, ...args: string[]) =>
  runMudlib(smallMudlib(files), ...args);

/** Every name with its time of change and its content. */
export function stateOf(folder: string) {
  return (readdirSync(folder, { recursive: true }) as string[]).sort().map((name) => {
    const stats = lstatSync(join(folder, name));
    return [name, stats.mtimeMs, stats.isFile() && readFileSync(join(folder, name), 'latin1')];
  });
}
