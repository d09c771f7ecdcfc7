/**
 * Option negotiation that cannot loop, by the rules of RFC 1143: a request is sent only if it changes
 * something, and an answer is never answered.
 *
 * The RFC holds a second request back until the first is answered. LDMud sends it at once, and clients that
 * never answer rely on that to show their input again after a password. So this counts the unanswered
 * requests, which always alternate between on and off, in place of the RFC's queue.
 */
import { DO, DONT, WILL, WONT } from '../../constants/telnet.ts';

/** `local` options are those that we perform (WILL), `remote` ones those that the peer performs (DO). */
export type Side = 'local' | 'remote';

interface OptionState {
  isOn: boolean;
  isWanted: boolean;
  unanswered: number;
}

export type SavedOptions = [key: number, OptionState][];

export function sideOf(receivedVerb: number): Side {
  return receivedVerb === DO || receivedVerb === DONT ? 'local' : 'remote';
}

export function verbFor(side: Side, isOn: boolean): number {
  return side === 'local' ? (isOn ? WILL : WONT) : isOn ? DO : DONT;
}

function keyOf(side: Side, option: number): number {
  return side === 'local' ? option : ~option;
}

export class TelnetOptions {
  private states: Map<number, OptionState> | undefined = undefined;

  constructor(private readonly peer: { negotiate(verb: number, option: number): void }) {}

  isOn(side: Side, option: number): boolean {
    return this.states?.get(keyOf(side, option))?.isOn ?? false;
  }

  /** Whether the option is asked for and the answer is still out. */
  isPending(side: Side, option: number): boolean {
    const state = this.states?.get(keyOf(side, option));
    return state !== undefined && state.isWanted && state.unanswered > 0;
  }

  /** Asks for the option, or withdraws it. False if there was nothing to send. */
  request(side: Side, option: number, isOn: boolean): boolean {
    const state = this.stateOf(side, option);
    const isChange = isOn !== (state.unanswered > 0 ? state.isWanted : state.isOn);
    state.isWanted = isOn;
    if (!isChange) return false;
    state.unanswered++;
    state.isOn = false;
    this.peer.negotiate(verbFor(side, isOn), option);
    return true;
  }

  /** Has the option agreed to if the peer asks for it. */
  allow(side: Side, option: number): void {
    this.stateOf(side, option).isWanted = true;
  }

  /** Takes the peer's negotiation; what we have not asked for is refused. True if the option changed. */
  receive(verb: number, option: number): boolean {
    const side = sideOf(verb);
    const isYes = verb === DO || verb === WILL;
    const state = this.states?.get(keyOf(side, option));
    if (state && state.unanswered > 0) return takeAnswer(state, isYes);
    if (isYes === (state?.isOn ?? false)) return false;
    const agrees = isYes && (state?.isWanted ?? false);
    this.peer.negotiate(verbFor(side, agrees), option);
    if (!state || state.isOn === agrees) return false;
    state.isOn = agrees;
    return true;
  }

  saveState(): SavedOptions {
    return [...(this.states ?? [])];
  }

  restoreState(states: SavedOptions): void {
    if (states.length > 0) this.states = new Map(states);
  }

  private stateOf(side: Side, option: number): OptionState {
    const key = keyOf(side, option);
    const state = this.states?.get(key) ?? { isOn: false, isWanted: false, unanswered: 0 };
    (this.states ??= new Map()).set(key, state);
    return state;
  }
}

function takeAnswer(state: OptionState, isYes: boolean): boolean {
  const askedForOn = state.unanswered % 2 === 1 ? state.isWanted : !state.isWanted;
  // A peer that refuses an option has no reason to answer its withdrawal, so two requests are settled.
  state.unanswered = Math.max(0, state.unanswered - (isYes === askedForOn ? 1 : 2));
  state.isOn = state.unanswered === 0 && state.isWanted && isYes;
  return state.isOn;
}
