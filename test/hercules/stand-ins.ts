/** Empty rooms, and plain items and monsters, for those that Hercules' scripts name; and the list that declares them. */
const ITEM_LINE = /item|equip|checkweight|callfunc|callsub|setarray|shop|^\s*\d+,/i;
const MOB_LINE = /monster|mob|summon|callfunc|callsub|setarray|^\s*\d+,/i;
const MAP_ARGUMENT =
  /(?:warp\w*|monster\w*|announce|map\w*|area\w*|savepoint|mobcount|castle\w*|makeitem[^"\n]*|vg(?:on|off)|pvpo\w+)[ (\t]+"([\w@-]+)"/g;
const NO_MAP = /^(this|Random|Save\w*|Leader|-|function)$/;
const FOLLOWS =
  /^SC_(STONE|FREEZE|STUN|SLEEP|POISON|CURSE|BLIND|CONFUSION|BLESSING|INC_AGI|WEDDING|ALL|FOOD_...)$/;

const all = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);
const program = (base: string, name: string) =>
  `#include <mudlib.h>\ninherit ${base};\nprotected void create() { ::create(); set(P_SHORT, "${name}"); }\n`;

/** The names and numbers under a heading of Hercules' lists of constants. */
function constantsOf(manual: string, heading: string): [name: string, number: number][] {
  const sections = manual.split(/\n##+ /).filter((section) => section.startsWith(heading));
  return [...sections.join('\n').matchAll(/`(\w+)`: (\d+)/g)].map(([, name, id]) => [name, Number(id)]);
}

export function standIns(scripts: string, manual: string): Record<string, string> {
  const files: Record<string, string> = {};
  const list = ['const: WEIGHT_OF_A_POUND 400'];
  const text = scripts.replace(/"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\//g, (part) =>
    part[0] === '"' ? part : '',
  );
  const maps = [
    ...all(text, /^([\w@-]+)[\d, ]*\t(?:script|duplicate|monster|boss_|warp|shop|trader|mapflag)/gm),
    ...all(text, /\twarp\t.*\t\d+,\d+,([\w@-]+)/g),
    ...all(text, MAP_ARGUMENT),
    // A name that is completed by a number.
    ...all(text, /warp[ (]"(\w+)"\s*\+/g).flatMap((stem) => [1, 2, 3, 4, 5].map((number) => stem + number)),
    // Such a word is also handed to functions and arrays.
    ...all(text, /"([a-z][a-z\d@-]{1,8}_[a-z\d_-]{1,8}|[a-z]{4,11}(?=",\s*\d))"/g),
  ];
  for (const map of maps) if (!NO_MAP.test(map)) files[`${map}.c`] = program('ROOM', map);

  const words = new Set(text.match(/\w+/g));
  const numbersIn = (pattern: RegExp) =>
    new Set(
      text
        .split('\n')
        .filter((line) => pattern.test(line))
        .join('\n')
        .match(/\b\d+\b/g),
    );
  const declared = new Set<string>();
  function declare(kind: string, heading: string, numbers: Set<string>, meaning: (id: number) => string) {
    for (const [name, id] of constantsOf(manual, heading)) {
      if (declared.has(name) || FOLLOWS.test(name) || !(words.has(name) || numbers.has(`${id}`))) continue;
      declared.add(name);
      list.push(`${kind}: ${id} ${name} ${meaning(id)}`);
    }
  }
  const standIn = (kind: string, base: string) => (id: number) => {
    files[`${kind}/${id}.c`] = program(base, `a ${kind}${id}`);
    return `${kind}/${id}`;
  };
  declare('item', 'Items', numbersIn(ITEM_LINE), standIn('item', 'FOOD'));
  declare('mob', 'Mobs', numbersIn(MOB_LINE), standIn('mob', 'MONSTER'));
  // Some scripts want items and mobs that an admin adds to Hercules' own.
  for (const [kind, base, pattern] of [
    ['item', 'FOOD', /\b(?:get|del|count)item[ (]+(\d+)/g],
    ['mob', 'MONSTER', /monster[ (].*",\s*(\d{4}),\s*\d+/g],
  ] as const)
    for (const id of all(text, pattern).map(Number))
      if (!files[`${kind}/${id}.c`]) list.push(`${kind}: ${id} ${kind}_${id} ${standIn(kind, base)(id)}`);
  declared.add('NV_BASIC');
  declare('skill', 'Skills', numbersIn(/^\s*(unit|npc)?skill/), () => 'refresh');
  declare('status', 'Status Changes', new Set(), () => 'bless');
  return { ...files, 'scripts.conf': list.join('\n') };
}
