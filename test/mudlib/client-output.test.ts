/** What the shipped game sends to clients that can do more: colours, links, GMCP, and text for screen readers. */
import { expect, test } from 'vitest';
import { startQuietGame } from './game.ts';
import { DO_MXP, environment, gmcp, messages, mtts, supports, terminal } from './gmcp.ts';

const OSC8 = environment('OSC_HYPERLINKS', 'OSC_HYPERLINKS_SEND');
const mxpLink = (command, text) => `\x1b[4z<SEND href="${command}">\x1b[7z${text}\x1b[4z</SEND>\x1b[7z`;
const oscLink = (command, text) => `\x1b]8;;send:${encodeURIComponent(command)}\x1b\\${text}\x1b]8;;\x1b\\`;

/** A room of its own, so that the town may change. */
async function startStage() {
  const game = await startQuietGame();
  const head = (base) => `#include <mudlib.h>\ninherit ${base};\nprotected void create() { ::create();`;
  const room = (name, more) =>
    game.write(`domains/stage/${name}.c`, `${head('ROOM')} set(P_SHORT, "${name}"); ${more} }`);
  room(
    'Deck',
    `set("coordinates", ({ 3, 4, 0 })); add_exit("north", "Bow"); add_exit("plank", "Bow"); add_exit("a\\"|b", "Bow");
    set(P_LONG, "${'Planks run fore and aft. '.repeat(6)}\\n----------\\nMast:     tall"); add_supply("oar");`,
  );
  room('Bow', 'add_exit("south", "Deck"); set(P_DARK, 1); add_supply("oar");');
  game.write('domains/stage/oar.c', `${head('THING')} set(P_SHORT, "an oar"); }`);
  const admin = await game.logInAdmin();
  await admin.play('goto /domains/stage/Deck');
  async function join(name, negotiation) {
    const player = await game.logIn(name, negotiation);
    await admin.play(`eval find_player("${name}")->travel("/domains/stage/Deck")`);
    await player.heard();
    return player;
  }
  return { game, admin, join };
}

test('a colour comes in the best form that the client has', async () => {
  const game = await startQuietGame();
  const admin = await game.logInAdmin();
  const TRUE = '\x1b[38;2;255;135;0ma\x1b[38;5;34mb\x1b[48;2;18;18;18mcd';
  const MANY = '\x1b[38;5;208ma\x1b[38;5;34mb\x1b[48;5;233mcd';
  const FEW = '\x1b[1;33ma\x1b[22;32mb\x1b[40mcd';
  for (const [negotiation, choice, expected] of [
    [mtts(1 + 8 + 256), 'auto', TRUE],
    [mtts(1 + 8), 'auto', MANY],
    [mtts(1), 'auto', FEW],
    [mtts(4), 'auto', 'abcd'],
    [terminal('XTERM-256COLOR', 'XTERM-256COLOR'), 'auto', MANY],
    [mtts(1) + environment('TRUECOLOR'), 'auto', TRUE],
    [mtts(1 + 256), '16', FEW],
    ['', '256', MANY],
    ['', 'on', FEW],
    [mtts(1 + 256), 'off', 'abcd'],
  ]) {
    const ada = await game.logIn('ada', negotiation);
    await ada.play(`colour ${choice}`);
    await admin.play(
      'eval find_player("ada")->tell("<%^#ff8700%^a%^COLOUR34%^b%^B_#121212%^c%^COLOUR256%^d>")',
    );
    expect(await ada.heard()).toContain(`<${expected}>`);
  }
  expect(game.complaints()).toBe('');
});

test.each([
  ['MXP', DO_MXP, mxpLink],
  ['OSC 8', DO_MXP + OSC8, oscLink],
])('by %s, exits and things are links, and what players type is not', async (style, negotiation, link) => {
  const { game, admin, join } = await startStage();
  const [ada, bob] = [await join('ada', negotiation), await join('bob', '')];
  await ada.play(
    ['links', `by ${style}`],
    ['look', `Exits: a"|b, ${link('north', 'north')} and ${link('go plank', 'plank')}.`],
    ['look', `You see ${link('get oar', 'an oar')}.`],
    ['exits', `${link('north', 'north')} too dark`],
    'get oar',
    ['inventory', link('look oar', 'an oar')],
  );
  await bob.play(['look', 'north and plank.']);
  for (const trap of [
    mxpLink('quit', 'x'),
    oscLink('quit', 'x'),
    '%^LINK\x01quit%^x',
    '%\x01^LINK\x01quit%\x01^x',
    '\u009b4z<B>%^#ff0000%^x',
  ]) {
    await bob.play(`say ${trap}`, `tell ada ${trap}`, `chat ${trap}`, `emote ${trap}`);
    const heard = await ada.heard();
    expect(heard).toContain('Bob says');
    expect(heard).not.toMatch(/[\x1b\x01\u009b]/);
  }
  await admin.play('snoop ada');
  await ada.play('look', 'links off', ['look', 'north and plank.']);
  expect(await admin.heard()).toMatch(/north and plank.*links off/);
  expect(game.complaints()).toBe('');
});

