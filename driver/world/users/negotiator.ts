/**
 * One user's telnet negotiation. The protocols that the mudlib has asked for come first. Of the rest, the
 * driver keeps ECHO, SGA and MCCP and hands the others to H_TELNET_NEG; under H_NOECHO it hands over all.
 */
import { H_NOECHO, H_TELNET_NEG } from '../../constants/driver-hook.ts';
import { INPUT_CHARMODE, INPUT_NO_TELNET, INPUT_NOECHO } from '../../constants/input-to.ts';
import * as T from '../../constants/telnet.ts';
import { Protocols } from '../../net/options/protocols.ts';
import type { ProtocolHost, SavedProtocols } from '../../net/options/protocols.ts';
import { sideOf, verbFor } from '../../net/options/telnet-options.ts';
import type { Side } from '../../net/options/telnet-options.ts';
import type { TelnetEvent } from '../../net/telnet-parser.ts';
import { apply } from '../../runtime/calls.ts';
import { protect } from '../../runtime/catch.ts';
import { findEncoding } from '../../values/encoding.ts';
import type { Value } from '../../values/value.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Evaluator } from '../running/evaluator.ts';
import type { User } from './user.ts';

const MODES = INPUT_NOECHO | INPUT_CHARMODE;

function asksForCharacters(flags: number): boolean {
  return (flags & (INPUT_CHARMODE | INPUT_NO_TELNET)) === INPUT_CHARMODE;
}

export interface NegotiatorNeeds {
  readonly hooks: Pick<Hooks, 'call' | 'get'>;
  readonly evaluator: Pick<Evaluator, 'evaluate'>;
  /** For MSSP. */
  readonly serverStatus: () => Map<string, string[]>;
}

export interface SavedNegotiator extends Pick<Negotiator, 'mode' | 'isEnabled'> {
  readonly hasOfferedEcho: boolean;
  readonly protocols: SavedProtocols | undefined;
}

export class Negotiator implements ProtocolHost {
  /** The flags of the input handler for which the connection is now set. */
  mode = 0;
  isEnabled = true;
  /** Undefined until the mudlib asks for one of them. */
  protocols: Protocols | undefined = undefined;
  readonly findCodec = findEncoding;
  private hasOfferedEcho = false;

  constructor(
    private readonly needs: NegotiatorNeeds,
    private readonly user: User,
  ) {}

  offer(bits: number): void {
    if (bits || this.protocols) (this.protocols ??= new Protocols(this.user.connection, this)).offer(bits);
  }

  /** 0 if the mode is off or refused, 1 if it is asked for, and 2 if the client has agreed. */
  stateOf(flag: typeof INPUT_NOECHO | typeof INPUT_CHARMODE): number {
    if (!(this.mode & flag)) return 0;
    if (this.isHandedOver) return 1;
    if (!this.isEnabled || (flag === INPUT_CHARMODE && this.mode & INPUT_NO_TELNET)) return 2;
    const { options } = this.user.connection;
    const [side, option] =
      flag === INPUT_NOECHO ? (['local', T.TELOPT_ECHO] as const) : (['remote', T.TELOPT_SGA] as const);
    if (flag === INPUT_NOECHO && !this.hasOfferedEcho) return 1;
    return options.isOn(side, option) ? 2 : Number(options.isPending(side, option));
  }

  /** Switches echo and character mode for a handler with these flags. Runs within an evaluation. */
  setMode(flags: number): void {
    const { connection, object } = this.user;
    const before = this.mode;
    this.mode = flags;
    connection.input.isCharMode = (flags & INPUT_CHARMODE) !== 0;
    if (!((flags | before) & MODES) || !this.isEnabled) return;
    if (this.isHandedOver) {
      // LDMud passes the flags as a signed byte.
      const passed = ((flags & ~INPUT_NO_TELNET) << 24) >> 24;
      protect(() =>
        this.needs.hooks.call(H_NOECHO, object, [passed, object, flags & INPUT_NO_TELNET ? 1 : 0]),
      );
      return;
    }
    if (this.hasOfferedEcho && !(flags & INPUT_NOECHO)) {
      this.hasOfferedEcho = false;
      this.insist('local', T.TELOPT_ECHO, false);
    }
    if (before & ~flags & INPUT_CHARMODE) {
      connection.options.request('local', T.TELOPT_SGA, false);
      this.insist('remote', T.TELOPT_SGA, false);
    } else if (asksForCharacters(flags) && !asksForCharacters(before)) {
      connection.options.request('remote', T.TELOPT_SGA, true);
      connection.options.request('local', T.TELOPT_SGA, true);
    }
    this.hideInput();
  }

