import type { EfunDeclaration } from '../../runtime/efun.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { raise } from '../../values/error.ts';
import { isTrue } from '../../values/value.ts';
import { addShadow, hiddenNomask, removeShadow } from '../../world/objects/shadows.ts';
import type { World } from '../../world/world.ts';
import { regularSelf } from './arguments.ts';

function obstacle(shadow: LpcObject, victim: LpcObject): string | undefined {
  if (shadow.shadowing) return 'Already shadowing';
  if (shadow.shadowedBy) return "Can't shadow when shadowed";
  if (shadow.environment) return `The shadow resides inside another object ('${shadow.environment.name}')`;
  if (victim.shadowing) return "Can't shadow a shadow";
  if (victim === shadow) return "Can't shadow self";
  if (victim.program.traits.noShadow) return "Can't shadow a 'no_shadow' program";
  const name = hiddenNomask(shadow, victim);
  return name && `Illegal to shadow 'nomask' function '${name}'`;
}

function isPossible(shadow: LpcObject, victim: LpcObject): boolean {
  if (shadow.destructed || victim.destructed) return false;
  const reason = obstacle(shadow, victim);
  return reason ? raise(`shadow '${shadow.name}' on '${victim.name}': ${reason}.`) : true;
}

export function shadowEfuns({ master }: World): EfunDeclaration[] {
  return [
    {
      signature: 'int shadow(object victim)',
      doc: "Makes this object receive the calls that others make to `victim`, for the functions that it defines. Gives 1, or 0 if the master's query_allow_shadow() refuses.",
      needsRegularObject: true,
      run: (victim: LpcObject) => {
        const shadow = regularSelf('shadow');
        if (!isPossible(shadow, victim) || !isTrue(master.apply('query_allow_shadow', [victim]) ?? 0))
          return 0;
        // The master may have changed anything.
        if (!isPossible(shadow, victim)) return 0;
        addShadow(shadow, victim);
        return 1;
      },
    },
    {
      signature: 'void unshadow()',
      doc: 'Takes this object out of the chain of shadows that it is in.',
      needsRegularObject: true,
      run: () => removeShadow(regularSelf('unshadow')),
    },
  ];
}
