/** The zlib stream of MCCP. It is synchronous, so compression starts and stops at an exact byte. */
import { createRequire } from 'node:module';
import type * as Pako from 'pako';

// zlib's defaults take 256 KiB for each connection. These take 48 KiB, and game text loses little by them.
const WINDOW_BITS = 13;
const MEMORY_LEVEL = 5;
/** pako's newer hash takes 64 KiB at any memory level. */
const HAS_SMALL_HASH = true;
const LEVEL = 6;
const DEFLATE = 8;

/** The header that clients know from other servers. It may claim a larger window than is used. */
const HEADER = [0x78, 0xda];

const scratch = new Uint8Array(16_384);
let loaded: typeof Pako | undefined;

/** All that is needed to go on with a stream, since each piece ends on a byte and the next need not look back. */
export interface SavedCompressor {
  readonly bytesIn: number;
  readonly bytesOut: number;
  /** Undefined if it was lost in a crash. */
  readonly checksum: number | undefined;
}

export class Compressor {
  /** False if the stream cannot be ended properly. */
  readonly hasChecksum: boolean = true;
  private readonly pako = (loaded ??= createRequire(import.meta.url)('pako') as typeof Pako);
  private readonly stream = new this.pako.ZStream();

  constructor(saved?: SavedCompressor) {
    const { pako, stream } = this;
    pako.zlibDeflateInit2(
      stream,
      LEVEL,
      DEFLATE,
      WINDOW_BITS,
      MEMORY_LEVEL,
      pako.Z_DEFAULT_STRATEGY,
      HAS_SMALL_HASH,
    );
    if (!saved || saved.bytesOut === 0) return;
    // The client has had the header.
    this.compress(new Uint8Array());
    stream.total_in = saved.bytesIn;
    stream.total_out = saved.bytesOut;
    stream.adler = saved.checksum ?? 1;
    this.hasChecksum = saved.checksum !== undefined;
  }

  saveState(): SavedCompressor {
    const { bytesIn, bytesOut, hasChecksum, stream } = this;
    return { bytesIn, bytesOut, checksum: hasChecksum ? stream.adler : undefined };
  }

  get bytesIn(): number {
    return this.stream.total_in;
  }

  get bytesOut(): number {
    return this.stream.total_out;
  }

  /** The client can decode all of `data` from the result. */
  compress(data: Uint8Array): Buffer {
    return this.deflate(data, this.pako.Z_SYNC_FLUSH);
  }

  /** The end of the stream, after which the client reads plain bytes again. */
  finish(): Buffer {
    return this.deflate(new Uint8Array(), this.pako.Z_FINISH);
  }

  private deflate(data: Uint8Array, flush: Pako.Z_FlushMode): Buffer {
    const { stream } = this;
    const isFirst = stream.total_out === 0;
    const parts: Buffer[] = [];
    stream.input = data;
    stream.next_in = 0;
    stream.avail_in = data.length;
    do {
      stream.output = scratch;
      stream.next_out = 0;
      stream.avail_out = scratch.length;
      this.pako.zlibDeflate(stream, flush);
      parts.push(Buffer.from(scratch.subarray(0, stream.next_out)));
    } while (stream.avail_out === 0);
    stream.input = scratch;
    if (isFirst) parts[0].set(HEADER);
    return parts.length === 1 ? parts[0] : Buffer.concat(parts);
  }
}
