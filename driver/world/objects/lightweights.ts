/** Lightweight objects. The world keeps no table of them: they live for as long as a value holds them. */
import * as H from '../../constants/driver-hook.ts';
import { LwObject } from '../../runtime/object.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { initialiseVariables } from '../../runtime/variables.ts';
import { raise } from '../../values/error.ts';
import { readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { Loader } from '../loading/loader.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Uids } from './uids.ts';

export interface LightweightsNeeds {
  readonly hooks: Pick<Hooks, 'create'>;
  readonly uids: Pick<Uids, 'assign' | 'requireEuid'>;
  readonly loader: Pick<Loader, 'require'>;
}

export class Lightweights {
  constructor(private readonly needs: LightweightsNeeds) {}

  create(name: string, args: readonly Value[]): LwObject {
    const created = this.blank(name);
    this.needs.hooks.create(H.H_CREATE_LWOBJECT, created, args);
    return created;
  }

  /** With uids and initialised variables, but no hook has been called in it. */
  blank(name: string): LwObject {
    this.needs.uids.requireEuid('Illegal to call new_lwobject()');
    const blueprint = this.blueprintFor(name);
    const created = new LwObject(blueprint.program, blueprint.loadName);
    this.needs.uids.assign(H.H_LWOBJECT_UIDS, created, [blueprint]);
    initialiseVariables(created, blueprint);
    return created;
  }

  /** To be called once the variables of a `blank()` have been restored. */
  restored(restored: LwObject): void {
    this.needs.hooks.create(H.H_CREATE_LWOBJECT_RESTORE, restored, []);
  }

  /** A shallow copy. `fill` may replace its variables before the hook sees it. */
  copy(original: LwObject, fill?: (copy: LwObject) => void): LwObject {
    const copy = this.duplicate(original);
    fill?.(copy);
    this.copied(copy);
    return copy;
  }

  /** The two halves of `copy()`. */
  duplicate(original: LwObject): LwObject {
    const copy = new LwObject(original.program, original.name);
    copy.uid = original.uid;
    copy.euid = original.euid;
    initialiseVariables(copy, original.program.blueprint);
    copy.variables = readAll(original.variables);
    return copy;
  }

  copied(copy: LwObject): void {
    this.needs.hooks.create(H.H_CREATE_LWOBJECT_COPY, copy, []);
  }

  private blueprintFor(name: string): LpcObject {
    const blueprint = this.needs.loader.require(name, 'new_lwobject');
    if (!blueprint.program.traits.lightweight) {
      raise(`Lightweight objects from '${blueprint.name}' due to pragma not allowed.`);
    }
    return blueprint;
  }
}
