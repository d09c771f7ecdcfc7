import { describe, expect, it } from 'vitest';
import { BootError } from '../../driver/world/running/boot-error.ts';
import { makeWorld, startWorld } from '../support/world.ts';

const master = (functions) => ({
  'master.c': `inherit "/std/master"; void log(string text) { debug_message(text + ";", 1); }\n${functions}`,
});

describe('the boot', () => {
  const STEPS = master(`
    void inaugurate_master(int reason) { ::inaugurate_master(reason); log("inaugurate " + reason); }
    void flag(string word) { log(word); if (word == "stop") shutdown(3); }
    mixed get_simul_efun() { log("simul_efun"); return 0; }
    string *epilog(int skip) { log("epilog " + skip); return ({ "a", "b" }); }
    void preload(string file) { log(file); }
    void notify_shutdown() { log("shutdown"); }`);

  it('goes through the master in order', () => {
    expect(startWorld(STEPS, { flags: ['one', 'two'], noPreload: 2 }).stdout).toBe(
      'inaugurate 0;one;two;simul_efun;epilog 2;a;b;',
    );
  });

  it('ends where the master shuts down', async () => {
    const mud = startWorld(STEPS, { flags: ['stop', 'more'] });
    expect(await mud.world.finished).toBe(3);
    expect(mud.stdout).toBe('inaugurate 0;stop;shutdown;');
  });

  it.each([
    ['a broken master', { 'master.c': 'int x = ;' }],
    ['a simul_efun object that is not loaded', master('string get_simul_efun() { return "nowhere"; }')],
  ])('fails with %s', (_, files) => expect(() => makeWorld(files).world.boot()).toThrow(BootError));

  it('reads the scores of the wizlist', () => {
    const mud = startWorld({ WIZLIST: '\ufeffann 12 rest\r\nnonsense\r\n' });
    expect(mud.evaluate('map(wizlist_info(), (: $1[0..1] :))')).toEqual([
      ['root', 0],
      ['ann', 12],
    ]);
  });
});

describe('a destructed master', () => {
  const FILES = master(`int age = 1; int older() { return ++age; }
    void inaugurate_master(int reason) { ::inaugurate_master(reason); log("inaugurate " + reason); }
    void reactivate_destructed_master(int kept) { log("back"); }
    void external_master_reload() { log("signal"); }`);

  it('is loaded again', () => {
    const mud = startWorld(FILES);
    expect(
      mud.evaluate('master()->older(); destruct(master()); return ({ master(1), master()->older() });'),
    ).toEqual([0, 2]);
    mud.world.signal('SIGUSR1');
    expect(mud.stdout).toBe('inaugurate 0;inaugurate 3;inaugurate 3;signal;');
  });

  it('comes back with its variables if the new one is broken', () => {
    const mud = startWorld(FILES);
    mud.write('master.c', 'int x = ;');
    mud.evaluate('master()->older(); destruct(master());');
    expect(mud.evaluate('master()->older()')).toBe(3);
    expect(mud.stdout).toMatch(/back;inaugurate 1;$/);
  });
});

describe('signals', () => {
  it('are left to a master that handles them, but for SIGTERM', () => {
    const { world } = startWorld(master('int handle_external_signal(int signal) { return 1; }'));
    world.signal('SIGHUP');
    expect(world.isShuttingDown).toBe(false);
    world.signal('SIGTERM');
    expect(world.isShuttingDown).toBe(true);
  });

  it('do what configure_driver() says', () => {
    const mud = startWorld();
    mud.evaluate(
      'configure_driver(DC_SIGACTION_SIGHUP, DCS_IGNORE); configure_driver(DC_SIGACTION_SIGUSR2, DCS_SHUTDOWN);',
      '#include <configuration.h>',
    );
    mud.world.signal('SIGHUP');
    expect(mud.world.isShuttingDown).toBe(false);
    mud.world.signal('SIGUSR2');
    expect(mud.world.isShuttingDown).toBe(true);
  });
});

describe('privileges', () => {
  const GUARDED = [
    'shutdown()',
    'set_driver_hook(7, 0)',
    'configure_driver(1, 0)',
    'configure_object(master(), 0, 1)',
    'configure_object(this_object(), 2, "root")',
    'rename_object(this_object(), "x")',
    'limited((: 1 :))',
    'call_out_info()',
    'wizlist_info()',
    'set_extra_wizinfo(0, 1)',
    'get_extra_wizinfo(0)',
    'set_this_object(master())',
    'garbage_collection()',
  ];

  it('are asked for', () => {
    const mud = startWorld(
      master('int privilege_violation(string op, mixed who, mixed a, mixed b, mixed c) { return -1; }'),
    );
    for (const code of GUARDED) expect(() => mud.evaluate(`${code};`), code).toThrow('privilege violation');
  });

  it('can be denied quietly', () => {
    const mud = startWorld(
      master('int privilege_violation(string op, mixed who, mixed a, mixed b, mixed c) { return 0; }'),
    );
    expect(
      mud.evaluate('shutdown(); set_this_object(master()); return ({ this_object(), limited((: 1 :)) });'),
    ).toEqual([{ object: 'case1' }, 0]);
    expect(mud.world.isShuttingDown).toBe(false);
  });
});

