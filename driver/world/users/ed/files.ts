/** The editor's way to the mudlib's files. The master judges each access as `ed_start`. */
import { appendFileSync } from 'node:fs';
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
    'checkRead' | 'checkWrite' | 'encodingOf' | 'hostPath' | 'find' | 'read' | 'writeAtomically'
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
    const lines = explained(name, () => encoding?.decode(data) ?? decodeDetected(data)).split('\n');
    const endsInNewline = lines.at(-1) === '';
    return { lines: endsInNewline ? lines.slice(0, -1) : lines, bytes: data.length, endsInNewline };
  }

  /** Gives the number of bytes. */
  write(name: string, lines: readonly string[], isAppending: boolean): number {
    const { files } = this.needs;
    const text = lines.map((line) => `${line}\n`).join('');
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
}
