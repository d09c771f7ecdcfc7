/**
 * The text of all LPC files, for the questions that no single compilation answers: who includes this, and who
 * mentions that. It is read in the background, since a mounted mudlib may be slow.
 */
import type { Dirent } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { decodeDetected } from '../../world/files/detect-encoding.ts';
import { definitionsIn } from '../text/heads.ts';
import type { WrittenDefinition } from '../text/heads.ts';
import { plainText } from './documents.ts';
import type { Documents } from './documents.ts';

const LARGEST_FILE = 4_000_000;
const READS_AT_ONCE = 16;
/** In milliseconds. */
const PATIENCE = 5000;

export const isLpcName = (file: string): boolean => /\.(c|h|inc|lpc)$/.test(file);

export function wordPattern(word: string): RegExp {
  return new RegExp(`(?<![\\w$])${word.replace(/[^\w\u00aa-\uffff]/g, '\\$&')}(?!\\w)`);
}

/** Sorts the files that share most of their folders with `file` to the front, and then the shortest. */
export function nearestTo(file: string): (a: string, b: string) => number {
  const folders = file.split('/');
  const shared = (other: string): number =>
    other.split('/').findIndex((part, index) => part !== folders[index]) >>> 0;
  return (a, b) => shared(b) - shared(a) || a.length - b.length || (a < b ? -1 : 1);
}

export class Entry {
  private knownIncludes: Set<string> | undefined = undefined;
  private knownDefinitions: WrittenDefinition[] | undefined = undefined;
  private knownMethods: string[] | undefined = undefined;

  constructor(
    readonly file: string,
    readonly text: string,
    readonly stamp = '',
  ) {}

  /** The last parts of the names in its `#include` lines. */
  get includes(): ReadonlySet<string> {
    return (this.knownIncludes ??= new Set(
      Array.from(this.text.matchAll(/^#[ \t]*include.*?([^/"<>\s]+)[">]/gm), ([, name]) => name),
    ));
  }

  get definitions(): readonly WrittenDefinition[] {
    return (this.knownDefinitions ??= definitionsIn(this.file, this.text));
  }

  /** The functions that it calls in other objects. */
  get methods(): readonly string[] {
    return (this.knownMethods ??= Array.from(this.text.matchAll(/->\s*(\w+)\(/g), ([, name]) => name));
  }
}

export class Catalogue {
  private saved = new Map<string, Entry>();
  private readonly unsaved = new WeakMap<object, Entry>();
  private readonly madeAt = Date.now();
  private hasScanned = false;
  private scanning: Promise<void> = Promise.resolve();
  private next: Promise<void> | undefined = undefined;

  constructor(private readonly documents: Pick<Documents, 'open' | 'root'>) {}

  /** Resolves when all that has changed on the disk by now has been read. */
  scan(): Promise<void> {
    return (this.next ??= this.scanning.then(() => {
      this.next = undefined;
      return (this.scanning = this.readAll());
    }));
  }

  /** Resolves when no scan is under way. */
  get settled(): Promise<void> {
    return this.next ?? this.scanning;
  }

  /** True during the first scan, unless that takes too long. */
  get isWorthWaitingFor(): boolean {
    return !this.hasScanned && Date.now() < this.madeAt + PATIENCE;
  }

  async firstScan(): Promise<void> {
    if (this.isWorthWaitingFor)
      await Promise.race([this.settled, sleep(this.madeAt + PATIENCE - Date.now())]);
  }

  /** For files that are known to have changed. */
  async update(files: readonly string[]): Promise<void> {
    for (const file of files.filter(isLpcName)) {
      const entry = await this.read(file, undefined);
      if (entry) this.saved.set(file, entry);
      else this.saved.delete(file);
    }
  }

  get entries(): Entry[] {
    const all = new Map(this.saved);
    for (const [file, document] of this.documents.open) {
      if (!isLpcName(file)) continue;
      if (!this.unsaved.has(document)) this.unsaved.set(document, new Entry(file, document.text));
      all.set(file, this.unsaved.get(document) as Entry);
    }
    return [...all.values()];
  }

  mentioning(word: string): Entry[] {
    const pattern = wordPattern(word);
    return this.entries.filter(({ text }) => text.includes(word) && pattern.test(text));
  }

  /** Where a function of this name is defined, those nearest to the mudlib's root first. */
  functionsNamed(name: string): WrittenDefinition[] {
    const byPlace = nearestTo('');
    const depthOf = ({ file }: Entry): number => file.split('/').length;
    const head = new RegExp(`${wordPattern(name).source}\\s*\\([^;{]*\\)(?:\\s|//.*|/\\*[^]*?\\*/)*\\{`);
    return this.mentioning(name)
      .filter(({ text }) => head.test(text))
      .sort((a, b) => depthOf(a) - depthOf(b) || byPlace(a.file, b.file))
      .flatMap(({ definitions }) => definitions.filter((each) => each.name === name && !each.isMacro));
  }

  /** The programs that may include a file, directly or through headers, the likeliest first. */
  includersOf(file: string): string[] {
    const { entries } = this;
    const byPlace = nearestTo(file);
    const reached = new Set([file]);
    for (const included of reached) {
      if (included !== file && included.endsWith('.c')) continue;
      const name = posix.basename(included);
      const includers = entries.filter(({ includes }) => includes.has(name)).map((entry) => entry.file);
      for (const includer of includers.sort(byPlace)) reached.add(includer);
    }
    return [...reached].filter((each) => each !== file && each.endsWith('.c'));
  }

  private async readAll(): Promise<void> {
    const found = new Map<string, Entry>();
    const files = await this.filesBelow('');
    const work = async (): Promise<void> => {
      for (let file = files.pop(); file !== undefined; file = files.pop()) {
        const entry = await this.read(file, this.saved.get(file));
        if (entry) found.set(file, entry);
      }
    };
    await Promise.all(Array.from({ length: READS_AT_ONCE }, work));
    this.hasScanned = true;
    this.saved = new Map([...found].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  /** Links are passed over, since they could form a circle or give one file two names. */
  private async filesBelow(folder: string): Promise<string[]> {
    const path = join(this.documents.root, folder);
    const entries = await readdir(path, { withFileTypes: true }).catch((): Dirent[] => []);
    const lists = entries.map(async (entry) => {
      const name = folder + entry.name;
      if (entry.name.startsWith('.')) return [];
      if (entry.isDirectory()) return this.filesBelow(`${name}/`);
      return entry.isFile() && isLpcName(name) ? [name] : [];
    });
    return (await Promise.all(lists)).flat();
  }

  /** Undefined for a file that has gone, or that this wizard may not read. */
  private async read(file: string, known: Entry | undefined): Promise<Entry | undefined> {
    const path = join(this.documents.root, file);
    const stats = await stat(path).catch(() => undefined);
    if (!stats?.isFile() || stats.size > LARGEST_FILE) return undefined;
    const stamp = `${stats.mtimeMs} ${stats.size}`;
    if (known?.stamp === stamp) return known;
    const data = await readFile(path).catch(() => undefined);
    return data && new Entry(file, plainText(decodeDetected(data)), stamp);
  }
}
