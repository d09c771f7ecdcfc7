/**
 * What the code of each uid holds, and how much it may.
 *
 * A call_out or a clone counts for the uid whose code made it, whatever it calls or is, so that one uid cannot use
 * up another's quota. The master's uid, and those that the mudlib names as its own, are exempt.
 */
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import type { Frame } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import type { WorldConfig } from '../config.ts';
import type { Master } from '../master/master.ts';
import type { SimulEfuns } from '../master/simul-efuns.ts';
import type { Wizard, Wizlist } from './wizlist.ts';

export interface QuotasNeeds {
  readonly config: Pick<WorldConfig, 'clonesPerUid'>;
  readonly wizlist: Pick<Wizlist, 'all' | 'of'>;
  readonly master: Pick<Master, 'ifLoaded'>;
  readonly simulEfuns: Pick<SimulEfuns, 'isPrimary'>;
}

export class Quotas {
  /** `DC_EXEMPT_UIDS`. */
  exemptUids: readonly string[] = [];

  constructor(private readonly needs: QuotasNeeds) {}

  isExempt(uid: string | undefined): boolean {
    return uid === undefined || uid === this.needs.master.ifLoaded?.uid || this.exemptUids.includes(uid);
  }

  /** Those that hold anything, the largest holder first. */
  holders(): Wizard[] {
    const held = ({ clones, callOuts }: Wizard): number => clones + callOuts;
    return this.needs.wizlist
      .all()
      .filter(held)
      .sort((left, right) => held(right) - held(left));
  }

  /**
   * Counts a new clone for the nearest caller that is not exempt, since a mudlib clones what others ask for. What
   * the master's uid clones is its own affair, except in a simul_efun.
   */
  addClone(clone: LpcObject): void {
    const { master, simulEfuns } = this.needs;
    const { self } = vm.frame;
    if (!self || (self.uid === master.ifLoaded?.uid && !simulEfuns.isPrimary(self))) return;
    let frame: Frame | undefined = vm.frame;
    while (frame && this.isExempt(frame.self?.uid)) frame = frame.caller;
    if (!frame) return;
    const maker = this.needs.wizlist.of(frame.self?.uid);
    const most = this.needs.config.clonesPerUid ?? Infinity;
    if (maker.clones >= most)
      raise(`Too many clones for uid '${maker.name}' (max. ${most}): cannot clone '/${clone.loadName}'.`);
    maker.clones++;
    clone.maker = maker.name;
  }

  forget(object: LpcObject): void {
    if (object.maker !== undefined) this.needs.wizlist.of(object.maker).clones--;
  }
}
