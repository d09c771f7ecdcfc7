/** Small worlds and releases of their own, so that these tests do not depend on the shipped game. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { upgrade } from '../../driver/cli/upgrade/command.ts';
import { namesBelow } from '../../driver/cli/upgrade/disk.ts';
import { noticeAtStart } from '../../driver/cli/upgrade/notice.ts';
import { encodeOrigin } from '../../driver/cli/upgrade/release.ts';
import type { Release } from '../../driver/cli/upgrade/release.ts';
import { Store } from '../../driver/store/store.ts';
import { writeFiles } from '../support/files.ts';
import { scratchFolder } from '../support/store.ts';

/** By names within the mudlib, but for `mudlark.toml`. Null deletes. */
export type Files = Record<string, string | Buffer | null>;

const MASTER = `#include "/hooks.h"
string get_master_uid() { return "root"; }
void inaugurate_master(int reason) { set_driver_hook(H_LOAD_UIDS, unbound_lambda(({}), "root")); }
`;
const BASICS = {
  'mudlark.toml': '[network]\nport = 4242\n',
  'secure/master.c': MASTER,
  'hooks.h': readFileSync('sys/driver_hook.h'),
};

const inWorld = (name: string) => (name.startsWith('mudlark.') ? name : `mudlib/${name}`);

/** Seven lines that no other name shares, with some of them replaced. */
export function poem(name: string, replaced: Record<number, string> = {}): string {
  return [1, 2, 3, 4, 5, 6, 7].map((line) => `${replaced[line] ?? `line ${line} of ${name}`}\n`).join('');
}

export function release(files: Files, version = '1.0.0'): Release {
  const entries = Object.entries({ ...BASICS, ...files });
  return { version, files: new Map(entries.map(([name, data]) => [inWorld(name), Buffer.from(data)])) };
}

export class Site {
  constructor(
    readonly folder: string,
    public next: Release,
  ) {}

  path = (name: string) => join(this.folder, inWorld(name));
  read = (name: string) => readFileSync(this.path(name), 'utf8');
  notice = () => noticeAtStart({ world: this.folder }, () => this.next);

  write(files: Files) {
    writeFiles(
      this.folder,
      Object.entries(files).map(([name, data]) => [inWorld(name), data]),
    );
  }

  /** Every byte but those of `data/`. */
  snapshot() {
    const names = namesBelow(this.folder).filter((name) => !name.startsWith('data/'));
    return Object.fromEntries(names.map((name) => [name, readFileSync(join(this.folder, name), 'latin1')]));
  }

  /** The mudlib, without what all these worlds have. */
  files() {
    const names = namesBelow(this.path('')).filter((name) => !(name in BASICS));
    return Object.fromEntries(names.map((name) => [name, this.read(name)]));
  }

  async run(args: string[]) {
    let said = '';
    const code = await upgrade(
      args,
      () => this.next,
      (line) => (said += `${line}\n`),
    );
    return { code, said };
  }

  upgrade = (...options: string[]) => this.run([this.folder, ...options]);

  /** Runs the first command that follows these words. */
  follow(said: string, words: string) {
    const command = /mudlark upgrade (.*)/.exec(said.slice(said.indexOf(words)));
    return this.run(command[1].split(' '));
  }

  async withStore<Result>(use: (store: Store) => Result, folder = 'data/store') {
    const store = await Store.open(join(this.folder, folder));
    try {
      return await use(store);
    } finally {
      await store.close();
    }
  }
}

/** A world made from `base`, then edited, under a driver that ships `next`. */
export function site(base: Files, edits: Files, next: Files): Site {
  const made = new Site(scratchFolder(), release(next));
  const origin = release(base);
  writeFiles(made.folder, [...origin.files, ['mudlark.origin', encodeOrigin(origin)]]);
  made.write(edits);
  return made;
}

/** The file that the report of a conflict says to edit. */
export const draftIn = (said: string) => /edit (\S+) at line/.exec(said)[1];
