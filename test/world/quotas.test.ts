import { describe, expect, it } from 'vitest';
import { startWorld } from '../support/world.ts';

/** An object's uid is its folder. */
const MASTER = `#include "/sys/driver_hook.h"
  inherit "/std/master";
  string owner(string name) { return explode(trim(name, 1, "/"), "/")[0]; }
  void inaugurate_master(int reason) {
    ::inaugurate_master(reason);
    set_driver_hook(H_LOAD_UIDS, #'owner);
    set_driver_hook(H_CLONE_UIDS, (: owner($2) :));
  }
  mixed prepare_destruct(object ob) {
    if (ob->is_precious()) return "It is precious.";
    if (ob->is_cursed()) raise_error("Cursed.\\n");
    foreach (object item: all_inventory(ob)) destruct(item);
    return 0;
  }`;
const WORKER = `int runs; int query_runs() { return runs; }
  void run() { runs++; }
  void arm(int count, int delay) { foreach (int i: count) call_out("run", delay); }
  void arm_other(int count) { foreach (int i: count) call_out(symbol_function("run", "/bob/it"), 9); }
  void twice() { call_out("twice", 0); call_out("twice", 0); }
  void fail() { runs++; raise_error("Oops.\\n"); }
  void arm_failing(int count) { foreach (int i: count) call_out("fail", 0); }
  void toil() { runs++; for (int left = get_eval_cost(); left - get_eval_cost() < 1000;); }
  void heart_beat() { toil(); }
  object make(string file, int count) { object last; foreach (int i: count) last = clone_object(file); return last; }
  object order(string file) { return "/lib/it"->make(file, 1); }
  int act() { return 1; }
  void offer(object living) { set_this_player(living); add_action("act", "act"); }`;

function start(config = {}) {
  const files = Object.fromEntries(['eve', 'bob', 'lib', 'root'].map((uid) => [`${uid}/it.c`, WORKER]));
  const odd = {
    'eve/gem.c': 'int is_precious() { return 1; }',
    'eve/idol.c': 'int is_cursed() { return 1; }',
  };
  const mud = startWorld({ ...files, ...odd, 'master.c': MASTER }, config);
  mud.clock.advance(0);
  return { mud, lpc: (code) => mud.evaluate(code, '#include <quotas.h>') };
}

describe('call_outs', () => {
  it("count for the uid that made them, up to its quota, and not for the master's or an exempt one", () => {
    const { mud, lpc } = start({ callOutsPerUid: 5 });
    lpc('configure_driver(DC_EXEMPT_UIDS, ({ "lib" }));');
    expect(() => mud.call('eve/it', 'arm_other', 6)).toThrow("Too many callouts for uid 'eve' (max. 5).");
    for (const [uid, count] of [
      ['bob', 5],
      ['lib', 9],
      ['root', 8],
    ])
      mud.call(`${uid}/it`, 'arm', count, 1);
    expect(lpc('quota_info()["eve", QUOTA_CALL_OUTS]')).toBe(5);
    mud.clock.advance(2);
    expect(lpc('quota_info()')).toEqual(new Map([['eve', [0, 5]]]));
    lpc('destruct(find_object("/bob/it"));');
    expect(lpc('quota_info()')).toEqual(new Map());
  });

  it('have no quota until one is set', () => {
    const { mud, lpc } = start();
    expect(lpc('driver_info(DC_CALL_OUTS_PER_UID)')).toBe(-1);
    mud.call('eve/it', 'arm', 120_000, 9);
    lpc('configure_driver(DC_CALL_OUTS_PER_UID, 7);');
    expect(() => mud.call('eve/it', 'arm', 1, 9)).toThrow('(max. 7)');
    expect(lpc('configure_driver(DC_CALL_OUTS_PER_UID, 0); return driver_info(DC_CALL_OUTS_PER_UID);')).toBe(
      0,
    );
    mud.call('eve/it', 'arm', 1, 9);
  });

  it('have a reserve for other uids when one has filled the table', () => {
    const { mud } = start();
    mud.call('eve/it', 'arm', 1, 9);
    const { callOuts } = mud.world.scheduler;
    // Two million real ones would take seconds.
    callOuts.count = mud.world.wizlist.of('eve').callOuts = 2_000_000;
    const refusal = "Too many callouts at once (max. 2000000). Uid 'eve' has 2000000.";
    expect(() => mud.call('eve/it', 'arm', 1, 9)).toThrow(refusal);
    mud.call('bob/it', 'arm', 1, 9);
    callOuts.count = 2_100_000;
    expect(() => mud.call('bob/it', 'arm', 1, 9)).toThrow(refusal);
    mud.call('root/it', 'arm', 1, 9);
  });

  it('that still multiply at the limit are removed, and only those', () => {
    const { mud } = start({ callOutsPerUid: 100 });
    mud.call('eve/it', 'arm', 1, 6);
    mud.call('eve/it', 'twice');
    mud.clock.advance(8);
    expect(mud.stdout.match(/Too many.*/g)).toEqual([
      "Too many callouts for uid 'eve' (max. 100). This call_out of '/eve/it' multiplies: all 99 were removed.",
    ]);
    expect([mud.world.scheduler.callOuts.count, mud.call('eve/it', 'query_runs')]).toEqual([0, 1]);
  });

  it('that fail in crowds wait for later cycles, where they can still be found and removed', () => {
    const { mud, lpc } = start();
    mud.call('eve/it', 'arm_failing', 700);
    mud.call('bob/it', 'arm', 1, 0);
    mud.clock.advance(2);
    expect(['eve', 'bob'].map((uid) => mud.call(`${uid}/it`, 'query_runs'))).toEqual([200, 1]);
    expect(lpc('sizeof(call_out_info())')).toBe(500);
    mud.clock.advance(2);
    expect(mud.call('eve/it', 'query_runs')).toBe(400);
    expect(lpc('destruct(find_object("/eve/it")); return call_out_info();')).toEqual([]);
  });
});

