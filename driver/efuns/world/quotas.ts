/** What each uid holds, and the end of a flood. */
import { PURGE_CONTENTS, PURGE_FILE, PURGE_UID } from '../../constants/quotas.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { raise } from '../../values/error.ts';
import { Mapping } from '../../values/mapping.ts';
import { objectNameOf } from '../../world/files/paths.ts';
import type { Purged } from '../../world/objects/purge.ts';
import type { World } from '../../world/world.ts';
import { badArgument } from './arguments.ts';

const EFUN = 'purge_objects';

function purgeObjects(
  { purge }: World,
  kind: number,
  what: LpcObject | string,
  takesCarried: boolean,
): Purged {
  if (kind === PURGE_CONTENTS)
    return purge.contents(typeof what === 'string' ? badArgument(EFUN, 2, what, 'object') : what);
  if (kind !== PURGE_UID && kind !== PURGE_FILE) raise(`Illegal value ${kind} for ${EFUN}().`);
  const name = typeof what === 'string' ? what : badArgument(EFUN, 2, what, 'string');
  return kind === PURGE_UID ? purge.uid(name, takesCarried) : purge.file(objectNameOf(name), takesCarried);
}

export function quotaEfuns(world: World): EfunDeclaration[] {
  return [
    {
      signature: 'mapping quota_info()',
      isAddition: true,
      doc: 'Gives, for each uid whose code has made any, the live clones and the pending call_outs, in the QUOTA_* columns of <quotas.h>.',
      run() {
        const info = new Mapping(2);
        for (const { name = 0, clones, callOuts } of world.quotas.holders()) {
          info.set(name, clones, 0);
          info.set(name, callOuts, 1);
        }
        return info;
      },
    },
    {
      signature: `int *${EFUN}(number kind, object|string what, number takes_carried = 0)`,
      isAddition: true,
      doc: "Destructs any number of objects with all that they hold: with PURGE_UID those of a uid and the clones that its code has made, with PURGE_FILE a blueprint and its clones, with PURGE_CONTENTS what an object holds. Users stay, and for the first two so does what they carry, unless `takes_carried` is true. The master's prepare_destruct() is asked about each, under limits of its own. Gives how many were destructed, and how many were left because they are carried.",
      privilege: EFUN,
      run(kind: number, what: LpcObject | string, takesCarried: number) {
        world.master.require(EFUN, kind, what);
        const { destructed, carried } = purgeObjects(world, kind, what, takesCarried !== 0);
        return [destructed, carried];
      },
    },
  ];
}
