/** The statistics and notes that the driver keeps for each uid. */
import type { EfunDeclaration } from '../../runtime/efun.ts';
import type { LpcObject, Self } from '../../runtime/object.ts';
import { raise } from '../../values/error.ts';
import { read, readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { Census } from '../../world/monitoring/census.ts';
import type { Wizard } from '../../world/objects/wizlist.ts';
import type { World } from '../../world/world.ts';
import { limitedArray } from './arguments.ts';
import { GIGA } from './object-info.ts';

function wizlistInfo({ wizlist, objects }: World): Value[] {
  const owned = new Map<string | undefined, LpcObject[]>(wizlist.all().map(({ name }) => [name, []]));
  for (const object of objects.all()) owned.get(object.uid)?.push(object);
  const split = (ticks: number): number[] => [ticks % GIGA, Math.floor(ticks / GIGA)];
  return limitedArray(
    wizlist.all().map(({ name, commands, cost, totalCost, heartBeats, extra }) => {
      const { arrays, mappings, structs } = Census.of(owned.get(name) ?? []);
      const activity = [commands, ...split(cost), ...split(totalCost), heartBeats, 0];
      return [
        name ?? 0,
        ...activity,
        arrays.size,
        mappings.size,
        structs.size,
        Array.isArray(extra) ? readAll(extra) : read(extra),
      ];
    }),
  );
}

export function wizlistEfuns(world: World): EfunDeclaration[] {
  const { wizlist, master } = world;

  function entryOf(efun: string, who: Self | string | 0): Wizard {
    const wizard = typeof who === 'string' ? wizlist.find(who) : wizlist.of(who ? who.uid : undefined);
    return wizard ?? raise(`Bad arg 1 to ${efun}(): no valid uid given.`);
  }

  return [
    {
      signature: 'mixed *wizlist_info()',
      doc: 'Lists the statistics of each uid, by the WL_* fields of <wizlist.h>.',
      privilege: 'wizlist_info',
      run: () => (master.allows('wizlist_info', 0) ? wizlistInfo(world) : []),
    },
    {
      signature: 'mixed get_extra_wizinfo(object|lwobject|string|null who)',
      doc: "Gives the value that the mudlib keeps for a uid, for an object's uid, or with 0 for none in particular.",
      privilege: 'get_extra_wizinfo',
      run: (who: Self | string | 0) => {
        const wizard = entryOf('get_extra_wizinfo', who);
        return master.allows('get_extra_wizinfo', who)
          ? read(wizard.extra)
          : raise('Error in get_extra_wizinfo(): privilege violation.');
      },
    },
    {
      signature: 'void set_extra_wizinfo(object|lwobject|string|null who, mixed value)',
      doc: 'Sets what get_extra_wizinfo() gives. It lasts until the driver stops.',
      privilege: 'set_extra_wizinfo',
      run: (who: Self | string | 0, value: Value) => {
        const wizard = entryOf('set_extra_wizinfo', who);
        if (master.allows('set_extra_wizinfo', who)) wizard.extra = value;
      },
    },
    {
      signature: 'mixed *get_error_file(string wizard, int forget = 1)',
      doc: "Gives the file, line and message of the last error in a wizard's files, and whether it has been forgotten, which `forget` then sets. The master's get_wiz_name() says whose a file is.",
      run: (name: string, forget: Value) => {
        const note = wizlist.find(name)?.lastError;
        if (!note) return 0;
        const result = [note.file, note.line, note.message, Number(note.isForgotten)];
        note.isForgotten ||= forget !== 0;
        return result;
      },
    },
  ];
}
