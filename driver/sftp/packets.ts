/** The packets of SFTP, version 3 (draft-ietf-secsh-filexfer-02). */
import { isUtf8 } from 'node:buffer';

// prettier-ignore
export const REQUEST = {
  INIT: 1, OPEN: 3, CLOSE: 4, READ: 5, WRITE: 6, LSTAT: 7, FSTAT: 8, SETSTAT: 9, FSETSTAT: 10, OPENDIR: 11,
  READDIR: 12, REMOVE: 13, MKDIR: 14, RMDIR: 15, REALPATH: 16, STAT: 17, RENAME: 18, READLINK: 19, SYMLINK: 20,
  EXTENDED: 200,
};
export const REPLY = {
  VERSION: 2,
  STATUS: 101,
  HANDLE: 102,
  DATA: 103,
  NAME: 104,
  ATTRS: 105,
  EXTENDED: 201,
};
export const STATUS = { OK: 0, EOF: 1, MISSING: 2, DENIED: 3, FAILURE: 4, BAD_MESSAGE: 5, UNSUPPORTED: 8 };
export const OPEN = { READ: 1, WRITE: 2, APPEND: 4, CREATE: 8, TRUNCATE: 16, EXCLUSIVE: 32 };
const HAS = { SIZE: 1, OWNER: 2, MODE: 4, TIMES: 8 };

/** As in OpenSSH. */
export const LARGEST_PACKET = 256 * 1024;
/** Files have no owner in the game, but sshfs needs one to map to its user. */
const OWNER = 1000;

/** A request fails, and the session goes on. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(status: number, message: string): never {
  throw new Refusal(status, message);
}

/** In seconds. */
export interface Times {
  readonly accessed: number;
  readonly modified: number;
}

export interface Attributes {
  readonly size: number;
  readonly mode: number;
  readonly times: Times;
}

export class Reader {
  private offset = 0;

  constructor(private readonly data: Buffer) {}

  byte(): number {
    return this.take(1)[0];
  }

  int(): number {
    return this.take(4).readUInt32BE();
  }

  /** Not exact beyond 2^53, which is past every limit. */
  long(): number {
    return Number(this.take(8).readBigUInt64BE());
  }

  bytes(): Buffer {
    return this.take(this.int());
  }

  text(): string {
    const data = this.bytes();
    return isUtf8(data) ? data.toString() : refuse(STATUS.FAILURE, 'Names must be in UTF-8.');
  }

  /** They end a packet, so extended ones need not be read. */
  attributes(): Partial<Attributes> {
    const flags = this.int();
    const size = flags & HAS.SIZE ? this.long() : undefined;
    if (flags & HAS.OWNER) this.take(8);
    const mode = flags & HAS.MODE ? this.int() : undefined;
    return {
      size,
      mode,
      times: flags & HAS.TIMES ? { accessed: this.int(), modified: this.int() } : undefined,
    };
  }

  private take(count: number): Buffer {
    if (count > this.data.length - this.offset) refuse(STATUS.BAD_MESSAGE, 'The request is cut short.');
    return this.data.subarray(this.offset, (this.offset += count));
  }
}

/** A number takes four bytes and a bigint eight; text and bytes follow their length. */
export type Field = number | bigint | string | Buffer;

function encode(field: Field): Buffer[] {
  if (typeof field === 'string') return encode(Buffer.from(field));
  if (typeof field === 'object') return [...encode(field.length), field];
  const data = Buffer.alloc(typeof field === 'number' ? 4 : 8);
  if (typeof field === 'number') data.writeUInt32BE(field);
  else data.writeBigUInt64BE(field);
  return [data];
}

export function packet(type: number, fields: readonly Field[]): Buffer {
  const data = Buffer.concat([Buffer.of(0, 0, 0, 0, type), ...fields.flatMap(encode)]);
  data.writeUInt32BE(data.length - 4);
  return data;
}

export function attributeFields({ size, mode, times }: Attributes): Field[] {
  const seconds = [times.accessed, times.modified].map((time) => Math.min(Math.max(time, 0), 2 ** 32 - 1));
  return [HAS.SIZE | HAS.OWNER | HAS.MODE | HAS.TIMES, BigInt(size), OWNER, OWNER, mode, ...seconds];
}

/** Cuts a stream into packets, wherever it was split. */
export class Splitter {
  private pieces: Buffer[] = [];
  private size = 0;
  private wanted = 4;

  /** Gives each packet without its length. Throws a Refusal at one that is too long. */
  *take(piece: Buffer): Generator<Buffer> {
    this.pieces.push(piece);
    if ((this.size += piece.length) < this.wanted) return;
    let rest = Buffer.concat(this.pieces);
    for (;;) {
      const length = rest.length < 4 ? 0 : rest.readUInt32BE();
      if (length > LARGEST_PACKET) refuse(STATUS.BAD_MESSAGE, `A packet has over ${LARGEST_PACKET} bytes.`);
      [this.pieces, this.size, this.wanted] = [[rest], rest.length, 4 + length];
      if (this.size < this.wanted) return;
      yield rest.subarray(4, this.wanted);
      rest = rest.subarray(this.wanted);
    }
  }
}
