/** What the signals of the operating system do, as `configure_driver()` sets it. */
import * as C from '../../constants/configuration.ts';
import { LPC_SIGHUP, LPC_SIGINT, LPC_SIGTERM, LPC_SIGUSR1, LPC_SIGUSR2 } from '../../constants/signals.ts';
import { isTrue } from '../../values/value.ts';
import type { World } from '../world.ts';

export type SignalName = 'SIGHUP' | 'SIGINT' | 'SIGTERM' | 'SIGUSR1' | 'SIGUSR2';

const SIGNALS = {
  SIGHUP: { number: LPC_SIGHUP, option: C.DC_SIGACTION_SIGHUP },
  SIGINT: { number: LPC_SIGINT, option: C.DC_SIGACTION_SIGINT },
  SIGTERM: { number: LPC_SIGTERM, option: -1 },
  SIGUSR1: { number: LPC_SIGUSR1, option: C.DC_SIGACTION_SIGUSR1 },
  SIGUSR2: { number: LPC_SIGUSR2, option: C.DC_SIGACTION_SIGUSR2 },
};

export class Signals {
  /** A `DCS_*` action for each `DC_SIGACTION_*` option that has been set. */
  readonly actions = new Map<number, number>();

  /** What an unhandled SIGINT does without a store. LDMud dies of it, which is for the process to arrange. */
  interrupt = (): void => this.world.terminate(1);

  constructor(private readonly world: World) {}

  /** Runs between evaluations, so `DCS_THROW_EXCEPTION` finds none to end. */
  handle(name: SignalName): void {
    const { world } = this;
    const { number, option } = SIGNALS[name];
    const action = this.actions.get(option) ?? C.DCS_DEFAULT;
    if (action === C.DCS_DEFAULT || action === C.DCS_INFORM_MASTER) {
      const isHandled = isTrue(world.master.apply('handle_external_signal', [number]) ?? 0);
      const mustStop = name === 'SIGINT' && world.store !== undefined;
      if (name === 'SIGTERM' || (action === C.DCS_DEFAULT && (mustStop || !isHandled)))
        this.actByDefault(name);
    } else if (action === C.DCS_TERMINATE) world.terminate(1);
    else if (action === C.DCS_SHUTDOWN) world.shutdown(0);
    else if (action === C.DCS_RELOAD_MASTER) world.master.reload();
  }

  private actByDefault(name: SignalName): void {
    if (name === 'SIGUSR1') this.world.master.reload();
    else if (name === 'SIGUSR2') this.world.log.close();
    else if (name === 'SIGINT' && !this.world.store) this.interrupt();
    else this.world.shutdown(0);
  }
}
