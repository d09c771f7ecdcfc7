/**
 * The syntax of telnet (RFC 854 and 855). The parser takes one byte at a time, so it does not matter how
 * the stream is split. It uses nothing of Node, since the browser client shares it.
 */
import { DO, DONT, IAC, SB, SE, WILL, WONT } from '../constants/telnet.ts';

export type TelnetEvent =
  | { readonly kind: 'negotiation'; readonly verb: number; readonly option: number }
  /** `isMended` if the client sent it broken, so that the payload is a guess. */
  | {
      readonly kind: 'subnegotiation';
      readonly option: number;
      readonly payload: Uint8Array;
      readonly isMended?: true;
    }
  | { readonly kind: 'command'; readonly code: number };

type State = 'data' | 'command' | 'option' | 'payload' | 'payload command';

export class TelnetParser {
  protected state: State = 'data';
  protected verb = 0;
  /** The option and the payload of a subnegotiation; undefined if it has grown too long. */
  protected collected: number[] | undefined = undefined;

  constructor(protected readonly longestPayload: number) {}

  /** True between commands, where every byte but IAC is data. */
  get isIdle(): boolean {
    return this.state === 'data';
  }

  /** Gives a byte of data, or the event that this byte completes. */
  take(byte: number): number | TelnetEvent | undefined {
    const { state } = this;
    this.state = 'data';
    switch (state) {
      case 'data':
        if (byte !== IAC) return byte;
        this.state = 'command';
        return undefined;
      case 'command':
        return byte === IAC ? byte : this.takeCommand(byte);
      case 'option':
        return { kind: 'negotiation', verb: this.verb, option: byte };
      case 'payload':
        if (byte === IAC) this.state = 'payload command';
        else this.collect(byte);
        return undefined;
      case 'payload command':
        if (byte !== IAC) return this.endPayload(byte);
        this.collect(byte);
        return undefined;
    }
  }

  private takeCommand(code: number): TelnetEvent | undefined {
    if (code === SB) {
      this.collected = [];
      this.state = 'payload';
    } else if (code === WILL || code === WONT || code === DO || code === DONT) {
      this.verb = code;
      this.state = 'option';
    } else {
      return { kind: 'command', code };
    }
    return undefined;
  }

  private collect(byte: number): void {
    this.state = 'payload';
    if (this.collected && this.collected.push(byte) > this.longestPayload + 1) this.collected = undefined;
  }

  /** As in LDMud, SE and a new SB complete a subnegotiation, and any other command abandons it. */
  private endPayload(code: number): TelnetEvent | undefined {
    const { collected } = this;
    this.collected = undefined;
    const command = code === SE ? undefined : this.takeCommand(code);
    if ((code !== SE && code !== SB) || !collected?.length) return command;
    return { kind: 'subnegotiation', option: collected[0], payload: Uint8Array.from(collected.slice(1)) };
  }
}

/** The bytes of a negotiation, one to a character. */
export function negotiation(verb: number, option: number): string {
  return String.fromCharCode(IAC, verb, option);
}

/** The bytes of a subnegotiation. The payload too has one byte to a character. */
export function subnegotiation(option: number, payload: string): string {
  return negotiation(SB, option) + payload.replaceAll('\xff', '\xff\xff') + String.fromCharCode(IAC, SE);
}
