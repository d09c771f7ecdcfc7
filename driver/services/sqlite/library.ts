/** An engine with its files and callbacks. It serves one connection at a time, and may then serve another. */
import { ACTION, DENY, RESULT } from './api.ts';
import type { Authoriser } from './authoriser.ts';
import { Engine } from './engine.ts';
import type { FileNames } from './file-names.ts';
import { Vfs } from './vfs.ts';

const INSTRUCTIONS_BETWEEN_LOOKS = 100;

/** At most one. Many objects open their database for each statement, and a new engine takes milliseconds. */
const spares: Library[] = [];

export class Library {
  readonly engine: Engine;
  /** Where SQLite leaves the handles that it makes. */
  readonly slot: number;
  /** Of the running statement. */
  authoriser: Authoriser | undefined = undefined;
  /** Of the running statement, by `performance.now()`. */
  deadline = Infinity;
  /**
   * As in LDMud, not until the connection sets `PRAGMA synchronous`. SQLite's own `OFF` will not do, for then a
   * killed process may leave half of a commit to several databases.
   */
  waitsForDisk = false;
  private readonly vfs: Vfs;
  private readonly authorise: number;
  private readonly isLate: number;
  private isLimitChanged = false;

  private constructor(
    readonly mostBytes: number,
    public names: FileNames,
  ) {
    const engine = (this.engine = new Engine(mostBytes));
    this.vfs = new Vfs(engine, this);
    this.slot = engine.struct([0]);
    this.isLate = engine.functionPointer('i', () => Number(performance.now() > this.deadline));
    this.authorise = engine.functionPointer('iiiiii', (_, action: number, first: number, second: number) => {
      const [name, detail] = [first, second].map((text) => (text ? engine.textAt(text) : undefined));
      this.isLimitChanged ||= name?.toLowerCase() === 'hard_heap_limit';
      if (!this.authoriser?.allows(action, name, detail)) return DENY;
      this.waitsForDisk ||= action === ACTION.pragma && name?.toLowerCase() === 'synchronous' && !!detail;
      return RESULT.ok;
    });
  }

  static take(mostBytes: number, names: FileNames): Library {
    const spare = spares.pop();
    const library = spare?.mostBytes === mostBytes ? spare : new Library(mostBytes, names);
    library.names = names;
    library.waitsForDisk = false;
    return library;
  }

  watch(connection: number): void {
    this.engine.api.sqlite3_set_authorizer(connection, this.authorise, 0);
    this.engine.api.sqlite3_progress_handler(connection, INSTRUCTIONS_BETWEEN_LOOKS, this.isLate, 0);
  }

  /** After its connection was closed in order. Memory that has grown is freed only with the engine. */
  giveBack(): void {
    if (!this.engine.hasGrown && !this.isLimitChanged) spares[0] = this;
  }

  /** Lets go of the files as a crash would. The next to use them recovers them from their journals. */
  abandon(): void {
    this.vfs.abandon();
  }
}
