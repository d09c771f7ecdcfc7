/** How a connection's text becomes bytes: the allowed characters, CRLF, the encoding, and doubled IACs. */

export interface Codec {
  readonly name: string;
  encodeLeniently(text: string): Buffer;
  streamDecoder(): (bytes: Uint8Array) => string;
}

const NOT_PLAIN = /[^\x01-\x7f]/;
const ASCII = String.fromCharCode(...Array.from({ length: 127 }, (_, index) => index + 1));

const keepsAscii = new WeakMap<Codec, boolean>();

// What is said in a room goes to many connections in a row.
let lastPlainText = '';
let lastPlainBytes = '';

/** Several times as fast as `replaceAll()` on a line or two. */
function withCrlf(text: string): string {
  let converted = '';
  let start = 0;
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
    converted += `${text.slice(start, end)}\r\n`;
    start = end + 1;
  }
  return converted + text.slice(start);
}

export class TextFormat {
  quotesIac = true;
  /** For each ASCII character, whether it is sent. Undefined for all but NUL. */
  allowed: Uint8Array | undefined = undefined;
  private ownCodec!: Codec;
  private keepsAscii = false;

  constructor(codec: Codec) {
    this.codec = codec;
  }

  get codec(): Codec {
    return this.ownCodec;
  }

  set codec(codec: Codec) {
    this.ownCodec = codec;
    this.keepsAscii = keepsAscii.get(codec) ?? codec.encodeLeniently(ASCII).toString('latin1') === ASCII;
    keepsAscii.set(codec, this.keepsAscii);
  }

  /** The bytes, one to a character. */
  toBytes(text: string): string {
    const { allowed } = this;
    if (!allowed && this.keepsAscii) {
      if (text === lastPlainText) return lastPlainBytes;
      if (!NOT_PLAIN.test(text)) return (lastPlainBytes = withCrlf((lastPlainText = text)));
    }
    const kept = allowed
      ? text.replace(/[\0-\x7f]/g, (char) => (allowed[char.charCodeAt(0)] ? char : ''))
      : text.replaceAll('\0', '');
    const bytes = this.codec.encodeLeniently(withCrlf(kept)).toString('latin1');
    return this.quotesIac ? bytes.replaceAll('\xff', '\xff\xff') : bytes;
  }
}
