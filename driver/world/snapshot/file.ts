/** What surrounds a snapshot's data: the line that names the format, the sections, and the checksum. */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SnapshotError } from './error.ts';

export const SNAPSHOT_FORMAT = 1;

const FIRST_LINE = /^Mudlark snapshot, format (\d{1,6})\n/;
const LONGEST_FIRST_LINE = 64;
const SIZE_BYTES = 4;
const CHECKSUM_BYTES = 32;

export interface Header {
  /** In seconds. */
  readonly takenAt: number;
  readonly bootTime: number;
  readonly master: string;
  readonly isCompat: boolean;
  /** Stands for what the store held; null without a store. */
  readonly storeMark: string | null;
}

export interface SnapshotFile {
  readonly header: Header;
  readonly graph: Buffer[];
  readonly programs: Buffer[];
}

/** Writes from the start of an open file: the header, and then the two sections as blocks with their sizes. */
export class FileWriter {
  size = 0;
  private readonly hash = createHash('sha256');

  constructor(
    private readonly descriptor: number,
    header: Header,
  ) {
    fs.ftruncateSync(descriptor);
    this.write(Buffer.from(`Mudlark snapshot, format ${SNAPSHOT_FORMAT}\n`));
    this.block(Buffer.from(JSON.stringify(header)));
  }

  block(data: Buffer): void {
    const size = Buffer.allocUnsafe(SIZE_BYTES);
    size.writeUInt32LE(data.length);
    this.write(size);
    this.write(data);
  }

  endSection(): void {
    this.block(Buffer.alloc(0));
  }

  finish(): void {
    this.write(this.hash.copy().digest());
  }

  private write(data: Buffer): void {
    this.hash.update(data);
    for (let done = 0; done < data.length;)
      done += fs.writeSync(this.descriptor, data, done, data.length - done, this.size + done);
    this.size += data.length;
  }
}

function firstLineOf(descriptor: number): RegExpExecArray | null {
  const start = Buffer.alloc(LONGEST_FIRST_LINE);
  fs.readSync(descriptor, start, 0, start.length, 0);
  return FIRST_LINE.exec(start.toString('latin1'));
}

/** Reads and checks all of an open file. Throws a SnapshotError with the reason alone. */
export function readSnapshot(descriptor: number): SnapshotFile {
  const { size } = fs.fstatSync(descriptor);
  const [firstLine, format] = firstLineOf(descriptor) ?? [];
  if (!firstLine) throw new SnapshotError(size === 0 ? 'it is empty' : 'it is no snapshot of Mudlark');
  if (Number(format) > SNAPSHOT_FORMAT)
    throw new SnapshotError(
      `it has format ${format}, which is newer than this Mudlark's (${SNAPSHOT_FORMAT}). Upgrade Mudlark`,
    );
  const hash = createHash('sha256');
  let position = 0;
  const take = (length: number): Buffer => {
    if (position + length > size) throw new SnapshotError('it is cut off or damaged');
    const data = Buffer.allocUnsafe(length);
    for (let done = 0; done < length;) {
      const count = fs.readSync(descriptor, data, done, length - done, position + done);
      if (count === 0) throw new SnapshotError('it is cut off');
      done += count;
    }
    position += length;
    hash.update(data);
    return data;
  };
  const block = (): Buffer => take(take(SIZE_BYTES).readUInt32LE());
  const section = (): Buffer[] => {
    const blocks: Buffer[] = [];
    for (let next = block(); next.length > 0; next = block()) blocks.push(next);
    return blocks;
  };
  take(firstLine.length);
  const [header, graph, programs] = [block(), section(), section()];
  if (!hash.copy().digest().equals(take(CHECKSUM_BYTES)) || position < size)
    throw new SnapshotError('it is damaged: its checksum does not match');
  return { header: JSON.parse(header.toString()) as Header, graph, programs };
}

export function withFile<Result>(
  path: string,
  flags: 'r' | 'wx',
  use: (descriptor: number) => Result,
): Result {
  const descriptor = fs.openSync(path, flags, 0o600);
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Has `write` fill a draft that only we can read, and gives that its name once it is on the disk. */
export function replaceFile<Result>(path: string, write: (descriptor: number) => Result): Result {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats && !(stats.isFile() && (stats.size === 0 || withFile(path, 'r', firstLineOf))))
    throw new SnapshotError('it exists, and is no snapshot');
  const draft = join(dirname(path), `.${basename(path)}.draft`);
  try {
    fs.rmSync(draft, { force: true });
    const result = withFile(draft, 'wx', (descriptor) => {
      const written = write(descriptor);
      fs.fsyncSync(descriptor);
      return written;
    });
    fs.renameSync(draft, path);
    if (process.platform !== 'win32') withFile(dirname(path), 'r', fs.fsyncSync);
    return result;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
