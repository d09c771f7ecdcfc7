// What a player may do, and what each answer means. The world is a set of counts, such as "ada pie" or "quay pence",
// and a move adds to some and takes from others. So the order in which several players' moves are confirmed does not
// matter, and nothing comes or goes unless a move says so.

export const NAMES = ['ada', 'bob', 'cyd', 'dee'];

/** The title of each room, and the exits that are taken. */
export const ROOMS = {
  'town/quay': ['The Old Quay', { north: 'fish_street', down: 'foreshore' }],
  'town/fish_street': [
    'Fish Street',
    { south: 'quay', west: 'chandlery', east: 'smokehouse', north: 'market' },
  ],
  'town/chandlery': ["Pell's Chandlery", { east: 'fish_street' }],
  'town/smokehouse': ['The Smokehouse', { west: 'fish_street' }],
  'town/market': ['The Market', { south: 'fish_street', east: 'ropewalk' }],
  'town/ropewalk': ['The Ropewalk', { west: 'market', east: 'sea_gate' }],
  'town/sea_gate': ['The Sea Gate', { west: 'ropewalk', east: 'causeway' }],
  'marsh/causeway': ['The Causeway', { west: 'sea_gate', east: 'saltings', south: 'mussel_beds' }],
  'marsh/saltings': ['The Saltings', { west: 'causeway' }],
  'marsh/mussel_beds': ['The Mussel Beds', { north: 'causeway', east: 'wreck', west: 'foreshore' }],
  'marsh/wreck': ['The Wreck of the Marigold', { west: 'mussel_beds' }],
  'marsh/foreshore': ['The Foreshore', { up: 'quay', east: 'mussel_beds' }],
  'cellars/sluice': ['The Sluice Chamber', {}],
};
const fileOf = (room) => Object.keys(ROOMS).find((file) => file.endsWith(`/${room}`));

const PRICES = { knife: 2, pie: 1, bottle: 3, buckle: 5, token: 4, samphire: 1 };
/** There is one each of the last three, so that their contents and states have one owner. */
const ITEMS = [...Object.keys(PRICES), 'gaff', 'lantern', 'creel'];
const GENDERS = { he: 'male', she: 'female', they: 'plural' };

const shift = (from, to, count = 1) => (from === to ? {} : { [from]: -count, [to]: count });

