/** Source files as the compiler gets them, and which version of each a program was compiled from. */
import type { Stats } from 'node:fs';
import type { Program } from '../../runtime/program.ts';
import { CodingFault } from '../../values/encoding.ts';
import type { Encoding } from '../../values/encoding.ts';
import { raise } from '../../values/error.ts';
import { decodeDetected, dropByteOrderMark } from '../files/detect-encoding.ts';
import type { Files } from '../files/files.ts';
import type { Evaluator } from '../running/evaluator.ts';

export const LARGEST_SOURCE = 2 ** 26;

/** A file system's clock is coarse, so a file that changed within these milliseconds may change unnoticed. */
const SETTLED = 2000;
const MOST_KEPT_CHARACTERS = 4_000_000;
const MOST_RECENT_HEADERS = 2000;

/** Headers are included again and again, so their text is kept. */
interface Header {
  readonly stamp: string;
  readonly encoding: Encoding | undefined;
  readonly text: string;
}

function decode(name: string, data: Buffer, encoding: Encoding): string {
  try {
    return dropByteOrderMark(encoding.decode(data));
  } catch (error) {
    if (!(error instanceof CodingFault)) throw error;
    const line = data.toString('latin1', 0, error.offset).split('\n').length;
    return raise(`${name} line ${line} is not ${encoding.name}, as H_FILE_ENCODING says: ${error.message}`);
  }
}

function withPlainNewlines(text: string): string {
  if (!text.includes('\r')) return text;
  return text.includes('\n') ? text.replaceAll('\r\n', '\n') : text.replaceAll('\r', '\n');
}

function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.mtimeMs} ${stats.size}` : '';
}

export interface SourcesNeeds {
  readonly evaluator: Pick<Evaluator, 'count'>;
  readonly files: Pick<Files, 'encodingOf' | 'find' | 'read' | 'stat' | 'writes'>;
  readonly isBooting: () => boolean;
}

export type Stamps = [file: string, stamp: string | undefined][];

export class Sources {
  readonly compiledFrom = new WeakMap<Program, Stamps>();
  /** Hears of each program that has been compiled from a file. */
  onCompiled: ((program: Program) => void) | undefined = undefined;
  /** Of each file, when it was last read. */
  private readonly stamps = new Map<string, string>();
  private readonly kept = new Map<string, Header>();
  private keptCharacters = 0;
  /** Null for a header that is missing. */
  private recent = { evaluation: -1, writes: 0, headers: new Map<string, Header | null>() };

  constructor(private readonly needs: SourcesNeeds) {}

  /** `read()` for a header. The disk is asked once in an evaluation or in the boot, until LPC writes a file. */
  readHeader(name: string): string | undefined {
    const { evaluator, files, isBooting } = this.needs;
    const evaluation = isBooting() ? 0 : evaluator.count;
    if (this.recent.evaluation !== evaluation || this.recent.writes !== files.writes)
      this.recent = { evaluation, writes: files.writes, headers: new Map() };
    const { headers } = this.recent;
    const known = headers.get(name);
    if (known === null) return undefined;
    if (known && known.encoding === files.encodingOf(name)) return known.text;
    const header = this.load(name);
    if (headers.size < MOST_RECENT_HEADERS) headers.set(name, header ?? null);
    return header?.text;
  }

  /** The text of an LPC file, without a byte-order mark and with plain newlines. Undefined if it is missing. */
  read(name: string): string | undefined {
    return this.load(name)?.text;
  }

  private load(name: string): Header | undefined {
    const { files } = this.needs;
    const file = files.find(name, true);
    if (!file) return undefined;
    const { stats } = file;
    const stamp = `${stampOf(stats)} ${stats.ino} ${stats.ctimeMs}`;
    const kept = this.kept.get(name);
    if (kept?.stamp === stamp && kept.encoding === files.encodingOf(name)) return kept;
    if (stats.size > LARGEST_SOURCE) raise(`File '${name}' is larger than ${LARGEST_SOURCE} bytes.`);
    const data = files.read(file);
    if (!data) return undefined;
    this.stamps.set(name, stampOf(stats));
    const encoding = files.encodingOf(name);
    const text = withPlainNewlines(encoding ? decode(name, data, encoding) : decodeDetected(data));
    const header = { stamp, encoding, text };
    if (!name.endsWith('.c') && Date.now() - stats.ctimeMs > SETTLED) this.keep(name, header);
    return header;
  }

  private keep(name: string, header: Header): void {
    if ((this.keptCharacters += header.text.length) > MOST_KEPT_CHARACTERS) {
      this.kept.clear();
      this.keptCharacters = header.text.length;
    }
    this.kept.set(name, header);
  }

  noteCompiled(program: Program): void {
    this.onCompiled?.(program);
    const files = new Set([program.name, ...program.includes.map(({ file }) => file)]);
    this.compiledFrom.set(
      program,
      [...files].map((file) => [file, this.stamps.get(file)]),
    );
  }

  /** A test of whether any file of a program has changed. It looks at each file once. */
  changeTest(): (program: Program) => boolean {
    const now = new Map<string, string>();
    const stampNow = (file: string): string | undefined =>
      now.get(file) ?? now.set(file, stampOf(this.needs.files.stat(file, true))).get(file);
    return (program) =>
      this.compiledFrom.get(program)?.some(([file, stamp]) => stampNow(file) !== stamp) ?? false;
  }
}
