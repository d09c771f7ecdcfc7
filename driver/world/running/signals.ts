/** What the signals of the operating system do, as `configure_driver()` sets it. */
import * as C from '../../constants/configuration.ts';
import { LPC_SIGHUP, LPC_SIGINT, LPC_SIGTERM, LPC_SIGUSR1, LPC_SIGUSR2 } from '../../constants/signals.ts';
import { isTrue } from '../../values/value.ts';
import type { Master } from '../master/master.ts';
import type { Log } from '../monitoring/log.ts';
import type { Ending } from './ending.ts';
import type { Evaluator } from './evaluator.ts';

export type SignalName = 'SIGHUP' | 'SIGINT' | 'SIGTERM' | 'SIGUSR1' | 'SIGUSR2';

const SIGNALS = {
  SIGHUP: { number: LPC_SIGHUP, option: C.DC_SIGACTION_SIGHUP },
  SIGINT: { number: LPC_SIGINT, option: C.DC_SIGACTION_SIGINT },
  SIGTERM: { number: LPC_SIGTERM, option: -1 },
  SIGUSR1: { number: LPC_SIGUSR1, option: C.DC_SIGACTION_SIGUSR1 },
  SIGUSR2: { number: LPC_SIGUSR2, option: C.DC_SIGACTION_SIGUSR2 },
};

export interface SignalsNeeds {
  readonly log: Pick<Log, 'close'>;
  readonly evaluator: Pick<Evaluator, 'evaluate'>;
  readonly ending: Pick<Ending, 'shutdown' | 'terminate'>;
  readonly master: Pick<Master, 'apply' | 'reload'>;
  readonly hasStore: boolean;
}

export class Signals {
  /** A `DCS_*` action for each `DC_SIGACTION_*` option that has been set. */
  readonly actions = new Map<number, number>();

  /** What an unhandled SIGINT does without a store. LDMud dies of it, which is for the process to arrange. */
  interrupt = (): void => this.needs.ending.terminate(1);

  constructor(private readonly needs: SignalsNeeds) {}

  /** Runs between evaluations, so `DCS_THROW_EXCEPTION` finds none to end. */
  receive(name: SignalName): void {
    this.needs.evaluator.evaluate(() => this.handle(name));
  }

  private handle(name: SignalName): void {
    const { ending, hasStore, master } = this.needs;
    const { number, option } = SIGNALS[name];
    const action = this.actions.get(option) ?? C.DCS_DEFAULT;
    if (action === C.DCS_DEFAULT || action === C.DCS_INFORM_MASTER) {
      const isHandled = isTrue(master.apply('handle_external_signal', [number]) ?? 0);
      const mustStop = name === 'SIGINT' && hasStore;
      if (name === 'SIGTERM' || (action === C.DCS_DEFAULT && (mustStop || !isHandled)))
        this.actByDefault(name);
    } else if (action === C.DCS_TERMINATE) ending.terminate(1);
    else if (action === C.DCS_SHUTDOWN) ending.shutdown(0);
    else if (action === C.DCS_RELOAD_MASTER) master.reload();
  }

  private actByDefault(name: SignalName): void {
    if (name === 'SIGUSR1') this.needs.master.reload();
    else if (name === 'SIGUSR2') this.needs.log.close();
    else if (name === 'SIGINT' && !this.needs.hasStore) this.interrupt();
    else this.needs.ending.shutdown(0);
  }
}
