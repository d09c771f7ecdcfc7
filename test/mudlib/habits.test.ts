/** What players of other games type. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PASSWORD, startGame, startQuietGame } from './game.ts';

const file = (base: string, create: string, rest = '') =>
  `#include <mudlib.h>\ninherit ${base};\nprotected void create() { ::create(); ${create} }\n${rest}\n`;
const thing = (name: string, more = '') => file('THING', `set(P_SHORT, "${name}"); ${more}`);

/** Four rooms of Maud's: a, b to its north, c beyond that, and d to the east of c. */
async function startYard() {
  const game = await startQuietGame();
  const maud = await game.logInAdmin();
  const room = (name: string, exits: string, more = '', rest = '') =>
    game.write(
      `players/maud/${name}.c`,
      file(
        'ROOM',
        `set(P_SHORT, "Room ${name}"); set(P_LONG, "Long of ${name}."); ${more}` +
          exits.replace(/(\w+):(\w+)/g, 'add_exit("$1", "$2");'),
        rest,
      ),
    );
  room('a', 'north:b');
  room('b', 'north:c south:a');
  room('c', 'east:d south:b');
  room('d', 'west:c southwest:b');
  const ada = await game.logIn('ada');
  await maud.play('goto ~/a', ['trans ada', 'You have moved Ada']);
  await ada.play('screen 200 1000');
  await maud.heard();
  const put = async (name: string, source: string, count = 1) => {
    game.write(`players/maud/${name}.c`, source);
    await maud.play([
      `eval foreach (int n: ${count}) move_object(clone_object("/players/maud/${name}"), here);`,
      'Result',
    ]);
  };
  return { game, maud, ada, room, put };
}

test('abbreviations run what is harmless, and leave a room its words', async () => {
  const { game, maud, ada, room, put } = await startYard();
  await put('knife', thing('a knife'), 2);
  await ada.play(
    ['sco', 'Health'],
    ['sleep;sco;wak;sta', /Health.*stand/],
    ['inve', 'You carry'],
    ['gos hi; all', '[chat] Ada: hi; all'],
    ['exami me', 'muddy'],
    ['g kni', 'You take a knife'],
    ['dro all', 'If you mean "drop", type it in full'],
    ['i', 'a knife'],
    ['dro knife', 'You drop'],
    ['qui', 'If you mean "quit", type it in full'],
    ['passw', '"password", type it in full'],
    ['un', /Did you mean.*"unalias".*"unlock"/],
    ['shutd now', 'no command'],
    ['lok', 'Did you mean "lock" or "look"?'],
    ['sekk', 'no command'],
    ['swell', /^(?!.*"sell").*no command/],
    ['smell', 'You smell nothing'],
  );
  await maud.play(
    ['shutd now', '"shutdown", type it in full'],
    ['des knife', 'Did you mean "describe" or "dest"?'],
  );
  room(
    'odd',
    'scow:a',
    '',
    `int act(string what) { this_player()->tell("The room has " + query_verb() + "."); return 1; }
     void init() { foreach (string verb: ({ "inve", "take", "yell", "brief", "dig", "kick", "zigzag" })) add_action("act", verb); }`,
  );
  await maud.play('goto ~/odd');
  for (const verb of ['inve', 'take', 'yell', 'brief', 'dig', 'kick'])
    await maud.play([`${verb} it`, `The room has ${verb}.`]);
  await maud.play(
    ['zigz', '"zigzag", type it in full'],
    ['sco', /Did you mean "scow".*"score"/],
    ['scow', 'Room a'],
  );
  expect(game.complaints()).toBe('');
});

test("a failed action's answer comes before the commands that areas often define, but not before get", async () => {
  const { ada, put } = await startYard();
  await ada.play(['use rope', 'You carry nothing like that']);
  const actions = `void init() { add_action("fail", "use"); add_action("fail", "get"); }
    int fail() { return notify_fail("The lever is stiff.\\n"); }`;
  await put('lever', file('THING', 'set(P_SHORT, "a lever");', actions));
  await ada.play(['use rope', 'The lever is stiff'], ['get lever', 'You take a lever']);
});

