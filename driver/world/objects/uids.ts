/** The uid and euid of a new object, as the `H_*_UIDS` hooks give them. */
import { Closure } from '../../runtime/closure.ts';
import type { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { isInt, read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import { callBound } from '../master/hooks.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Wizlist } from './wizlist.ts';

export interface UidsNeeds {
  readonly config: Pick<WorldConfig, 'strictEuids'>;
  readonly hooks: Pick<Hooks, 'get'>;
  readonly wizlist: Pick<Wizlist, 'enrol'>;
}

export class Uids {
  constructor(private readonly needs: UidsNeeds) {}

  /** With strict euids, only an object that has an euid may make others. */
  requireEuid(verb: string): void {
    const { self } = vm.frame;
    if (this.needs.config.strictEuids && self && self.euid === undefined)
      raise(`${verb} when no effective user.`);
  }

  assign(hook: number, created: Self, args: readonly Value[]): void {
    const { config, hooks, wizlist } = this.needs;
    const setting = hooks.get(hook);
    if (!(setting instanceof Closure)) raise('closure to set uid not initialized!');
    const answer = read(callBound(setting, created, args));
    const uid = Array.isArray(answer) ? read(answer[0] ?? 0) : answer;
    const euid = Array.isArray(answer) ? read(answer[1] ?? 0) : answer;
    if (typeof uid === 'string') created.uid = wizlist.enrol(uid);
    else if (config.strictEuids || !isInt(uid) || uid === 0)
      raise(`Object '${created.name}' illegal to load (no uid).`);
    if (typeof euid === 'string') created.euid = euid === uid ? created.uid : wizlist.enrol(euid);
  }
}
