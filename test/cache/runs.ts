/** Short runs of a world whose master writes down all that it is asked about compiling. */
import { join } from 'node:path';
import { scratchFolder } from '../support/store.ts';
import { TestWorld } from '../support/world.ts';

const MASTER = `
#include "/sys/driver_hook.h"
inherit "/std/master";
string *asked = ({});
string *take_asked() { string *all = asked; asked = ({}); return all; }
void note(string text) { asked += ({ text }); }

/** The file /answers/NAME holds an answer; it gives 0 without one. */
private string answer(string name) { return read_file("/answers/" + name) || 0; }

string get_simul_efun() { load_object("/simul"); return "/simul"; }
mixed include_file(string name, string from, int is_system) {
  note("include " + name + " from " + from);
  return answer(name) == "fail" ? raise_error("no headers today\\n") : answer(name);
}
mixed inherit_file(string name, string from) { note("inherit " + name + " from " + from); return answer(name); }
void log_error(string file, string message, int is_warning) { note(is_warning + " " + message); }
int privilege_violation(string op, mixed who, mixed a, mixed b, mixed c) {
  if (op != "nomask simul_efun") return 1;
  note(op + " " + a);
  return answer("nomask") ? -1 : 1;
}
string automatic(string file, string header, int is_system) {
  note("auto " + file + " " + header);
  if (header && answer("expand")) note("sees " + expand_define(answer("expand")));
  return !header && file != "simul.c" && answer("auto");
}
void inaugurate_master(int reason) {
  ::inaugurate_master(reason);
  set_driver_hook(H_AUTO_INCLUDE, #'automatic);
}`;

export type Files = Record<string, string>;

export const newCache = () => join(scratchFolder(), 'programs');

export class Run extends TestWorld {
  constructor(files: Files, config) {
    super({ 'master.c': MASTER, 'simul.c': '', ...files }, config);
  }

  /** What `run()` of a newly loaded object gives, with all that the master was asked meanwhile. */
  load(name: string) {
    const { cache } = this.world.compilation;
    const misses = cache?.misses ?? 0;
    let result: unknown;
    try {
      result = this.call(name, 'run');
    } catch (error) {
      result = (error as Error).message.replace(/\d{4}\.\d\d\.\d\d [\d:]+/g, '');
    }
    return { result, asked: this.call('master', 'take_asked'), compiled: (cache?.misses ?? 0) - misses };
  }

  unload(...names: string[]): void {
    for (const name of names) this.call('std/unloader', 'unload', name);
  }
}

export function withRun<Result>(files: Files, config, use: (run: Run) => Result): Result {
  const unloader = 'void unload(string name) { if (find_object(name)) destruct(find_object(name)); }';
  const run = new Run({ 'std/unloader.c': unloader, ...files }, config);
  try {
    run.world.boot();
    run.world.start();
    run.unload('nothing');
    run.call('master', 'take_asked');
    return use(run);
  } finally {
    run.close();
  }
}

/** Starts a world, loads `/main` and ends. */
export const loadMain = (files: Files, config) => withRun(files, config, (run) => run.load('main'));
