/** One SQLite database for each object. SQL can name files too, so those go through the master as well. */
import type { EfunDeclaration } from '../runtime/efun.ts';
import type { LpcObject } from '../runtime/object.ts';
import { BYTES_PER_VALUE } from '../services/sql/config.ts';
import { MemoryFault, SqlFault, TimeFault } from '../services/sqlite/api.ts';
import { SqliteDatabase } from '../services/sqlite/database.ts';
import type { Request } from '../services/sqlite/database.ts';
import { FileNames } from '../services/sqlite/file-names.ts';
import { noteSetUp } from '../services/sqlite/set-up.ts';
import type { SetUp } from '../services/sqlite/set-up.ts';
import type { SqlValue } from '../services/sqlite/statement.ts';
import { tokensOf, unquoted } from '../services/sqlite/tokens.ts';
import { raise } from '../values/error.ts';
import { normalise } from '../values/integer.ts';
import { checkArraySize, meter } from '../values/meter.ts';
import { kindOf } from '../values/type-of.ts';
import { Bytes, Float, isInt } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import type { World } from '../world/world.ts';
import { TimeAccounts } from './sql/time-accounts.ts';
import { regularSelf } from './world/arguments.ts';

function toSql(value: Value, index: number): SqlValue {
  if (isInt(value)) return BigInt(value);
  if (typeof value === 'string') return value;
  if (value instanceof Float) return value.value;
  if (value instanceof Bytes) return value.toBuffer();
  return raise(`Bad argument ${index + 2} to sl_exec(): type ${kindOf(value)}`);
}

function fromSql(value: SqlValue): Value {
  if (typeof value === 'bigint') return normalise(value);
  if (typeof value === 'number') return new Float(value);
  return value instanceof Uint8Array ? Bytes.from(value) : (value ?? 0);
}

interface Connection {
  readonly name: string;
  readonly database: SqliteDatabase;
  readonly setUp: SetUp;
  readonly stopWatching: () => void;
}

interface SavedConnection {
  readonly name: string;
  readonly admitted: string[];
  readonly setUp: [subject: string, statement: string][];
  readonly lastRowId: bigint;
  /** Of a database in memory. */
  readonly image: Buffer | undefined;
  readonly isInTransaction: boolean;
}

const IN_MEMORY = ':memory:';

class Databases {
  private readonly open = new Map<LpcObject, Connection>();
  /** Those from a snapshot. Each opens at its first use, when the old driver has let go of its file. */
  private readonly dormant = new Map<LpcObject, SavedConnection>();
  private readonly accounts: TimeAccounts;
  private sweptAt = 0;

  constructor(private readonly world: World) {
    this.accounts = new TimeAccounts(world);
    world.snapshots.keep({ sqlite: this });
    world.ending.atEnd(() => {
      for (const object of this.open.keys()) this.close(object);
    });
  }

  /** Runs an efun, after closing the databases of destructed objects. */
  guard<Outcome>(efun: string, action: (self: LpcObject) => Outcome): Outcome {
    const self = regularSelf(efun);
    const { destructedCount } = this.world.objects;
    if (this.sweptAt !== destructedCount) {
      this.sweptAt = destructedCount;
      for (const [object, { database }] of this.open)
        if (object.destructed && !database.isBusy) this.close(object);
    }
    try {
      this.wake(self, efun);
      return action(self);
    } catch (error) {
      if (!(error instanceof SqlFault)) throw error;
      const isLost = this.open.get(self)?.database.isOpen === false;
      if (isLost) this.close(self);
      return raise(`${efun}: ${this.explain(error)}${isLost ? '; the database had to be closed' : ''}`);
    }
  }

  connect(self: LpcObject, path: string): number {
    const { config, files } = this.world;
    const names = new FileNames(files.hostPath(''));
    const name = this.admit(path, names) ?? raise('sl_open: authorization denied');
    if (this.open.has(self)) raise('The current object already has a database open.');
    if (self.destructed) return 0;
    if (this.open.size >= config.sql.sqlite.mostOpen)
      raise(`sl_open: ${this.open.size} databases are open already (--sqlite-max-open)`);
    this.enter(self, name, names);
    return 1;
  }

  get isBusy(): boolean {
    return [...this.open.values()].some(({ database }) => database.isInTransaction);
  }

  saveState(): [LpcObject, SavedConnection][] {
    const awake = Array.from(
      this.open,
      ([object, { name, database, setUp }]): [LpcObject, SavedConnection] => [
        object,
        {
          name,
          admitted: database.names.admitted,
          setUp: [...setUp],
          lastRowId: database.lastRowId,
          image: name === IN_MEMORY ? database.image() : undefined,
          isInTransaction: database.isInTransaction,
        },
      ],
    );
    return [...awake, ...this.dormant].filter(([object]) => !object.destructed);
  }

  restoreState(connections: [LpcObject, SavedConnection][]): void {
    for (const [object, saved] of connections) this.dormant.set(object, saved);
  }

  close(object: LpcObject): void {
    const { database, stopWatching } = this.connectionOf(object);
    database.close();
    stopWatching();
    this.open.delete(object);
  }