test('a screen reader gets whole paragraphs without decoration, by MTTS or by choice', async () => {
  const { game, join } = await startStage();
  const ada = await join('ada', mtts(1 + 64) + DO_MXP);
  await ada.play(['map', 'Here: Deck'], 'look');
  expect(ada.raw).toContain(`Deck\r\n${'Planks run fore and aft. '.repeat(6)}\r\nMast: tall\r\n`);
  expect(ada.raw).not.toMatch(/\x1b|> /);
  await ada.play(['screenreader off', 'is off'], ['look', /-{10}.*\x1b\[4z.*> $/]);
  const bob = await join('bob', '');
  await bob.play(['screenreader on', 'is on'], ['look', 'aft. Mast: tall']);
  expect(game.complaints()).toBe('');
});

test('Comm.Channel has a plain copy of what a player may hear, for a client that asks', async () => {
  const game = await startQuietGame();
  const [ada, bob] = [
    await game.logIn('ada', supports('Comm.Channel')),
    await game.logIn('bob', supports('Char')),
  ];
  expect(messages(ada.raw, 'Comm.Channel.List')[0].map(({ name }) => name)).toEqual(['chat', 'newbie']);
  await ada.play('channels off newbie');
  await bob.play('newbie unheard', 'tell ada psst', 'chat %^RED%^ "hi"');
  expect(messages(bob.raw, 'Comm.Channel.Text')).toEqual([]);
  await ada.play('ignore bob');
  expect(messages(ada.raw, 'Comm.Channel.Text')).toEqual([
    { channel: 'tell', talker: 'Bob', text: 'Bob tells you: psst' },
    { channel: 'chat', talker: 'Bob', text: '[chat] Bob: %^RED%^ "hi"' },
  ]);
  await bob.play('chat ignored');
  await ada.play('chat mine');
  expect(messages(ada.raw, 'Comm.Channel.Text')).toMatchObject([{ talker: 'Ada' }]);
  expect(game.complaints()).toBe('');
});

test('GMCP follows the character, the things at hand and the place', async () => {
  const { game, admin, join } = await startStage();
  const first = await game.logIn('ada', supports('Char', 'Char.Items'));
  expect(messages(first.raw, 'Char.Status')).toMatchObject([
    { name: 'Ada', level: 1, race: 'human', gold: 10 },
  ]);
  expect(Object.keys(messages(first.raw, 'Char.StatusVars')[0]).sort()).toEqual(
    Object.keys(messages(first.raw, 'Char.Status')[0]).sort(),
  );
  const ada = await join('ada', supports('Char', 'Char.Items'));
  const sent = (name) => messages(ada.raw, name);
  expect(sent('Room.Info').at(-1).coords).toMatch(/^\d+,3,4,0$/);

  ada.client.send(gmcp('Char.Items.Room'));
  await ada.heard();
  const [oar] = sent('Char.Items.List').at(-1).items;
  expect(oar).toEqual({ id: expect.any(String), name: 'an oar', attrib: 't' });
  await ada.play('get oar');
  expect(sent('Char.Items.Add')).toEqual([{ location: 'inv', item: { ...oar, attrib: '' } }]);
  expect(sent('Char.Items.Remove')).toEqual([{ location: 'room', item: oar }]);
  await ada.play('give oar to maud');
  await admin.play('drop oar', 'eval find_player("ada")->add_coins(5)');
  game.wait(2);
  await ada.heard();
  expect(sent('Char.Items.Add')).toEqual([{ location: 'room', item: oar }]);
  expect(sent('Char.Status')).toEqual([{ gold: 15 }]);

  await ada.play('north');
  expect(sent('Room.Info')).toMatchObject([{ name: 'Darkness', coords: expect.stringMatching(/,3,5,0$/) }]);
  expect(sent('Char.Items.List')).toEqual([{ location: 'room', items: [] }]);
  expect(game.complaints()).toBe('');
});