  receive(event: TelnetEvent): void {
    if (event.kind === 'command') return this.obey(event.code);
    // LDMud's hooks get no broken subnegotiation.
    if (this.protocols?.receive(event) || (event.kind === 'subnegotiation' && event.isMended)) return;
    const { hooks } = this.needs;
    if (event.kind === 'negotiation' && !this.isHandedOver && this.takeOwn(event.verb, event.option)) return;
    if (hooks.get(H_TELNET_NEG) === 0) {
      if (event.kind === 'negotiation') this.user.connection.options.receive(event.verb, event.option);
      return;
    }
    const args: Value[] =
      event.kind === 'negotiation' ? [event.verb, event.option] : [T.SB, event.option, [...event.payload]];
    const { object } = this.user;
    this.needs.evaluator.evaluate(() => hooks.call(H_TELNET_NEG, object, args), { player: object });
  }

  onChange(protocol: number): void {
    this.user.evaluate(() => apply(this.user.object, 'protocol_changed', [protocol], 'driver'));
  }

  onGmcp(name: string, json: string): void {
    this.user.evaluate(() => apply(this.user.object, 'receive_gmcp', [name, json], 'driver'));
  }

  serverStatus(): Map<string, string[]> {
    return this.needs.serverStatus();
  }

  saveState(): SavedNegotiator {
    const { mode, isEnabled, hasOfferedEcho } = this;
    return { mode, isEnabled, hasOfferedEcho, protocols: this.protocols?.saveState() };
  }

  restoreState({ mode, isEnabled, hasOfferedEcho, protocols }: SavedNegotiator): void {
    this.mode = mode;
    this.isEnabled = isEnabled;
    this.hasOfferedEcho = hasOfferedEcho;
    if (protocols) (this.protocols = new Protocols(this.user.connection, this)).restoreState(protocols);
  }

  private get isHandedOver(): boolean {
    return this.needs.hooks.get(H_NOECHO) !== 0;
  }

  private obey(command: number): void {
    const { connection, prompter } = this.user;
    // What net_connect() reaches may speak another protocol, into which no answer must stray.
    if (command === T.AYT && this.isEnabled && connection.peer.kind !== 'outgoing')
      connection.writeText(prompter.pass('[Yes]\n'));
  }

  /** In character mode, LDMud offers to echo only once the client has agreed to that mode. */
  private hideInput(): void {
    const { mode } = this;
    const { options } = this.user.connection;
    if (!(mode & INPUT_NOECHO) || options.isOn('local', T.TELOPT_ECHO)) return;
    if (mode & INPUT_CHARMODE && !options.isOn('remote', T.TELOPT_SGA)) return;
    this.hasOfferedEcho = true;
    this.insist('local', T.TELOPT_ECHO, true);
  }

  /**
   * LDMud repeats itself to a client that has refused or not answered, and an unchanged mudlib gets the
   * same bytes. This cannot loop, since only the mudlib causes it.
   */
  private insist(side: Side, option: number, isOn: boolean): void {
    const { connection } = this.user;
    if (!connection.options.request(side, option, isOn) && !this.protocols)
      connection.negotiate(verbFor(side, isOn), option);
  }

  private takeOwn(verb: number, option: number): boolean {
    const { connection } = this.user;
    if (option === T.TELOPT_SGA || (option === T.TELOPT_ECHO && sideOf(verb) === 'local')) {
      if (connection.options.receive(verb, option) && verb === T.WILL) this.hideInput();
      return true;
    }
    if (option !== T.TELOPT_COMPRESS && option !== T.TELOPT_COMPRESS2) return false;
    // The mudlib makes the offer with binary_message(), so a DO is taken as the answer to it.
    if (verb === T.DO) connection.startCompression(option, true);
    else if (verb === T.DONT && connection.compressionOption === option) connection.stopCompression();
    return true;
  }
}
