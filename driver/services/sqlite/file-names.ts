/**
 * The files that one connection may touch. SQLite knows a file only by its name in the mudlib, so that no
 * pragma or message can show a path of the host.
 */
import { isAbsolute, join, relative, sep } from 'node:path';

const COMPANION = /-(journal|wal|mj[0-9A-F]{9})$/;

export class FileNames {
  private readonly databases = new Map<string, string>();

  constructor(private readonly mudlib: string) {}

  /** Lets the connection open a database. Gives the name for SQLite, which cannot be taken for a URI. */
  admit(name: string, hostPath: string): string {
    this.databases.set(name, hostPath);
    return `/${name}`;
  }

  get admitted(): string[] {
    return [...this.databases.keys()];
  }

  /** The name that SQLite keeps. It is relative, unlike those in the journals of other programs. */
  fullName(given: string): string {
    return given.replace(/^\//, '');
  }

  /** The path of an admitted database, or of its journal or log. */
  pathOf(name: string): string | undefined {
    const [suffix = ''] = COMPANION.exec(name) ?? [];
    const owner = this.databases.get(name.slice(0, name.length - suffix.length));
    return this.databases.get(name) ?? (owner && owner + suffix);
  }

  /**
   * The journal of a change to several databases names a super-journal, which names the other journals. To
   * recover, SQLite must find them even if their databases are not open.
   */
  recoveryPathOf(name: string): string | undefined {
    const within = relative(this.mudlib, isAbsolute(name) ? name : join(this.mudlib, name));
    const isInside = !isAbsolute(within) && !within.startsWith(`..${sep}`);
    return this.pathOf(name) ?? (isInside && COMPANION.test(name) ? join(this.mudlib, within) : undefined);
  }

  /** SQLite removes a super-journal when the last of its databases has recovered. */
  removablePathOf(name: string): string | undefined {
    return COMPANION.exec(name)?.[1].startsWith('mj') ? this.recoveryPathOf(name) : this.pathOf(name);
  }
}
