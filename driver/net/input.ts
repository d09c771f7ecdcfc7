/**
 * Turns a client's bytes into lines, characters and telnet events.
 *
 * Bytes stay as they came until the next item is asked for, because each command may change how the rest is
 * to be read: its encoding, character mode, or the start of TLS.
 */
import { DM, EC, EL, IAC } from '../constants/telnet.ts';
import { MendingParser } from './mending-parser.ts';
import type { SavedParser } from './mending-parser.ts';
import type { TelnetEvent } from './telnet-parser.ts';
import type { Codec } from './text-format.ts';
import { TypedLine } from './typed-line.ts';
import type { SavedLine } from './typed-line.ts';

export type Input =
  | string
  | TelnetEvent
  /** A line was longer than the limit, and is dropped. */
  | { readonly kind: 'overflow' }
  /** What the client must be shown of a `!` command typed in character mode. */
  | { readonly kind: 'echo'; readonly text: string };

const NUL = 0;
const BACKSPACE = 8;
const LF = 10;
const CR = 13;
const BANG = 33;
const DELETE = 127;
const LARGEST_RAW_PIECE = 4096;

const SAVED_FIELDS = [
  'isCharMode',
  'allowsEscape',
  'allowsEditing',
  'isTidy',
  'combinable',
  'queued',
  'chunks',
  'offset',
  'isFirstLine',
  'lineEnd',
  'isAtLineStart',
  'echoed',
] as const;

export interface SavedInput {
  readonly fields: Record<string, unknown>;
  readonly line: SavedLine;
  readonly parser: SavedParser;
}

export class InputReader {
  readonly line: TypedLine;
  /** Whether bytes are passed on as they came, one to a character. */
  isRaw = false;
  isCharMode = false;
  /** Whether a `!` at the start of a line makes character mode collect the line. */
  allowsEscape = true;
  /** Whether backspace and delete take back a character. */
  allowsEditing = true;
  /** Whether to clear up what LDMud would pass on: doubled line ends, a byte-order mark, telnet's own keys. */
  isTidy = false;
  /** For each ASCII character, whether character mode may deliver it together with others. */
  combinable: Uint8Array | undefined = undefined;
  /** The bytes that have not been read. */
  queued = 0;

  private readonly parser: MendingParser;
  private readonly chunks: Buffer[] = [];
  private offset = 0;
  private isFirstLine = true;
  /** The CR or LF that ended the last line, while its other half may still follow. */
  private lineEnd = -1;
  private isAtLineStart = true;
  /** What the client has been shown of an escaped line; undefined outside one. */
  private echoed: string | undefined = undefined;

  constructor(limits: { readonly maxLine: number; readonly maxSubnegotiation: number }, codec: Codec) {
    this.line = new TypedLine(codec, limits.maxLine);
    this.parser = new MendingParser(limits.maxSubnegotiation, (bytes) => this.unread(bytes));
  }

  /** Whether all is read, and a typed line seems to be caught in a subnegotiation that has no end. */
  get isStuck(): boolean {
    return this.queued === 0 && this.parser.isHoldingLine;
  }

  /** Ends that subnegotiation and gives it. The lines come with `next()`. */
  unstick(): Input | undefined {
    return this.parser.giveUp();
  }

  push(data: Buffer): void {
    if (data.length === 0) return;
    this.chunks.push(data);
    this.queued += data.length;
  }

  /** Undefined if more bytes are needed. */
  next(): Input | undefined {
    if (this.isRaw) return this.queued > 0 ? this.readRaw() : undefined;
    while (this.queued > 0) {
      const isLineMode = !this.isCharMode || this.echoed !== undefined;
      if (this.parser.isIdle && isLineMode) this.readPlainText();
      if (this.queued === 0) break;
      const startsPacket = this.offset === 0;
      const item = this.parser.read(this.takeByte(), startsPacket);
      if (item === undefined) continue;
      if (typeof item !== 'number') {
        if (item.kind === 'command' && this.isTidy && isLineMode) this.edit(item.code);
        return item;
      }
      if (this.completesLineEnd(item)) continue;
      const input = isLineMode ? this.addToLine(item) : this.readCharacter(item);
      if (input === undefined) continue;
      if (this.lineEnd === CR) this.skipRestOfLineEnd();
      return input;
    }
    return this.echoed === undefined ? undefined : this.echo(this.echoed);
  }

  /** Gives up the bytes that have not been read. */
  takeQueued(): Buffer {
    const rest = Buffer.concat(this.chunks.splice(0)).subarray(this.offset);
    this.offset = this.queued = 0;
    return rest;
  }

