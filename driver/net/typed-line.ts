/** The line that a client is typing. Each line is decoded afresh, so a broken character costs only its own. */
import type { Codec } from './text-format.ts';

/** For a client whose encoding is not known: the two that each line may be in. */
export interface Guess {
  readonly utf8: Codec;
  readonly other: Codec;
}

export interface SavedLine {
  readonly text: string;
  readonly bytes: string;
  readonly size: number;
  readonly guess: [utf8: string, other: string] | undefined;
}

const BEYOND_ASCII = /[^\0-\x7f]/gu;
const LAST_UTF8_CHARACTER = /([\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})[\x80-\xbf]$/;

export class TypedLine {
  /** What has been typed so far, read by the codec. */
  text = '';
  guess: Guess | undefined = undefined;
  /** Copes with bytes that are split anywhere. */
  decode: (bytes: Uint8Array) => string;
  private guessed: Codec | undefined = undefined;
  /** One to a character. */
  private bytes = '';
  /** With those that were erased. */
  private size = 0;

  constructor(
    private codec: Codec,
    private readonly longest: number,
  ) {
    this.decode = codec.streamDecoder();
  }

  get isTooLong(): boolean {
    return this.size > this.longest;
  }

  get isUntouched(): boolean {
    return this.size === 0;
  }

  setCodec(codec: Codec): void {
    this.codec = codec;
    this.decode = codec.streamDecoder();
  }

  append(bytes: Buffer): void {
    this.size += bytes.length;
    if (this.isTooLong) {
      this.text = this.bytes = '';
    } else {
      this.text += this.decode(bytes);
      this.bytes += bytes.toString('latin1');
    }
  }

  eraseCharacter(): void {
    const { text, bytes } = this;
    const isPair = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xdc00;
    this.text = text.slice(0, isPair ? -2 : -1);
    this.bytes = bytes.slice(0, -(LAST_UTF8_CHARACTER.exec(bytes.slice(-4))?.[0].length ?? 1));
  }

  /** Gives the line, and begins the next. */
  take(): string {
    this.guessed = undefined;
    const line = this.guess ? this.readByGuess(this.guess) : this.text;
    this.text = this.bytes = '';
    this.size = 0;
    this.decode = this.codec.streamDecoder();
    return line;
  }

  /** What the last line was guessed to be in, once. Undefined if there was nothing to guess. */
  takeGuess(): Codec | undefined {
    const { guessed } = this;
    this.guessed = undefined;
    return guessed;
  }

  saveState(): SavedLine {
    const { text, bytes, size, guess } = this;
    return { text, bytes, size, guess: guess && [guess.utf8.name, guess.other.name] };
  }

  restoreState({ text, bytes, size, guess }: SavedLine, codecNamed: (name: string) => Codec): void {
    // The decoder keeps a character that is cut off.
    this.append(Buffer.from(bytes, 'latin1'));
    this.text = text;
    this.size = size;
    this.guess = guess && { utf8: codecNamed(guess[0]), other: codecNamed(guess[1]) };
  }

  /** A terminal that erases only one byte of a character leaves a stray one in a line that is still UTF-8. */
  private readByGuess({ utf8, other }: Guess): string {
    if (this.bytes.search(BEYOND_ASCII) < 0) return this.bytes;
    const bytes = Buffer.from(this.bytes, 'latin1');
    const text = utf8.streamDecoder()(bytes);
    const strays = bytes.length - Buffer.byteLength(text);
    const isUtf8 = (text.match(BEYOND_ASCII)?.length ?? 0) > strays;
    this.guessed = isUtf8 ? utf8 : other;
    return isUtf8 ? text : other.streamDecoder()(bytes);
  }
}
