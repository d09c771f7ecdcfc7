/** Shadows form a chain above their victim; `runtime/calls.ts` sends calls through it. */
import type { LpcObject } from '../../runtime/object.ts';
import { removeActions } from './inventory.ts';

export function victimOf(shadow: LpcObject): LpcObject {
  let victim = shadow;
  while (victim.shadowing) victim = victim.shadowing;
  return victim;
}

/** The name of a nomask function of the victim that the shadow would hide. */
export function hiddenNomask(shadow: LpcObject, victim: LpcObject): string | undefined {
  for (const name of shadow.program.functionNames()) {
    const theirs = victim.program.findFunction(name);
    if (theirs?.modifiers.nomask && theirs.modifiers.visibility !== 'private') {
      const own = shadow.program.findFunction(name);
      if (own && own.modifiers.visibility !== 'private') return name;
    }
  }
  return undefined;
}

export function addShadow(shadow: LpcObject, victim: LpcObject): void {
  let top = victim;
  while (top.shadowedBy) top = top.shadowedBy;
  top.shadowedBy = shadow;
  shadow.shadowing = top;
}

/** Takes a shadow out of its chain, with the actions that it added. */
export function removeShadow(shadow: LpcObject): void {
  const { shadowing, shadowedBy } = shadow;
  if (!shadowing) return;
  const victim = victimOf(shadow);
  const place = victim.environment;
  for (const living of [victim, ...victim.inventory(), ...(place ? [place, ...place.inventory()] : [])]) {
    removeActions(living, (action) => action.shadow === shadow);
  }
  shadowing.shadowedBy = shadowedBy;
  if (shadowedBy) shadowedBy.shadowing = shadowing;
  shadow.shadowing = shadow.shadowedBy = undefined;
}

/** Ends an object's part in a chain. A victim's shadows go on to shadow the innermost of them. */
export function dropShadows(object: LpcObject): void {
  if (object.shadowing) return removeShadow(object);
  if (object.shadowedBy) object.shadowedBy.shadowing = undefined;
  object.shadowedBy = undefined;
}