  /** Gives up the unfinished line and all behind it. */
  takeRemainder(): string {
    const { line } = this;
    const remainder = line.text + line.decode(this.takeQueued());
    line.take();
    return remainder;
  }

  saveState(): SavedInput {
    const fields = Object.fromEntries(SAVED_FIELDS.map((name) => [name, this[name]]));
    return { fields, line: this.line.saveState(), parser: this.parser.saveState() };
  }

  restoreState({ fields, line, parser }: SavedInput, codecNamed: (name: string) => Codec): void {
    Object.assign(this, fields);
    this.line.restoreState(line, codecNamed);
    this.parser.restoreState(parser);
  }

  private peek(): number {
    return this.chunks[0][this.offset];
  }

  private takeByte(): number {
    const byte = this.peek();
    this.skip(1);
    return byte;
  }

  private skip(count: number): void {
    this.queued -= count;
    if ((this.offset += count) < this.chunks[0].length) return;
    this.chunks.shift();
    this.offset = 0;
  }

  /** `bytes` are the latest that were taken. */
  private unread(bytes: readonly number[]): void {
    const fromEarlierChunks = bytes.length - this.offset;
    if (fromEarlierChunks > 0) this.chunks.unshift(Buffer.from(bytes.slice(0, fromEarlierChunks)));
    this.offset = Math.max(0, -fromEarlierChunks);
    this.queued += bytes.length;
  }

  private readRaw(): string {
    const piece = this.chunks[0].toString('latin1', this.offset, this.offset + LARGEST_RAW_PIECE);
    this.skip(piece.length);
    return piece;
  }

  private readPlainText(): void {
    const [chunk] = this.chunks;
    const start = this.offset;
    let end = start;
    while (end < chunk.length && chunk[end] > CR && chunk[end] !== DELETE && chunk[end] !== IAC) end++;
    if (end === start) return;
    this.lineEnd = -1;
    // TCP takes the urgent byte of a Synch out of the stream. If that is its IAC, the DM comes alone.
    const isSynch = this.isTidy && end === 1 && chunk[0] === DM && this.line.isUntouched;
    if (!isSynch) this.line.append(chunk.subarray(start, end));
    this.skip(end - start);
  }

  /** The LF of a CRLF would otherwise cost a turn of its own. CR CR LF and CR NUL LF have been converted twice. */
  private skipRestOfLineEnd(): void {
    if (this.queued === 0) return;
    const isDoubled = (this.peek() === CR || this.peek() === NUL) && this.chunks[0][this.offset + 1] === LF;
    if (isDoubled && this.isTidy) this.skip(1);
    if (this.peek() === LF) this.completesLineEnd(this.takeByte());
  }

  private edit(command: number): void {
    if (command === EC) this.line.eraseCharacter();
    else if (command === EL) this.line.take();
  }

  private completesLineEnd(byte: number): boolean {
    const { lineEnd } = this;
    this.lineEnd = -1;
    return lineEnd === CR ? byte === LF || byte === NUL : lineEnd === LF && byte === CR;
  }

  private addToLine(byte: number): Input | undefined {
    if (byte === CR || byte === LF) return this.endLine(byte);
    if (this.allowsEditing && (byte === BACKSPACE || byte === DELETE)) this.line.eraseCharacter();
    else if (byte !== NUL) this.line.append(Buffer.of(byte));
    return undefined;
  }

  private endLine(byte: number): Input {
    const { isTooLong } = this.line;
    const text = this.line.take();
    const hasMark = this.isFirstLine && this.isTidy && text.startsWith('\ufeff');
    this.lineEnd = byte;
    this.echoed = undefined;
    this.isAtLineStart = true;
    this.isFirstLine = false;
    return isTooLong ? { kind: 'overflow' } : text.slice(Number(hasMark));
  }

  private readCharacter(byte: number): Input | undefined {
    if (byte === BANG && this.isAtLineStart && this.allowsEscape) {
      this.echoed = '';
      return this.addToLine(byte);
    }
    this.isAtLineStart = byte === CR || byte === LF || byte === NUL;
    const bytes = [byte];
    if (this.combinable?.[byte]) {
      while (this.queued > 0 && this.combinable[this.peek()]) bytes.push(this.takeByte());
    }
    return this.line.decode(Uint8Array.from(bytes)) || undefined;
  }

  private echo(shown: string): Input | undefined {
    const { text: line, isTooLong } = this.line;
    let common = 0;
    while (common < shown.length && shown[common] === line[common]) common++;
    this.echoed = line === '' && !isTooLong ? undefined : line;
    const text = '\b \b'.repeat(shown.length - common) + line.slice(common);
    return text ? { kind: 'echo', text } : undefined;
  }
}
