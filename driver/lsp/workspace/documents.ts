/** The texts that are open in the editor, and the way between its URIs and positions and the mudlib's names. */
import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, Position, Range } from 'vscode-languageserver';
import { attempt } from '../../world/files/files.ts';
import { offsetIn, positionIn } from '../text/site.ts';
import type { Site } from '../text/site.ts';

export interface OpenDocument {
  readonly uri: string;
  readonly version: number;
  readonly languageId: string;
  /** As the compiler gets a file: without a byte-order mark, and with plain newlines. */
  readonly text: string;
  /** Some editors send the mark, and then count it as a column. */
  readonly markLength: number;
}

export function plainText(text: string): string {
  const unmarked = text.replace(/^\ufeff/, '');
  return unmarked.includes('\n') ? unmarked.replaceAll('\r\n', '\n') : unmarked.replaceAll('\r', '\n');
}

/** Undefined for what is no file of this machine. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** The file need not exist yet. */
function realPath(path: string): string {
  const real = attempt(() => realpathSync.native(path));
  return real ?? (path === dirname(path) ? path : join(realPath(dirname(path)), basename(path)));
}

export class Documents {
  readonly open = new Map<string, OpenDocument>();
  readonly root: string;
  /** Counts the changes. */
  revision = 0;

  constructor(mudlib: string) {
    this.root = resolve(mudlib);
  }

  /** Undefined for a file outside the mudlib. */
  nameOf(uri: string): string | undefined {
    const path = pathOf(uri);
    if (path === undefined || path.includes('\0')) return undefined;
    const within = (name: string): string | undefined =>
      name.split(sep)[0] === '..' || isAbsolute(name) ? undefined : name.replaceAll(sep, '/');
    return within(relative(this.root, path)) ?? within(relative(realPath(this.root), realPath(path)));
  }

  uriOf(file: string): string {
    return this.open.get(file)?.uri ?? pathToFileURL(join(this.root, file)).href;
  }

  set(
    file: string,
    { uri, version, languageId }: Omit<OpenDocument, 'text' | 'markLength'>,
    text: string,
  ): void {
    const markLength = Number(text.startsWith('\ufeff'));
    this.open.set(file, { uri, version, languageId, text: plainText(text), markLength });
    this.revision++;
  }

  close(file: string): void {
    this.open.delete(file);
    this.revision++;
  }

  offsetOf(file: string, text: string, { line, character }: Position): number {
    return offsetIn(text, { line, character: character - this.shiftOf(file, line) });
  }

  rangeOf({ file, text, start, end }: Site): Range {
    const [from, to] = [start, end].map((offset) => {
      const { line, character } = positionIn(text, offset);
      return { line, character: character + this.shiftOf(file, line) };
    });
    return { start: from, end: to };
  }

  locationOf(site: Site): Location {
    return { uri: this.uriOf(site.file), range: this.rangeOf(site) };
  }

  private shiftOf(file: string, line: number): number {
    return line === 0 ? (this.open.get(file)?.markLength ?? 0) : 0;
  }
}
