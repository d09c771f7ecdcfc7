/**
 * The mudlib as one session sees it: the disk, with the session's own drafts on top. sshfs looks at a file that it is
 * still writing, and may even rename it before its close arrives. Paths here are absolute and tidy.
 */
import { closeSync, constants, fstatSync, readSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { posix } from 'node:path';
import type { Allowance } from './allowance.ts';
import { Draft } from './draft.ts';
import { OPEN, refuse, STATUS } from './packets.ts';
import type { Attributes } from './packets.ts';
import { missing, timesOf } from './tree.ts';
import type { Tree } from './tree.ts';
import type { Warden } from './warden.ts';

const ENTRIES_AT_ONCE = 50;

interface OpenFile {
  path: string;
  readonly flags: number;
  /** A file that is only read has a descriptor, so a download is of one version. */
  source: Draft | number;
}

interface OpenFolder {
  readonly path: string;
  readonly unlisted: string[];
}

export type Entry = readonly [name: string, attributes: Attributes];

const inside = (folder: string): string => posix.join(folder, '/');
const isWithin = (path: string, top: string): boolean => path === top || path.startsWith(inside(top));

export class Workspace {
  private readonly handles = new Map<string, OpenFile | OpenFolder>();
  private readonly drafts = new Map<string, Draft>();
  private lastHandle = 0;

  constructor(
    private readonly tree: Tree,
    private readonly warden: Warden,
    private readonly allowance: Allowance,
  ) {}

  stat(path: string): Attributes {
    return this.attributesAt(path, this.warden.require('read', path)) ?? missing();
  }

  statOpen(handle: string): Attributes {
    const open = this.opened(handle);
    if ('unlisted' in open) return this.stat(open.path);
    const source = this.sourceOf(open);
    return this.describe(open.path, source instanceof Draft ? source : fstatSync(source));
  }

  openFolder(path: string): string {
    const stored = this.tree.list(this.warden.require('read', inside(path)));
    const drafted = [...this.drafts.keys()].filter((file) => posix.dirname(file) === path);
    const names = new Set([...stored, ...drafted.map((file) => posix.basename(file))]);
    return this.enrol(() => ({ path, unlisted: ['.', '..', ...[...names].sort()] }));
  }

  /** Leaves out what may not be read. Empty at the end. */
  list(handle: string): Entry[] {
    const folder = this.opened(handle);
    if (!('unlisted' in folder)) refuse(STATUS.FAILURE, 'That is no folder.');
    const entries: Entry[] = [];
    while (entries.length < ENTRIES_AT_ONCE && folder.unlisted.length > 0) {
      const entry = folder.unlisted.shift() as string;
      const path = posix.join(folder.path, entry);
      const name = this.warden.nameFor('read', path);
      const attributes = name === undefined ? undefined : this.attributesAt(path, name);
      if (attributes) entries.push([entry, attributes]);
    }
    return entries;
  }

  open(path: string, flags: number): string {
    const isWriting = (flags & (OPEN.WRITE | OPEN.CREATE | OPEN.TRUNCATE)) !== 0;
    const name = this.warden.require(isWriting ? 'write' : 'read', path);
    const stats = this.tree.stat(name);
    const exists = stats !== undefined || this.drafts.has(path);
    if (stats?.isDirectory()) refuse(STATUS.FAILURE, 'That is a folder.');
    if (exists && flags & OPEN.CREATE && flags & OPEN.EXCLUSIVE) refuse(STATUS.FAILURE, 'The file exists.');
    if (!exists && !(flags & OPEN.CREATE && this.tree.stat(posix.dirname(name))?.isDirectory())) missing();
    return this.enrol(() => {
      if (!isWriting && !this.drafts.has(path)) return { path, flags, source: this.tree.open(name) };
      const draft = this.drafts.get(path) ?? this.newDraft(name, flags & OPEN.TRUNCATE ? undefined : stats);
      if (flags & OPEN.TRUNCATE) draft.resize(0);
      draft.users++;
      this.drafts.set(path, draft);
      return { path, flags, source: draft };
    });
  }

  /** Empty at the end. */
  read(handle: string, offset: number, length: number): Buffer {
    const file = this.openedFile(handle, OPEN.READ);
    this.warden.require('read', file.path);
    const source = this.sourceOf(file);
    if (source instanceof Draft) return source.content.subarray(offset, offset + length);
    if (offset > Number.MAX_SAFE_INTEGER - length) return Buffer.alloc(0);
    const data = Buffer.allocUnsafe(length);
    return data.subarray(0, readSync(source, data, 0, length, offset));
  }

  write(handle: string, offset: number, data: Buffer): void {
    const { path, flags, source } = this.openedFile(handle, OPEN.WRITE);
    const draft = source as Draft;
    draft.spoiledBy(() => this.warden.require('write', path));
    draft.write(flags & OPEN.APPEND ? draft.content.length : offset, data);
  }

  sync(handle: string): void {
    const open = this.opened(handle);
    if ('source' in open && open.source instanceof Draft) this.commit(open.path, open.source);
  }

  close(handle: string): void {
    const open = this.opened(handle);
    const draft = 'source' in open && open.source instanceof Draft ? open.source : undefined;
    const isWriter = (other: OpenFile | OpenFolder): boolean =>
      other !== open && 'source' in other && other.source === draft && (other.flags & OPEN.WRITE) !== 0;
    try {
      if (draft && ![...this.handles.values()].some(isWriter)) this.commit(open.path, draft);
    } finally {
      this.release(handle);
    }
  }

  /** A mode and an owner mean nothing in the game. Editors set them all the same, so that is no error. */
  setAttributes(path: string, { size, times }: Partial<Attributes>): void {
    const isFolder = this.stat(path).mode & constants.S_IFDIR;
    const name = this.warden.require('write', isFolder ? inside(path) : path);
    if (size !== undefined && !isFolder) {
      const handle = this.open(path, size === 0 ? OPEN.WRITE | OPEN.TRUNCATE : OPEN.WRITE);
      try {
        this.drafts.get(path)?.resize(size);
      } finally {
        this.close(handle);
      }
    }
    const draft = this.drafts.get(path);
    if (times && draft) draft.times = times;
    if (times && !draft?.isChanged) this.tree.setTimes(name, times);
  }

  setAttributesOfOpen(handle: string, attributes: Partial<Attributes>): void {
    const open = this.opened(handle);
    const isRemoved =
      'source' in open && open.source instanceof Draft && !this.isCurrent(open.path, open.source);
    if (!isRemoved) this.setAttributes(open.path, attributes);
  }

  remove(path: string): void {
    const name = this.warden.require('write', path);
    if (this.drafts.delete(path) && !this.tree.stat(name)) return;
    this.tree.remove(name);
    this.warden.note(`removed ${path}`);
  }

  makeFolder(path: string): void {
    const name = this.warden.require('write', path);
    if (this.drafts.has(path)) refuse(STATUS.FAILURE, 'The file exists.');
    this.tree.makeFolder(name);
    this.warden.note(`made the folder ${path}`);
  }

  removeFolder(path: string): void {
    const name = this.warden.require('write', path);
    if ([...this.drafts.keys()].some((file) => isWithin(file, path)))
      refuse(STATUS.FAILURE, 'The folder is not empty.');
    this.tree.removeFolder(name);
    this.warden.note(`removed the folder ${path}`);
  }

  /** It replaces a file, as editors need it to. */
  rename(from: string, to: string): void {
    const [source, target] = [from, to].map((path) => this.warden.require('write', path));
    // Or a file that may only be written could be moved to where it may be read.
    this.stat(from);
    if (from === to) return;
    const moving = [...this.drafts].filter(([path]) => isWithin(path, from));
    const own = this.drafts.get(from);
    if (own) this.commit(from, own);
    this.tree.rename(source, target);
    const moved = (path: string): string => to + path.slice(from.length);
    this.drafts.delete(to);
    for (const [path, draft] of moving) {
      this.drafts.delete(path);
      this.drafts.set(moved(path), draft);
    }
    for (const open of this.handles.values())
      if ('source' in open && isWithin(open.path, from)) open.path = moved(open.path);
    this.warden.note(`moved ${from} to ${to}`);
  }

  /** What has not been closed is lost, and the files stay as they were. */
  abandon(): void {
    for (const [path, { isChanged }] of this.drafts)
      if (isChanged) this.warden.note(`broke off writing ${path}`);
    for (const handle of this.handles.keys()) this.release(handle);
  }

  private newDraft(name: string, original: Stats | undefined): Draft {
    const now = Math.floor(Date.now() / 1000);
    const draft = new Draft(this.allowance, { accessed: now, modified: now });
    if (!original) return Object.assign(draft, { isChanged: true });
    // A file that is too large is refused before it is read.
    this.allowance.requireSize(original.size);
    draft.write(0, this.tree.read(name));
    return Object.assign(draft, { isChanged: false, times: timesOf(original) });
  }

  /** False once its file has been removed or replaced. */
  private isCurrent(path: string, draft: Draft): boolean {
    return this.drafts.get(path) === draft;
  }

  private commit(path: string, draft: Draft): void {
    if (draft.fault) throw draft.fault;
    if (!draft.isChanged || !this.isCurrent(path, draft)) return;
    const name = this.warden.require('write', path);
    this.tree.replace(name, draft.content);
    draft.isChanged = false;
    // Editors take another time than they last saw for somebody else's change.
    this.tree.setTimes(name, draft.times);
    this.warden.note(`wrote ${path}`);
    // The session's own readers see what it writes, as on any disk.
    for (const open of this.handles.values()) {
      if (!('source' in open) || open.path !== path || typeof open.source !== 'number') continue;
      const stale = open.source;
      open.source = this.tree.open(name);
      closeSync(stale);
    }
  }

  private sourceOf({ path, source }: OpenFile): Draft | number {
    return source instanceof Draft ? source : (this.drafts.get(path) ?? source);
  }

  private attributesAt(path: string, name: string): Attributes | undefined {
    const found = this.drafts.get(path) ?? this.tree.stat(name);
    return found && this.describe(path, found);
  }

  /** The mode shows what the master allows. */
  private describe(path: string, found: Draft | Stats): Attributes {
    if (found instanceof Draft)
      return { size: found.content.length, mode: constants.S_IFREG | 0o644, times: found.times };
    const isFolder = found.isDirectory();
    const writable = this.warden.nameFor('write', isFolder ? inside(path) : path) === undefined ? 0 : 0o200;
    const mode = (isFolder ? constants.S_IFDIR | 0o555 : constants.S_IFREG | 0o444) | writable;
    return { size: found.size, mode, times: timesOf(found) };
  }

  private enrol(open: () => OpenFile | OpenFolder): string {
    this.allowance.takeHandle();
    try {
      this.handles.set(String(++this.lastHandle), open());
    } catch (error) {
      this.allowance.returnHandle();
      throw error;
    }
    return String(this.lastHandle);
  }

  private release(handle: string): void {
    const open = this.opened(handle);
    this.handles.delete(handle);
    this.allowance.returnHandle();
    if (!('source' in open)) return;
    const { path, source } = open;
    if (typeof source === 'number') return closeSync(source);
    if (--source.users > 0) return;
    if (this.isCurrent(path, source)) this.drafts.delete(path);
    source.resize(0);
  }

  private opened(handle: string): OpenFile | OpenFolder {
    return this.handles.get(handle) ?? refuse(STATUS.FAILURE, 'That is not open.');
  }

  private openedFile(handle: string, purpose: number): OpenFile {
    const open = this.opened(handle);
    if ('source' in open && open.flags & purpose) return open;
    refuse(STATUS.DENIED, `That is not open for ${purpose === OPEN.READ ? 'reading' : 'writing'}.`);
  }
}