describe('simul_efuns', () => {
  const FILES = {
    ...master('mixed get_simul_efun() { load_object("simul"); return ({ "simul", "spare" }); }'),
    'simul.c':
      'int answer() { return 1; } int old() { return 1; } int lost() { return 1; } private int secret() { return 1; }',
    'spare.c': 'int old() { return 3; }',
    'user.c': 'int a() { return answer(); } int b() { return old(); } int c() { return lost(); }',
  };

  it('follow a reload, with the backups for what has gone', () => {
    const mud = startWorld(FILES);
    expect(mud.evaluate('({ "user"->a(), "user"->b(), "user"->c() })')).toEqual([1, 1, 1]);
    mud.write('simul.c', 'int answer() { return 2; }');
    expect(mud.evaluate('destruct(find_object("simul")); return ({ "user"->a(), "user"->b() });')).toEqual([
      2, 3,
    ]);
    expect(() => mud.call('user', 'c')).toThrow('vanished simul_efun');
  });

  it('do not include private functions', () => {
    expect(startWorld(FILES).compileErrors('int f() { return secret(); }').join()).toContain(
      "Undefined function 'secret'",
    );
  });
});

describe('the compiler', () => {
  it('takes names of includes and inherits from the master', () => {
    const mud = startWorld({
      ...master(`mixed include_file(string name, string from, int system) { return name == "secret.h" || name == "alias.h" && "/lib/real.h"; }
        mixed inherit_file(string name, string from) { return name == "alias" && "/lib/real"; }`),
      'lib/real.h': '#include "beside.h"',
      'lib/beside.h': '#define TWO 2',
      'lib/real.c': 'int three() { return 3; }',
    });
    expect(mud.evaluate('TWO * three()', '#include "alias.h"\ninherit "alias";')).toBe(6);
    expect(mud.compileErrors('#include "secret.h"').join()).toContain('Illegal to include');
    expect(mud.compileErrors('#include "../../etc/passwd"').join()).toContain('Cannot #include');
  });

  it('follows the include hooks', () => {
    const mud = startWorld({ 'lib/two.h': '#define TWO 2\n' });
    mud.evaluate(
      'set_driver_hook(12, (: "/lib/" + $1 :)); set_driver_hook(19, (: $2 ? 0 : "#define NAME \\"" + $1 + "\\"\\n" :));',
    );
    expect(mud.evaluate('NAME + TWO', '#include <two.h>')).toBe('case2.c2');
  });

  it('knows the macros of the driver and of -D', () => {
    const mud = startWorld({}, { defines: new Map([['MINE', '5']]) });
    expect(
      mud.evaluate('({ MINE, __MUDLARK__, __MASTER_OBJECT__, __VERSION_MINOR__, __MAX_EVAL_COST__ })'),
    ).toEqual([5, 1, '/master', 6, 1_000_000]);
  });

  it('reports to log_error() and get_error_file()', () => {
    const mud = startWorld({
      ...master(
        'void log_error(string file, string text, int warning, int line) { log(file + warning + line); } string get_wiz_name(string file) { return "ann"; }',
      ),
      'bad.c': '\nint f() { return unknown; }',
    });
    expect(mud.evaluate('catch(load_object("bad"); nolog); return get_error_file("ann", 1)[0..1];')).toEqual([
      '/bad.c',
      2,
    ]);
    expect(mud.stdout).toBe('bad.c02;');
  });
});

describe('runtime errors', () => {
  it('reach the log with their trace, also from a lambda', () => {
    const mud = startWorld({
      'it.c': `void inner() {\n raise_error("Oops\\n"); }\nvoid outer() { inner(); }`,
    });
    mud.evaluate(`call_out(symbol_function("outer", "it"), 0); call_out(lambda(0, ({ #'/, 1, 0 })), 0);`);
    mud.clock.advance(2);
    expect(mud.read('debug.log')).toMatch(
      /Oops\n.*program: it.c, object: it line 2\n.*outer.*line 3\n.*inner.*line 2\n.*Division by zero\n/,
    );
  });

  it('do not loop in a failing runtime_error()', () => {
    const mud = startWorld(master('void runtime_error() { raise_error("Again\\n"); }'));
    expect(mud.evaluate('catch(raise_error("Once\\n"); publish)')).toBe('*Once\n');
    expect(mud.read('debug.log').match(/Again/g).length).toBeLessThan(4);
  });

  it('cannot steer the terminal', () => {
    const mud = startWorld();
    mud.evaluate('debug_message("\\e]0;title\\a\\e[31mred", 1)');
    expect(mud.stdout).toBe('?]0;title?\x1b[31mred');
  });
});
