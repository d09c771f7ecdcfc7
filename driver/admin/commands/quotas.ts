/** Commands that find who floods the game, and clear the flood. */
import { objectNameOf } from '../../world/files/paths.ts';
import type { Purged } from '../../world/objects/purge.ts';
import type { World } from '../../world/world.ts';
import { refuse } from '../command.ts';
import type { Command } from '../command.ts';
import { figure, listing } from '../text.ts';
import { asMaster } from './evaluation.ts';
import { completeObject, findObject } from './look-up.ts';

export const quotas: Command = {
  usage: 'quotas [PATTERN] [COUNT]',
  help: "Counts the clones and call_outs that each uid's code has made.",
  run: (argument, { world }) =>
    listing(
      argument,
      world.quotas.holders(),
      ({ name = '' }) => name,
      ({ name = '', clones, callOuts }) => ({
        uid: name,
        clones,
        call_outs: callOuts,
        exempt: world.quotas.isExempt(name),
      }),
    ),
};

/** Refuses before anything is destructed. */
function plan(world: World, words: readonly string[], takesCarried: boolean): () => Purged {
  const [first, second] = words;
  if (words.length === 2 && first === 'in') {
    const holder = findObject(world, second);
    return () => world.purge.contents(holder);
  }
  if (words.length !== 1) refuse(`Usage: ${purge.usage}`);
  if (!first.includes('/') && world.wizlist.find(first)) {
    if (world.quotas.isExempt(first))
      refuse(`The uid '${first}' is the mudlib's own. Name a file or a place.`);
    return () => world.purge.uid(first, takesCarried);
  }
  const name = objectNameOf(first);
  if (!world.objects.all().some(({ loadName }) => loadName === name))
    refuse(`'${first}' is no uid, and no file of which there are objects.`);
  return () => world.purge.file(name, takesCarried);
}

export const purge: Command = {
  usage: 'purge UID|FILE|in OBJECT [-f]',
  help: `Destructs a flood of objects, with their call_outs and all that they hold. It takes the objects of a uid
and the clones that its code has made; or a blueprint and its clones; or what lies in an object. Users stay.
For a uid or a file, so does what they carry, unless -f is given.`,
  run(argument, { world }) {
    const words = argument.split(/\s+/);
    const named = words.filter((word) => word !== '-f');
    const { result, output } = asMaster(world, plan(world, named, named.length < words.length));
    const { destructed, carried } = result;
    const left = carried ? ` Users carry ${figure(carried)} more, which -f takes too.` : '';
    const text = `Destructed ${figure(destructed)} object${destructed === 1 ? '' : 's'}.${left}`;
    world.log.notice(`Console: purge ${argument}: ${text}`);
    return { value: { destructed, carried }, text: output + text };
  },
  complete: (word, context) => [
    ...context.world.wizlist.all().flatMap(({ name }) => name ?? []),
    ...completeObject(word, context),
  ],
};
