/** Numbers and text in blocks of bytes. No item lies across two blocks. */
import { malformed } from './error.ts';

const BLOCK_BYTES = 1 << 20;
const LONGEST_NUMBER = 8;
const BEYOND_LATIN_1 = /[^\0-\xff]/;

export class ByteWriter {
  private block = Buffer.allocUnsafe(BLOCK_BYTES);
  private length = 0;

  /** `emit` must be done with the block when it returns. */
  constructor(private readonly emit: (block: Buffer) => void) {}

  /** A whole number from 0 to 2^53, seven bits to a byte. */
  count(value: number): void {
    this.reserve(LONGEST_NUMBER);
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.block[this.length++] = rest | 128;
    this.block[this.length++] = rest;
  }

  double(value: number): void {
    this.reserve(LONGEST_NUMBER);
    this.length = this.block.writeDoubleLE(value, this.length);
  }

  /** UTF-8 would lose a lone surrogate. */
  text(text: string): void {
    const isWide = BEYOND_LATIN_1.test(text);
    const size = isWide ? 2 * text.length : text.length;
    this.reserve(LONGEST_NUMBER + size);
    this.count(2 * text.length + Number(isWide));
    this.length += this.block.write(text, this.length, size, isWide ? 'utf16le' : 'latin1');
  }

  flush(): void {
    if (this.length > 0) this.emit(this.block.subarray(0, this.length));
    this.length = 0;
  }

  private reserve(size: number): void {
    if (this.length + size <= this.block.length) return;
    this.flush();
    if (size > this.block.length) this.block = Buffer.allocUnsafe(size);
  }
}

export class ByteReader {
  /** No list has more items than there are bytes. */
  readonly size: number;
  private block: Buffer = Buffer.alloc(0);
  private offset = 0;

  /** It empties the list, so that what has been read is freed. */
  constructor(private readonly blocks: Buffer[]) {
    this.size = blocks.reduce((size, block) => size + block.length, 0);
  }

  count(): number {
    if (this.offset === this.block.length) this.nextBlock();
    const { block } = this;
    let byte = block[this.offset++];
    let value = byte & 127;
    for (let scale = 128; byte >= 128; scale *= 128) value += ((byte = block[this.offset++]) & 127) * scale;
    return value;
  }

  /** A count of items that follow. */
  length(): number {
    const length = this.count();
    return length <= this.size ? length : malformed('a list is too long');
  }

  double(): number {
    if (this.offset === this.block.length) this.nextBlock();
    return this.block.readDoubleLE((this.offset += 8) - 8);
  }

  text(): string {
    const code = this.count();
    const start = this.offset;
    this.offset += code % 2 ? code - 1 : code / 2;
    if (this.offset > this.block.length) malformed('a text is too long');
    return this.block.toString(code % 2 ? 'utf16le' : 'latin1', start, this.offset);
  }

  private nextBlock(): void {
    this.block = this.blocks.shift() ?? malformed('it ends too soon');
    this.offset = 0;
  }
}
