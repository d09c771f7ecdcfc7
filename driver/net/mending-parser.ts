/**
 * The telnet parser for clients, which get two things wrong: they do not double the byte 255, and they do
 * not end a subnegotiation. Either would cost the lines that follow. Correct input reads as it does without this.
 *
 * From the point where a subnegotiation may have ended, its bytes are kept. If it proves to have no end, and
 * they hold a line end, they are read again as typed text.
 */
import { IAC, SB, SE, TELOPT_NAWS } from '../constants/telnet.ts';
import { TelnetParser } from './telnet-parser.ts';
import type { TelnetEvent } from './telnet-parser.ts';

const NUL = 0;
const LF = 10;
const CR = 13;
/** EOF, of RFC 1184. */
const LOWEST_COMMAND = 236;
/** With the option's own byte. */
const WINDOW_SIZE_LENGTH = 5;

function isLineEnd(byte: number | undefined): boolean {
  return byte === CR || byte === LF;
}

export type SavedParser = Record<'state' | 'verb' | 'collected' | 'tail' | 'hasUndoubledByte', unknown>;

export class MendingParser extends TelnetParser {
  /** The bytes that may be typed text, and how much had been collected before them. */
  private tail: { readonly bytes: number[]; readonly start: number } | undefined = undefined;
  private hasUndoubledByte = false;

  /** `unread` gets the latest bytes, and must hand them in again. */
  constructor(
    longestPayload: number,
    private readonly unread: (bytes: readonly number[]) => void,
  ) {
    super(longestPayload);
  }

  /** Whether an open subnegotiation ends in what looks like a typed line. */
  get isHoldingLine(): boolean {
    const bytes = this.tail?.bytes;
    return bytes !== undefined && isLineEnd(bytes.at(bytes.at(-1) === NUL ? -2 : -1));
  }

  /** Like `take()`. */
  read(byte: number, startsPacket: boolean): number | TelnetEvent | undefined {
    if (this.state === 'payload') return this.readPayload(byte, startsPacket);
    if (this.state === 'payload command') return this.readPayloadCommand(byte, startsPacket);
    if (this.state !== 'command' || byte >= LOWEST_COMMAND) return this.take(byte);
    this.state = 'data';
    // TCP takes the urgent byte of a Synch out of the stream, which can leave its IAC at the end of a packet.
    if (startsPacket) return byte;
    this.unread([byte]);
    return IAC;
  }

  /** Ends the open subnegotiation where its tail began. */
  giveUp(): TelnetEvent | undefined {
    if (this.tail) {
      this.collected?.splice(this.tail.start);
      this.unread(this.tail.bytes);
    }
    return this.finish(SE, true);
  }

  saveState(): SavedParser {
    const { state, verb, collected, tail, hasUndoubledByte } = this;
    return { state, verb, collected, tail, hasUndoubledByte };
  }

  restoreState(saved: SavedParser): void {
    Object.assign(this, saved);
  }

  private readPayload(byte: number, startsPacket: boolean): TelnetEvent | undefined {
    const { collected } = this;
    const length = collected?.length ?? 0;
    const isWindowSize = collected?.[0] === TELOPT_NAWS;
    // A last byte of 255 has made a pair with the IAC of IAC SE.
    if (isWindowSize && byte === SE && length === WINDOW_SIZE_LENGTH && collected[length - 1] === IAC)
      return this.finish(SE, true);
    if (this.tail && this.tail.bytes.length > this.longestPayload) this.tail = undefined;
    if (startsPacket || (isWindowSize ? length >= WINDOW_SIZE_LENGTH : length > 0 && isLineEnd(byte)))
      this.tail ??= { bytes: [], start: length };
    this.tail?.bytes.push(byte);
    this.take(byte);
    return undefined;
  }

  private readPayloadCommand(byte: number, startsPacket: boolean): TelnetEvent | undefined {
    if (byte < LOWEST_COMMAND) {
      if (this.tail?.bytes.length === 1) this.tail = undefined;
      this.hasUndoubledByte = true;
      this.take(IAC);
      return this.readPayload(byte, startsPacket);
    }
    this.tail?.bytes.push(byte);
    if (byte === IAC) return void this.take(IAC);
    if (byte !== SE && this.tail?.bytes.some(isLineEnd)) return this.giveUp();
    if (byte === SE || byte === SB) return this.finish(byte, this.hasUndoubledByte);
    this.unread([IAC, byte]);
    return this.finish(SE, true);
  }

  private finish(code: typeof SE | typeof SB, isMended: boolean): TelnetEvent | undefined {
    this.tail = undefined;
    this.hasUndoubledByte = false;
    this.state = 'payload command';
    const event = this.take(code) as TelnetEvent | undefined;
    return isMended && event?.kind === 'subnegotiation' ? { ...event, isMended } : event;
  }
}