test('a line can be several commands, but text is never split', async () => {
  const { game, maud, ada } = await startYard();
  await ada.play(
    ['!', 'Your screen'],
    ['n;n;e', /Room b.*Room c.*Room d/],
    ['w ; s;;', /Room c.*(no command|Did you mean)/],
    ['e;e;say lost', /^(?!.*lost).*Room d.*cannot go that way. The rest of the line is not done/],
    ['sw;s;say one; two;n', /Room a.*You say: one; two;n > $/],
    ['!', /cannot go that way/],
    ['sya oops;quit', /Did you mean "say".*not done/],
    ['brief;n;look;s;brief', /Room b Exits.*Long of b.*Room a (?!Long).*in full/],
    ['alias there n;s;say $*; done', 'there = n;s;say $*; done'],
    ['there a;quit', /Room b.*Room a.*You say: a;quit; done > $/],
    'alias peek look $*',
    ['peek me;score', /muddy.*Health/],
    ['mail ada;n', 'no character'],
    ['password;n', /^(?!.*Room b).*not done.*Old password/],
    ['', 'Nothing was changed'],
    [Array(60).fill('i').join(';'), 'too much for one line'],
  );
  await maud.heard();
  const openings = [
    'say ',
    "'",
    '"',
    ':',
    'emote ',
    'tell maud ',
    't maud ',
    'page maud=',
    'whisper maud ',
    'yell ',
    'chat ',
    'sa ',
  ];
  const text = fc.array(fc.constantFrom(';', ';;', 'quit', 'n', ' x', '!', '$*'), { maxLength: 6 });
  for (const [opening, pieces] of fc.sample(fc.tuple(fc.constantFrom(...openings), text), {
    seed: 3,
    numRuns: 80,
  })) {
    await ada.type(`i;${opening}<${pieces.join('')}>`);
    expect(await maud.heard(), opening).toContain(`<${pieces.join('')}>`);
  }
  await maud.play(['look;eval int a = 2; return a * 3;', /Room a.*Result: 6/]);
  expect(game.complaints()).toBe('');
});

test('speedwalks', async () => {
  const { ada } = await startYard();
  await ada.play(
    ['2ne', /Room b.*Room c.*Room d/],
    ['run sw s', /Room b.*Room a/],
    ['.nn', /Room b.*Room c/],
    ['5s', /Room b.*Room a.*cannot go that way. You stop. > $/],
    ['99n', 'at most 50 steps'],
    ['run 3x', 'Usage'],
    ['nnn', 'type "run nnn"'],
    ['exits', 'north Room b'],
    ['look n', 'Room b'],
    ['n;scan', 'south Maud'],
  );
});

test('H_MODIFY_COMMAND sees what players type, what they are forced to, and what monsters do', async () => {
  const game = await startQuietGame();
  const [maud, ada] = [await game.logInAdmin(), await game.logIn('ada')];
  game.write(
    'secure/hook.c',
    `#include <driver_hook.h>\nvoid create() { set_driver_hook(H_MODIFY_COMMAND,
      ([ "ahoy": "say Ahoy!", "score": 1, "name": (: "say I am " + $2->a_name() :), "bye": "save" ])); }`,
  );
  game.write('players/maud/toad.c', file('MONSTER', 'set(P_SHORT, "a toad");'));
  await maud.play(
    ['load /secure/hook', 'Loaded'],
    'eval move_object(clone_object("/players/maud/toad"), here)',
  );
  await ada.play(['ahoy;name', 'You say: Ahoy! You say: I am Ada'], ['score', /^> $/], ['bye', 'Saved']);
  await maud.play(['force ada ahoy', 'Ada says: Ahoy!'], ['force toad name', 'says: I am a toad']);
  await maud.play(['eval modified_command("ahoy", find_player("ada"))', 'privilege violation']);
});

test('commands understand the short ways to say things', async () => {
  const { game, maud, ada, put } = await startYard();
  await put('knife', thing('a gutting knife', 'set(P_VALUE, 1);'), 3);
  await put('key', thing('a key'));
  await put(
    'chest',
    file('CONTAINER', 'set(P_SHORT, "an oak chest"); set(P_CAPACITY, 9); set_lid(DOOR_CLOSED, "key");'),
  );
  await put('tub', file('CONTAINER', 'set(P_SHORT, "a tub"); set(P_CAPACITY, 9);'));
  await put(
    'rat',
    file('MONSTER', 'set(P_SHORT, "a wharf rat"); set(P_LONG, "Wet."); add_gear("knife");'),
    2,
  );
  await put('sedge', file('MONSTER', 'set(P_SHORT, "Old Sedge"); add_answer("bell", "It is gone.");'));
  await ada.play(
    ['look', /three gutting knives.*two wharf rats/i],
    ['look rats', 'Wet.'],
    ['pick up knife', 'You take a gutting knife'],
    ['pick key up', 'You take a key'],
    ['get two knives', /take a gutting knife.*take a gutting knife/],
    ['give sedge knife', 'You give a gutting knife to Old Sedge'],
    ['give knife old sedge', 'You give a gutting knife to Old Sedge'],
    ['give sedge 2 coins', 'You give 2 pence'],
    ['give sedge pipe', 'You carry nothing like that'],
    ['give knife bob', 'You see nobody'],
    ['ask old sedge bell', 'It is gone'],
    ['put knife chest', 'The oak chest is closed'],
    ['lock chest;open chest', 'You lock the oak chest. The oak chest is locked'],
    ['unlock chest;open chest;put knife chest', /holds nothing.*You put a gutting knife/],
    ['get knife chest', 'from the oak chest'],
    ['open tub', 'The tub is open. It holds nothing'],
    ['put down key;get key;sit;get up', /You drop a key.*You take a key.*You stand/],
    ['take off key', 'You are using nothing'],
    ['open key', 'You cannot open the key'],
    ['smile happily', 'You smile happily.'],
    ['smile at sedge warm', 'You smile warmly at Old Sedge.'],
    ['hug tightly maud', 'You hug Maud tightly.'],
    ['smile sally', 'You see nobody'],
  );
  await maud.play('eval filter(all_inventory(here), (: $1->id("rat") :))->hurt(99)');
  await ada.play(
    ['get all corpse', 'You take a gutting knife from'],
    ['loot', 'You take a gutting knife from'],
  );
  game.write('players/maud/shop.c', file('SHOP', 'add_ware("key"); add_ware("knife");'));
  await maud.play('trans ada ~/shop');
  await ada.play(
    ['list', /1\. a key.*2\. a gutting knife/],
    ['buy 2', /^You buy a gutting knife for 1 penny. > $/],
    ['buy 3', 'not for sale'],
    ['buy 2 knives', /(You buy a gutting knife.*){2}/],
  );
  expect(game.complaints()).toBe('');
});