/** Groups of moves. A move is a line, and for each answer that confirms a change, that change. */
export function movesOf(me, counts, pick) {
  const valueOf = (prefix) =>
    Object.keys(counts)
      .find((key) => key.startsWith(`${me} ${prefix} `) && counts[key] > 0)
      .slice(`${me} ${prefix} `.length);
  const change = (prefix, value) => shift(`${me} ${prefix} ${valueOf(prefix)}`, `${me} ${prefix} ${value}`);
  const heldBy = (holder) => ITEMS.filter((item) => counts[`${holder} ${item}`] > 0);
  const part = (item, to) => ({
    ...shift(`${me} ${item}`, `${to} ${item}`),
    ...(item === 'gaff' && { [`${me} wielding`]: -(counts[`${me} wielding`] ?? 0) }),
  });
  const move = (line, answer, effect) => ({ line, outcomes: [[answer, effect]] });
  const go = (line, room) => move(line, new RegExp(`${ROOMS[fileOf(room)][0]}\\r`), change('in', room));

  const here = valueOf('in');
  const mine = heldBy(me);
  const holders = ['creel', 'chest'].filter(
    (name) => counts[`${here} ${name}`] > 0 || counts[`${me} ${name}`] > 0,
  );
  const receivers = [...NAMES.filter((name) => name !== me && counts[`${name} in ${here}`] > 0), 'cat'];
  const [number, pronoun] = [1 + pick(90), Object.keys(GENDERS)[pick(3)]];
  const bothSides = (from, to) => ({
    ...shift(`sea_gate door ${from}`, `sea_gate door ${to}`),
    ...shift(`causeway door ${from}`, `causeway door ${to}`),
  });
  const local = {
    chandlery: [
      move('buy knife', /You buy/, { [`${me} knife`]: 1, [`${me} pence`]: -4 }),
      ...mine
        .filter((item) => PRICES[item])
        .map((item) =>
          move(`sell ${item}`, /You sell/, { [`${me} ${item}`]: -1, [`${me} pence`]: PRICES[item] }),
        ),
    ],
    smokehouse: [
      move('call rat hurt 99, me', /You have killed/, {
        ...shift('smokehouse rat', 'smokehouse corpse'),
        'smokehouse pence': 2,
        [`${me} xp`]: 10,
      }),
      move('get coins from corpse', /You take/, shift('smokehouse pence', `${me} pence`, 2)),
    ],
    foreshore: [
      {
        line: 'search',
        outcomes: ['bottle', 'buckle', 'token'].flatMap((item) => [
          [new RegExp(`put it down[^]*come out with a \\w+ ${item}`), { [`foreshore ${item}`]: 1 }],
          [new RegExp(`come out with a \\w+ ${item}`), { [`${me} ${item}`]: 1 }],
        ]),
      },
    ],
    sluice: [move('turn windlass', /^(?![^]*turns the windlass)[^]*The gate groans/, { 'sluice open': 1 })],
  };
  local.sea_gate = local.causeway = [
    move('close gate', /You close/, bothSides(0, 1)),
    move('open gate', /You open/, bothSides(1, 0)),
  ];

  return [
    Object.entries(ROOMS[fileOf(here)][1]).map(([way, room]) => go(way, room)),
    [
      ...NAMES.map((name) =>
        Object.keys(ROOMS).find((file) => counts[`${name} in ${file.split('/')[1]}`] > 0),
      ),
    ]
      .concat(Object.keys(ROOMS)[pick(Object.keys(ROOMS).length)])
      .filter((file) => file !== 'cellars/sluice' || (mine.includes('lantern') && counts['lantern lit'] > 0))
      .map((file) => go(`goto /domains/estuary/${file}`, file.split('/')[1])),
    mine.map((item) => move(`drop ${item}`, /You drop/, part(item, here))),
    heldBy(here).map((item) => move(`get ${item}`, /You take/, shift(`${here} ${item}`, `${me} ${item}`))),
    heldBy(here).map((item) => move(`take ${item}`, /You take/, shift(`${here} ${item}`, `${me} ${item}`))),
    holders.flatMap((holder) => [
      ...mine.map((item) => move(`put ${item} in ${holder}`, /You put/, part(item, holder))),
      ...heldBy(holder).map((item) =>
        move(`get ${item} from ${holder}`, /You take/, shift(`${holder} ${item}`, `${me} ${item}`)),
      ),
    ]),
    receivers.flatMap((other) => [
      move(`give 3 coins to ${other}`, /You give/, shift(`${me} pence`, `${other} pence`, 3)),
      ...mine
        .filter((item) => other !== 'cat' || PRICES[item])
        .map((item) => move(`give ${item} to ${other}`, /You give/, part(item, other))),
    ]),
    [
      move(`wimpy ${number}`, /You flee below/, change('wimpy', number)),
      move(`alias motto ${number}`, /motto = /, change('alias', number)),
      move(`pronouns ${pronoun}`, /People say/, change('is', GENDERS[pronoun])),
      move('wield gaff', /You wield/, { [`${me} wielding`]: 1 - (counts[`${me} wielding`] ?? 0) }),
      move('light lantern', /You light/, shift('lantern out', 'lantern lit')),
      move('extinguish lantern', /You put out/, shift('lantern lit', 'lantern out')),
      move('eat samphire', /You finish/, { [`${me} samphire`]: -1 }),
    ],
    local[here] ?? [],
  ].filter((group) => group.length > 0);
}
