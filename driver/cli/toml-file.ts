/** A TOML file as a flat list of dotted keys, each of which can tell its line. */
import { isUtf8 } from 'node:buffer';
import { parse, TomlError } from 'smol-toml';
import { decodeDetected, utf16Order } from '../world/files/detect-encoding.ts';
import { BootError } from '../world/running/boot-error.ts';

/** A mistake in a file of settings. The message is for the admin. */
export class SettingsError extends BootError {}

const LARGEST_FILE = 32_768;

function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

function flatten(table: Record<string, unknown>, prefix = ''): [string, unknown][] {
  return Object.entries(table).flatMap(([name, value]): [string, unknown][] =>
    isTable(value) ? flatten(value, `${prefix}${name}.`) : [[prefix + name, value]],
  );
}

export class TomlFile {
  readonly values: ReadonlyMap<string, unknown>;
  private readonly lines: string[];

  constructor(
    private readonly path: string,
    data: Buffer,
  ) {
    if (data.length > LARGEST_FILE) throw new SettingsError(`${path} is larger than ${LARGEST_FILE} bytes.`);
    if (!utf16Order(data) && !isUtf8(data)) {
      const lines = data.toString('latin1').split(/\r\n?|\n/);
      const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
      throw new SettingsError(`${path} line ${line}: this is not UTF-8. Save the file as UTF-8.`);
    }
    this.lines = decodeDetected(data).split(/\r\n?|\n/);
    try {
      this.values = this.valuesUpTo(this.lines.length);
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      throw new SettingsError(`${path} line ${error.line}: ${this.explain(error)}`);
    }
  }

  complain(key: string, complaint: string): never {
    throw new SettingsError(`${this.path} line ${this.lineOf(key)}: ${key}: ${complaint}`);
  }

  private valuesUpTo(count: number): Map<string, unknown> {
    return new Map(flatten(parse(this.lines.slice(0, count).join('\n'))));
  }

  /** The parser keeps no positions, so this looks for the longest beginning that lacks the key. */
  private lineOf(key: string): number {
    let without = 0;
    for (let count = 1; count < this.lines.length; count++) {
      try {
        if (this.valuesUpTo(count).has(key)) break;
        without = count;
      } catch {
        // The beginning ends inside a value of several lines.
      }
    }
    return without + 1;
  }

  private explain({ message, line }: TomlError): string {
    const text = this.lines[line - 1] ?? '';
    const key = /^\s*([\w.-]+)\s*=/.exec(text)?.[1];
    const reason = message.split('\n')[0].replace('Invalid TOML document: ', '');
    const oddity = text.startsWith('```')
      ? ' Remove the Markdown fence.'
      : /[\u2018\u2019\u201c\u201d\u201e]/.test(text)
        ? ' The line has curly quotes; use plain ones.'
        : /[\u00a0\u200b\ufeff]/.test(text)
          ? ' The line has a no-break or zero-width space; use plain ones.'
          : /=\s*(?!true|false)[a-z/]|=\s*\d+\.\d+\./i.test(text)
            ? ' Text needs "quotes" round it.'
            : '';
    return `${key ? `${key}: ` : ''}${reason}.${oddity}`;
  }
}