test('plurals', async () => {
  const maud = await (await startQuietGame()).logInAdmin();
  for (const [one, two] of [
    ['a torch', 'torches'],
    ['a fisherman', 'fishermen'],
    ['a human', 'humans'],
    ['a loaf of bread', 'loaves of bread'],
    ['a lantern (lit)', 'lanterns (lit)'],
    ['a fly', 'flies'],
    ['the corpse of a mouse', 'corpses of mice'],
    ['some cheese', 'lots of cheese'],
    ['wading boots', 'lots of wading boots'],
  ])
    await maud.play([`eval count_of("${one}", 2)`, `"two ${two}"`]);
});

test('every question has a way out, and a letter opens by its number', async () => {
  const game = await startQuietGame();
  const ada = await game.logIn('ada');
  const begun = ['mail ada', 'Tides', '', '', 'High at six.'];
  for (let count = 1; count <= begun.length; count++)
    await ada.play(...begun.slice(0, count), ['~q', 'Abandoned. > ']);
  await ada.play('mail ada', 'Tides', ['bob', /no character called Bob.*~q/], ['quit', 'Abandoned. > ']);
  await ada.play('password', PASSWORD, ['~q', 'Abandoned. > '], ['mail', 'no letters']);
  await ada.play(...begun, ['.', 'Sent'], ['mail 1', 'High at six']);
  expect(await (await game.connect()).client.send('quit\r\n').closed()).toContain('Goodbye');
});

test('prompt, description, brief and ignoring outlast a restart', async () => {
  const game = await startQuietGame();
  const [maud, ada, bob] = [await game.logInAdmin(), await game.logIn('ada'), await game.logIn('bob')];
  await bob.play(['reply hi', 'Nobody has told you'], 'afk');
  await ada.play(['tell bob psst', 'Bob is away'], ['who', 'Bob (away)']);
  await bob.play(
    ['reply what?', 'You tell Ada: what?'],
    ['replay', 'Ada tells you: psst'],
    'whisper ada secret',
  );
  expect(await ada.heard()).toContain('Bob whispers to you: secret');
  expect(await maud.heard()).toMatch(/^(?!.*secret).*Bob whispers something to Ada/);
  await maud.play(['eval "/daemons/speech"->note_tell(find_player("bob"), "maud", "")', 'Only the lib']);
  await ada.play(
    ['ignore maud', 'staff cannot'],
    ['ignore bob', 'You ignore Bob'],
    'describe Tall; wet.',
    'brief',
  );
  await ada.play(['prompt %g%% %l>', /10% 1> $/]);
  await game.stop();

  const later = await startGame(game.folder);
  const [ada2, bob2] = [await later.logIn('ada'), await later.logIn('bob')];
  expect(ada2.welcome).toMatch(/10% 1> $/);
  await ada2.play(['prompt default', /> > $/]);
  await bob2.play(
    ['look ada', 'Tall; wet.'],
    ['tell ada hi', 'not listening'],
    ['whisper ada hi', 'not listening'],
  );
  await bob2.play('say hi', ':waves', 'poke ada', 'chat hi', 'shout hi', 'ask ada about hi');
  expect(await ada2.heard()).toBe('> ');
  await ada2.play(
    ['chat', 'Nobody has said'],
    ['unignore bob', 'again'],
    ['chat', 'Bob: hi'],
    ['brief', 'in full'],
  );
});

test("each of the other games' words has a command or an answer", async () => {
  const game = await startQuietGame();
  const ada = await game.logIn('ada');
  await ada.play('screen 200 1000');
  const words = `areas auction autoloot backstab brandish commands compare count credits deaf description equipment
    examine fill gain gossip grats heal hit hold info junk motd murder nofollow note outfit pick pmote pose pour question
    quiet rent replay report rescue rules sacrifice scan scroll show spells steal story where whois wizlist worth yell
    adverbs ansi biff chan converse equip hp inactive money mudlist passwd stats su width biography date earmuff faq
    idle status terminal uptime users version knock listen use throw climb about access home nick option page setdesc
    @desc @who`;
  for (const word of words.split(/\s+/))
    expect(await ada.type(word), word).toMatch(/^(?!.*(no command|Did you mean|Error)).{8}/);
  await ada.play(
    ['help', /Topics:.* typing.*Moving: go, run/],
    ['help gossip', 'Here that is "chat"'],
    ['help sco', 'See "help score"'],
  );
  expect(game.complaints()).toBe('');
});
