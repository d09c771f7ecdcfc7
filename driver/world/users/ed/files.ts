/** The editor's way to the mudlib's files. The master judges each access as `ed_start`. */
import { appendFileSync, readSync } from 'node:fs';
import type { LpcObject } from '../../../runtime/object.ts';
import { CodingFault } from '../../../values/encoding.ts';
import { decodeDetected } from '../../files/detect-encoding.ts';
import { attempt } from '../../files/files.ts';
import type { Files } from '../../files/files.ts';
import { LARGEST_SOURCE } from '../../loading/sources.ts';
import type { Master } from '../../master/master.ts';
import { check, EdFailure } from './buffer.ts';

export interface FileText {
  readonly lines: string[];
  readonly bytes: number;
  readonly endsInNewline: boolean;
  /** Whether most lines end in CR LF. None of `lines` then has its CR. */
  readonly isCrlf: boolean;
}

const HEAD_BYTES = 65_536;

function hasMostlyCrlf(text: string): boolean {
  const count = (end: string): number => text.split(end).length - 1;
  return text.includes('\r\n') && 2 * count('\r\n') >= count('\n');
}

function explained<Result>(name: string, convert: () => Result): Result {
  try {
    return convert();
  } catch (error) {
    throw error instanceof CodingFault
      ? new EdFailure(`"${name}" does not fit its encoding: ${error.message}`)
      : error;
  }
}

export interface EdFilesNeeds {
  readonly master: Pick<Master, 'apply'>;
  readonly files: Pick<
    Files,
    | 'checkRead'
    | 'checkWrite'
    | 'encodingOf'
    | 'hostPath'
    | 'find'
    | 'read'
    | 'stat'
    | 'withOpen'
    | 'writeAtomically'
  >;
}

export class EdFiles {
  constructor(
    private readonly needs: EdFilesNeeds,
    private readonly player: () => LpcObject,
  ) {}

  /** The name to use for a path that the user typed. Fails if the master refuses it. */
  approve(path: string, purpose: 'read' | 'write'): string {
    const { files, master } = this.needs;
    const absolute = path.startsWith('/') ? path : master.apply('make_path_absolute', [path]);
    check(typeof absolute === 'string');
    const name = files[purpose === 'read' ? 'checkRead' : 'checkWrite'](absolute, 'ed_start', this.player());
    check(name);
    return name;
  }

  isMissing(name: string): boolean {
    return !this.needs.files.stat(name);
  }

  /** Undefined if it cannot be read. */
  read(name: string): FileText | undefined {
    const { files } = this.needs;
    const file = files.find(name);
    if (!file) return undefined;
    if (file.stats.size > LARGEST_SOURCE)
      throw new EdFailure(`"${name}" is larger than ${LARGEST_SOURCE} bytes.`);
    const data = files.read(file);
    if (!data) return undefined;
    const encoding = files.encodingOf(name);
    const text = explained(name, () => encoding?.decode(data) ?? decodeDetected(data));
    const isCrlf = hasMostlyCrlf(text);
    const lines = text.split(isCrlf ? /\r?\n/ : '\n');
    const endsInNewline = lines.at(-1) === '';
    return { lines: endsInNewline ? lines.slice(0, -1) : lines, bytes: data.length, endsInNewline, isCrlf };
  }

  /** Gives the number of bytes. Lines that are appended end like those that are there. */
  write(name: string, lines: readonly string[], isCrlf: boolean, isAppending: boolean): number {
    const { files } = this.needs;
    const head = isAppending ? this.headOf(name) : '';
    const end = (head.includes('\n') ? hasMostlyCrlf(head) : isCrlf) ? '\r\n' : '\n';
    const text = lines.map((line) => line + end).join('');
    const data = explained(
      name,
      () => files.encodingOf(name)?.encode(text, !isAppending) ?? Buffer.from(text),
    );
    const bytes = attempt(() => {
      if (isAppending) appendFileSync(files.hostPath(name), data);
      else files.writeAtomically(name, data);
      return data.length;
    });
    if (bytes === undefined) throw new EdFailure(`"${name}" can't be opened for writing!`);
    return bytes;
  }

  /** Enough to tell how its lines end, even in UTF-16. */
  private headOf(name: string): string {
    const { files } = this.needs;
    const [file, head] = [files.find(name), Buffer.alloc(HEAD_BYTES)];
    const size = file && files.withOpen(file, 'r', (descriptor) => readSync(descriptor, head));
    return head.toString('latin1', 0, size ?? 0).replaceAll('\0', '');
  }
}