it('clones count for the nearest caller that is not exempt, until they are destructed', () => {
  const { mud, lpc } = start({ clonesPerUid: 3 });
  lpc('configure_driver(DC_EXEMPT_UIDS, ({ "lib" }));');
  const last = mud.call('eve/it', 'make', '/bob/it', 3).object;
  const refusal = "Too many clones for uid 'eve' (max. 3): cannot clone '/bob/it'.";
  expect(() => mud.call('eve/it', 'order', '/bob/it')).toThrow(refusal);
  for (const uid of ['bob', 'lib', 'lib', 'root', 'root']) mud.call(`${uid}/it`, 'make', '/bob/it', 3);
  lpc(`destruct(find_object("${last}"));`);
  mud.call('eve/it', 'order', '/bob/it');
  expect(lpc('quota_info()')).toEqual(
    new Map([
      ['eve', [3, 0]],
      ['bob', [3, 0]],
    ]),
  );
});

it("hearts that need more than their uid's ticks take turns", () => {
  const { mud, lpc } = start({ heartBeatTicksPerUid: 2500 });
  lpc(`foreach (string uid: ({ "eve", "root" }))
    foreach (int i: 6) configure_object(("/" + uid + "/it")->make("/" + uid + "/it", 1), 1, 1);`);
  const runs = (uid) => lpc(`reverse(clones("/${uid}/it")->query_runs())`);
  mud.clock.advance(2);
  expect(runs('eve')).toEqual([1, 1, 1, 0, 0, 0]);
  mud.clock.advance(6);
  expect([runs('eve'), runs('root')]).toEqual([Array(6).fill(2), Array(6).fill(4)]);
  expect(mud.read('debug.log')).toContain("The heart beats of uid 'eve' need more than 2500 ticks");
});

describe('purge_objects()', () => {
  const NEST = (count) =>
    `object at = load_object("/bob/it");
     foreach (int i: ${count}) { object box = "/eve/it"->make("/lib/it", 1); set_environment(box, at); at = box; }`;

  it('takes what lies deeper than the master can follow, and more than an array holds', () => {
    const { mud, lpc } = start();
    lpc(NEST(1000));
    lpc(`object room = find_object("/bob/it"); configure_object(room, 0, 1);
      foreach (int i: 6000) { object it = "/eve/it"->make("/eve/it", 1); set_environment(it, room); it->offer(room); }`);
    expect(lpc('purge_objects(PURGE_CONTENTS, find_object("/bob/it"))')).toEqual([7000, 0]);
    expect(mud.world.objects.find('bob/it')).toMatchObject({ firstItem: undefined, actions: undefined });
    expect(mud.stdout).toBe('');
  });

  it('takes the objects of a uid and what it has made, or those of a file', () => {
    const { lpc } = start();
    lpc(`${NEST(3)} "/bob/it"->make("/bob/it", 2);`);
    expect(lpc('purge_objects(PURGE_UID, "eve")')).toEqual([4, 0]);
    expect(lpc('purge_objects(PURGE_FILE, "/bob/it.c")')).toEqual([3, 0]);
    expect(lpc('quota_info()')).toEqual(new Map());
  });

  it('heeds a master that refuses, but not one that fails', () => {
    const { mud, lpc } = start();
    lpc(`load_object("/eve/gem"); load_object("/eve/idol"); ${NEST(100)}`);
    expect(lpc('purge_objects(PURGE_FILE, "/bob/it")')).toEqual([101, 0]);
    lpc('purge_objects(PURGE_UID, "eve")');
    expect(['eve/gem', 'eve/idol'].map((name) => !!mud.world.objects.find(name))).toEqual([true, false]);
  });

  it.each([
    ['7, "eve"', 'Illegal value 7'],
    ['PURGE_CONTENTS, "eve"', /Bad arg 2.*object/],
    ['PURGE_UID, this_object()', /Bad arg 2.*string/],
  ])('refuses %s', (args, reason) => {
    expect(() => start().lpc(`purge_objects(${args})`)).toThrow(reason);
  });
});
