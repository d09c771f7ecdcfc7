/** Loads scripts of Hercules and plays their dialogues. doc/athena-scripts.md says what the figures mean. */
import { expect, test } from 'vitest';
import { DOMAIN, definitionsOf, hercules } from './hercules.ts';
import type { Definition } from './hercules.ts';

const FOLDERS = (process.env.HERCULES_FOLDERS ?? 'jobs,other,custom,events').split(',');
/** For each NPC and each of two characters. 0 only loads. */
const MOST_VISITS = Number(process.env.HERCULES_VISITS ?? 1);
const MOST_ANSWERS = 80;

function printCauses(title: string, faults: Map<string, string[]>) {
  const files = new Map<string, Set<string>>();
  for (const [file, messages] of faults)
    for (const message of messages) {
      const cause = message.replace(/^\S+ | \(.*\)$/g, '');
      files.set(cause, (files.get(cause) ?? new Set()).add(`${file}:${/:(\d+)/.exec(message)?.[1]}`));
    }
  const count = (places: Set<string>) => new Set([...places].map((place) => place.split(':')[0])).size;
  console.log(title);
  for (const [cause, places] of [...files].sort((one, other) => count(other[1]) - count(one[1])))
    console.log(`${String(count(places)).padStart(4)}  ${cause}  ${[...places][0]}`);
}

test('the scripts of Hercules', { timeout: 3_600_000 }, async () => {
  const { game, player, sources, refusals } = await hercules(FOLDERS);
  printCauses('What refuses most files:', refusals);

  /** Plays one dialogue with the least tried answers. */
  async function converse(opening: string, tried: Map<string, number[]>) {
    let text = (await player.type(opening)).split('BEGIN').pop()!;
    for (let count = 0; count < MOST_ANSWERS; count++) {
      const menu = /(?:^| )1\. .*(?=\[Type a number)/.exec(text)?.[0];
      const options = menu
        ? (menu.match(/(?<=^| )\d+(?=\. )/g) ?? []).reduce(
            (list: string[], number) => (Number(number) === list.length + 1 ? [...list, number] : list),
            [],
          )
        : text.includes('[Type a number')
          ? ['1', '0', '5', '99999']
          : /Your answer:|Type "answer"/.test(text)
            ? [text.includes('Your answer:') ? 'hello' : 'answer hello']
            : text.includes('[Enter]') && [''];
      if (!options) return;
      const counts = tried.get(menu ?? text) ?? options.map(() => 0);
      const choice = counts.indexOf(Math.min(...counts));
      counts[choice]++;
      tried.set(menu ?? text, counts);
      text = await player.type(options[choice]);
    }
  }

  async function play({ map, name, values }: Definition) {
    const events = [
      ...(/^(FAKE_NPC|-1)/.test(values) ? [] : ['talk']),
      ...(/,\d+,\d+/.test(values) ? ['touch'] : []),
    ];
    for (const event of events)
      for (const isRich of [false, true]) {
        const tried = new Map<string, number[]>();
        for (let visit = 0; visit < MOST_VISITS; visit++) {
          await converse(`visit ${DOMAIN}/${map}|${name.slice(0, 24)}|${event}|${isRich}`, tried);
          if (![...tried.values()].flat().includes(0)) break;
        }
      }
    // For timers and sleeps.
    game.wait(2);
  }

  const loaded = sources.filter(({ name }) => !refusals.has(name));
  let played = 0;
  for (const { text } of MOST_VISITS ? loaded : [])
    for (const npc of definitionsOf(text)) {
      await play(npc);
      played++;
    }
  const errors = new Map<string, string[]>();
  for (const [message, name] of game.complaints().matchAll(/\/domains\/hercules\/(\S+\.txt):\d+: .*/g))
    errors.set(name, [...(errors.get(name) ?? []), message]);
  printCauses('What fails in most files as they run:', errors);

  for (const folder of [...FOLDERS, '']) {
    const count = (files: typeof sources) => files.filter(({ name }) => name.startsWith(folder)).length;
    const running = count(loaded.filter(({ name }) => !errors.has(name)));
    console.log(`${folder || 'All'}: ${count(sources)} files, ${count(loaded)} load, ${running} run`);
  }
  console.log(`${played} NPCs were visited.`);
  expect([...refusals.values()].flat().filter((message) => /Syntax error/.test(message))).toEqual([]);
});
