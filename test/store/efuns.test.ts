import { expect, test } from 'vitest';
import { startStoreWorld } from '../support/store.ts';
import { startWorld } from '../support/world.ts';

const HERO = `
string name = "nobody"; int gold; nosave int mood; private mapping skills = ([]);
void train() { name = "Zoë"; gold = 7; mood = 3; skills["dig"] = 2; }
void save(string key) { store_save(key); }
int restore(string key) { return store_restore(key); }
mixed *state() { return ({ name, gold, mood, skills }); }`;

test('reads its own writes, before and after they are synced', async () => {
  const mud = await startStoreWorld();
  expect(mud.evaluate('store_get("a")')).toBe(0);
  expect(mud.evaluate('store_set("a", 1); store_set("a", ({ 2 })); return store_get("a");')).toEqual([2]);
  await mud.store.settled();
  expect(mud.evaluate('store_get("a")')).toEqual([2]);
  expect(mud.evaluate('({ store_delete("a"), store_delete("a"), store_get("a") })')).toEqual([1, 0, 0]);
  await mud.store.settled();
  expect(mud.evaluate('({ store_get("a"), store_keys("") })')).toEqual([0, []]);
});

test.each([
  '0',
  '__INT_MIN__',
  '0.1',
  '""',
  '"two words\\n\\0\\u00e9\\U0001f600"',
  'b"a b\\xff"',
  '([ "a b": 1; 2 ])',
  "'symbol",
  "'({ 1 })",
  "#'write",
  "#'run",
  '[int|string]',
  '(<point> 1, 2)',
])('%s comes back from the disk', async (value) => {
  const mud = await startStoreWorld({
    'keeper.c': `struct point { int x, y; }; mixed run() { return ${value}; }
      void put() { store_set("k", run()); }
      string *both() { return ({ save_value(store_get("k")), save_value(run()) }); }`,
  });
  mud.call('keeper', 'put');
  await mud.store.settled();
  const [restored, original] = mud.call('keeper', 'both') as string[];
  expect(restored).toBe(original);
});

test('stores a copy, with its sharing and its cycles', async () => {
  const mud = await startStoreWorld();
  const code = `mixed *a = ({ 1, 0 }); a[1] = a; store_set("k", a); a[0] = 2;
    mixed *b = store_get("k"); return ({ b[0], b[1] == b, b == store_get("k") });`;
  expect(mud.evaluate(code)).toEqual([1, 1, 0]);
});

test("an object's variables outlive the world", async () => {
  const first = await startStoreWorld({ 'hero.c': HERO });
  first.call('hero', 'train');
  first.call('hero', 'save', 'hero');
  first.world.shutdown(0);
  expect(await first.world.finished).toBe(0);

  const mud = await startStoreWorld({ 'hero.c': HERO }, { store: first.store.folder });
  expect(mud.call('hero', 'restore', 'stranger')).toBe(0);
  expect(mud.call('hero', 'restore', 'hero')).toBe(1);
  expect(mud.call('hero', 'state')).toEqual(['Zoë', 7, 0, new Map([['dig', 2]])]);
  expect(mud.evaluate('m_indices(store_get("hero"))')).toEqual(['name', 'gold', 'skills']);
  expect(mud.evaluate('store_get("hero")["gold"]')).toBe(7);
  expect(mud.evaluate('store_save("bare"); return ({ store_restore("bare"), store_get("bare") });')).toEqual([
    1,
    new Map(),
  ]);
});

test('an entry that does not fit changes no variable', async () => {
  const mud = await startStoreWorld({ 'hero.c': HERO });
  mud.evaluate('store_set("value", "gold 3");');
  mud.store.set('cut', '#3:2\ngold 9\nname "Zo');
  expect(() => mud.call('hero', 'restore', 'value')).toThrow("'value' holds a value, not an object's");
  expect(() => mud.call('hero', 'restore', 'cut')).toThrow("line 3 of the store's 'cut'");
  expect(mud.call('hero', 'state')).toEqual(['nobody', 0, 0, new Map()]);
});