  execute(self: LpcObject, given: string, args: readonly Value[]): Value[][] {
    const { config, master } = this.world;
    const sql = this.withAdmittedFile(given, this.connectionOf(self).database.names);
    // The master may have closed it meanwhile.
    const { database, setUp } = this.connectionOf(self);
    if (this.accounts.isUsedUp && !/^(rollback|commit|end)$/i.test(tokensOf(sql).at(0)?.text ?? ''))
      raise('sl_exec: this evaluation has used up its time for SQLite');
    const rows: Value[][] = [];
    const request: Request = {
      sql,
      values: args.map(toSql),
      milliseconds: config.sql.sqlite.seconds * 1000,
      receiver: {
        reserve: (bytes) => meter.allocate(bytes),
        take(row) {
          meter.allocate(row.length * BYTES_PER_VALUE);
          checkArraySize(rows.push(row.map(fromSql)), 1);
        },
      },
      allowsPragma: (name, value) => master.allows('sqlite_pragma', name, value ?? 0),
    };
    this.accounts.charge(() => database.execute(request));
    noteSetUp(setUp, sql);
    return rows;
  }

  connectionOf(object: LpcObject): Connection {
    return this.open.get(object) ?? raise("The current object doesn't have a database open.");
  }

  private enter(self: LpcObject, name: string, names: FileNames): Connection {
    const { config, objects } = this.world;
    const database = new SqliteDatabase(name, names, config.sql.sqlite.mostBytes);
    const connection = {
      name,
      database,
      setUp: new Map(),
      stopWatching: objects.watch(self, () => this.close(self)),
    };
    this.open.set(self, connection);
    return connection;
  }

  private wake(self: LpcObject, efun: string): void {
    const saved = this.dormant.get(self);
    if (!saved) return;
    const { files } = this.world;
    const names = new FileNames(files.hostPath(''));
    this.dormant.delete(self);
    for (const name of saved.admitted) names.admit(name, files.hostPath(name));
    const { database, setUp } = this.enter(self, saved.name, names);
    if (saved.image?.length) database.load(saved.image);
    for (const [subject, sql] of saved.setUp) {
      database.run(sql);
      setUp.set(subject, sql);
    }
    database.lastRowId = saved.lastRowId;
    // What follows in the transaction must not run outside of it.
    if (saved.isInTransaction && efun !== 'sl_close')
      throw new SqlFault('a restart has ended the open transaction');
  }

  private explain(fault: SqlFault): string {
    const { seconds, mostBytes } = this.world.config.sql.sqlite;
    if (fault instanceof TimeFault) return `the statement took more than ${seconds} s (--sqlite-time-limit)`;
    if (fault instanceof MemoryFault)
      return `the database or the result needs more than ${mostBytes} bytes of memory (--sqlite-max-memory)`;
    return fault.message;
  }

  /** Asks the master, and gives the name by which SQLite may open the file. */
  private admit(path: string, names: FileNames): string | undefined {
    const { files } = this.world;
    const name = files.checkWrite(path, 'sl_open');
    return name === IN_MEMORY ? name : name && names.admit(name, files.hostPath(name));
  }

  /** Gives the statement with the admitted name in place of the file of an ATTACH or a VACUUM INTO. */
  private withAdmittedFile(sql: string, names: FileNames): string {
    if (!/attach|vacuum/i.test(sql)) return sql;
    const tokens = tokensOf(sql);
    const words = tokens.map(({ text }) => text.toLowerCase());
    const start = words.findIndex((word) => !['explain', 'query', 'plan'].includes(word));
    const isAttach = words[start] === 'attach';
    if (!isAttach && (words[start] !== 'vacuum' || !words.includes('into'))) return sql;
    const position = isAttach ? start + (words[start + 1] === 'database' ? 2 : 1) : words.indexOf('into') + 1;
    const file = tokens.at(position);
    if (!file || !/^('.*'|".*")$/s.test(file.text) || words[position + 1] !== (isAttach ? 'as' : undefined)) {
      raise('sl_exec: the name of a file must be one string literal');
    }
    const path = unquoted(file.text);
    const name = path && (this.admit(path, names) ?? raise('sl_exec: not authorized'));
    return `${sql.slice(0, file.index)}'${name.replaceAll("'", "''")}'${sql.slice(file.index + file.text.length)}`;
  }
}

export function sqliteEfuns(world: World): EfunDeclaration[] {
  const databases = new Databases(world);
  return [
    {
      signature: 'int sl_open(string file)',
      doc: 'Opens a SQLite database for the current object, making it if need be, and gives 1. It asks valid_write().',
      needsRegularObject: true,
      run: (path: string) => databases.guard('sl_open', (self) => databases.connect(self, path)),
    },
    {
      signature: 'mixed sl_exec(string statement, mixed values...)',
      doc: "Runs one SQL statement on the current object's database, with `values` for its ? parameters. Gives an array of rows, or 0 if there are none. A pragma is privileged, also as a pragma_* table. A statement has limits of time and memory.",
      privilege: 'sqlite_pragma',
      needsRegularObject: true,
      run: (sql: string, ...values: Value[]) => {
        const rows = databases.guard('sl_exec', (self) => databases.execute(self, sql, values));
        return rows.length ? rows : 0;
      },
    },
    {
      signature: 'int sl_insert_id()',
      doc: "Gives the row id of the last insertion into the current object's database.",
      needsRegularObject: true,
      run: () =>
        databases.guard('sl_insert_id', (self) => normalise(databases.connectionOf(self).database.lastRowId)),
    },
    {
      signature: 'void sl_close()',
      doc: "Closes the current object's database.",
      needsRegularObject: true,
      run: () => databases.guard('sl_close', (self) => databases.close(self)),
    },
  ];
}
