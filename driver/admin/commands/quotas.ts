/** Commands that find who floods the game, and clear the flood. */
import { objectNameOf } from '../../world/files/paths.ts';
import type { Purge, Purged } from '../../world/objects/purge.ts';
import type { Quotas } from '../../world/objects/quotas.ts';
import type { Wizlist } from '../../world/objects/wizlist.ts';
import { refuse } from '../console/command.ts';
import type { Command } from '../console/command.ts';
import { counted, figure } from '../display/text.ts';
import { asMaster } from './as-master.ts';
import type { MasterAccess } from './as-master.ts';
import { listing } from './listing.ts';
import { completeObject, findObject } from './look-up.ts';
import type { Directory } from './look-up.ts';

interface Needs extends Directory, MasterAccess {
  readonly purge: Pick<Purge, 'contents' | 'uid' | 'file'>;
  readonly quotas: Pick<Quotas, 'isExempt'>;
  readonly wizlist: Pick<Wizlist, 'all' | 'find'>;
}

const PURGE_USAGE = 'purge UID|FILE|in OBJECT [-f]';

export const quotas = (counts: Pick<Quotas, 'holders' | 'isExempt'>): Command => ({
  usage: 'quotas [PATTERN] [COUNT]',
  help: "Counts the clones and call_outs that each uid's code has made.",
  run: (argument) =>
    listing(
      argument,
      counts.holders(),
      ({ name = '' }) => name,
      ({ name = '', clones, callOuts }) => ({
        uid: name,
        clones,
        call_outs: callOuts,
        exempt: counts.isExempt(name),
      }),
    ),
});

/** Refuses before anything is destructed. */
function plan(world: Needs, words: readonly string[], takesCarried: boolean): () => Purged {
  const [first, second] = words;
  if (words.length === 2 && first === 'in') {
    const holder = findObject(world, second);
    return () => world.purge.contents(holder);
  }
  if (words.length !== 1) refuse(`Usage: ${PURGE_USAGE}`);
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

export const purge = (world: Needs): Command => ({
  usage: PURGE_USAGE,
  help: `Destructs a flood of objects, with their call_outs and all that they hold. It takes the objects of a uid
and the clones that its code has made; or a blueprint and its clones; or what lies in an object. Users stay.
For a uid or a file, so does what they carry, unless -f is given.`,
  run(argument) {
    const words = argument.split(/\s+/);
    const named = words.filter((word) => word !== '-f');
    const { result, output } = asMaster(world, plan(world, named, named.length < words.length));
    const { destructed, carried } = result;
    const left = carried ? ` Users carry ${figure(carried)} more, which -f takes too.` : '';
    const text = `Destructed ${counted(destructed, 'object')}.${left}`;
    world.log.notice(`Console: purge ${argument}: ${text}`);
    return { value: { destructed, carried }, text: output + text };
  },
  complete: (word) => [
    ...world.wizlist.all().flatMap(({ name }) => name ?? []),
    ...completeObject(world, word),
  ],
});