test('lists keys by prefix and in pages', async () => {
  const mud = await startStoreWorld();
  mud.evaluate('foreach (string key: ({ "p/c", "p/a", "q", "p", "p/b" })) store_set(key, 1);');
  expect(mud.evaluate('store_keys("p/")')).toEqual(['p/a', 'p/b', 'p/c']);
  expect(mud.evaluate('store_keys("p/", 0, 2)')).toEqual(['p/a', 'p/b']);
  expect(mud.evaluate('store_keys("p/", "p/b", 2)')).toEqual(['p/c']);
  expect(mud.evaluate('store_keys("p/", "p/c", 2)')).toEqual([]);
  expect(mud.evaluate('store_keys("", "p/b")')).toEqual(['p/c', 'q']);
  expect(() => mud.evaluate('store_keys("", 0, -1)')).toThrow('is negative');
  mud.evaluate('foreach (int i: 5001) store_set("many/" + i, i);');
  expect(() => mud.evaluate('store_keys("many/")')).toThrow('more than 5000 keys. Ask for them in pages');
  expect(mud.evaluate('sizeof(store_keys("many/", 0, 5000))')).toBe(5000);
});

test('asks the master about every use', async () => {
  const mud = await startStoreWorld({
    'master.c': `inherit "/std/master"; mixed *asked = ({});
      mixed *questions() { return asked; }
      int valid_store(string key, string euid, string fun, mixed ob) {
        asked += ({ ({ key, euid, fun, ob }) });
        return key != "secret";
      }`,
  });
  const efuns = ['store_get', 'store_delete', 'store_keys', 'store_save', 'store_restore'];
  mud.evaluate(`store_set("k", 1); ${efuns.map((efun) => `${efun}("k");`).join('')}`);
  expect(mud.call('master', 'questions')).toEqual(
    ['store_set', ...efuns].map((efun) => ['k', 'root', efun, { object: 'case1' }]),
  );
  for (const call of ['store_set("secret", 1)', ...efuns.map((efun) => `${efun}("secret")`)])
    expect(() => mud.evaluate(`${call};`)).toThrow('valid_store() does not allow');
  expect(mud.store.get('secret')).toBeUndefined();
});

test('refuses bad keys, and a world without a store', async () => {
  const mud = await startStoreWorld();
  mud.evaluate('store_set("x" * 1024, 1);');
  for (const key of ['""', '"x" * 1025', '"\\u00e9" * 513'])
    expect(() => mud.evaluate(`store_set(${key}, 1);`)).toThrow('a key has from 1 to 1024 bytes');
  expect(() => startWorld().evaluate('store_get("k")')).toThrow('runs without --store');
});

test('an error keeps the writes before it, in one batch', async () => {
  const mud = await startStoreWorld();
  expect(() => mud.evaluate('store_set("a", 1); store_set("b", 2); raise_error("oops");')).toThrow('oops');
  await mud.store.settled();
  expect(await mud.store.database.keys().all()).toEqual(['a', 'b']);
  expect(mud.store.statistics.syncs).toBe(1);
});

const SAVING_MASTER = `inherit "/std/master";
  void save_marked(object ob) { ob->save(); }
  void restore_marked(object ob) { ob->restore(); }`;
const COUNTER = `int saves; object other;
  void save() { store_set(object_name(), ++saves); store_mark(other || this_object()); }
  void pair(object with) { other = with; }`;

test('a marked object is saved once, also after an error, and not if it is destructed', async () => {
  const mud = await startStoreWorld({ 'master.c': SAVING_MASTER, 'a.c': COUNTER, 'b.c': COUNTER });
  const code = `foreach (string name: ({ "a", "b", "a" })) store_mark(load_object(name));
    destruct(find_object("b")); store_set("before", store_get("/a")); while (1);`;
  expect(() => mud.evaluate(code)).toThrow('Too long evaluation');
  expect(mud.evaluate('map(({ "before", "/a", "/b" }), #\'store_get)')).toEqual([0, 1, 0]);
  await mud.store.settled();
  expect(mud.store.statistics.syncs).toBe(1);
});

test('objects that mark each other are stopped, and the log says so', async () => {
  const mud = await startStoreWorld({ 'master.c': SAVING_MASTER, 'a.c': COUNTER, 'b.c': COUNTER });
  mud.evaluate('"a"->pair(load_object("b")); "b"->pair(find_object("a")); store_mark(find_object("a"));');
  expect(mud.evaluate('store_get("/a") + store_get("/b")')).toBe(10);
  expect(mud.stdout + mud.stderr).toContain('mark each other without end');
});

test('an object that is marked while it is loaded is restored after its create()', async () => {
  const code = (create: string) =>
    `string log = ""; void create() { ${create} log += "created"; }
     void restore() { log += " restored"; } string query() { return log; }`;
  const files = { 'master.c': SAVING_MASTER, 'a.c': code('store_mark(this_object());'), 'b.c': code('') };
  const mud = await startStoreWorld(files);
  expect(mud.evaluate('({ "a", "b" })->query()')).toEqual(['created restored', 'created']);
});
