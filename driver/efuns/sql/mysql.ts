/** The db_* efuns. They exist only if a server is configured, and the game stands still while one waits for it. */
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { LpcObject } from '../../runtime/object.ts';
import type { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { withAccount } from '../../services/sql/config.ts';
import type { SqlServer } from '../../services/sql/config.ts';
import type { Answer, Cell } from '../../services/sql/mysql-messages.ts';
import { LOST_TRANSACTION } from '../../services/sql/mysql-messages.ts';
import { MysqlThread } from '../../services/sql/mysql-thread.ts';
import { raise } from '../../values/error.ts';
import { wrap } from '../../values/integer.ts';
import { chargeSize, checkStringLength } from '../../values/meter.ts';
import { Bytes } from '../../values/value.ts';
import type { Int, Value } from '../../values/value.ts';
import type { World } from '../../world/world.ts';
import { limitedArray } from '../world/arguments.ts';
import { privileged } from './privilege.ts';

interface Handle {
  readonly number: number;
  readonly account: Partial<SqlServer>;
  readonly owner: Self;
  stopWatching?: (() => void) | undefined;
  /** `lost` until the next statement, if a restart has ended it. */
  transaction?: 'open' | 'lost' | undefined;
  error?: string;
  affectedRows: Int;
  insertId: Int;
  /** Its rows are in reverse, and go as they are fetched. */
  result?: { readonly columns: string[]; readonly rows: Cell[][] };
}

/** A server that has let a connection wait in vain is left alone for this many times the limit. */
const PAUSE_FACTOR = 6;
const ESCAPES: Record<string, string> = { '\0': '0', '\n': 'n', '\r': 'r', '\x1a': 'Z' };

function valueOf(cell: Cell): Value {
  return typeof cell === 'string' ? cell : cell ? new Bytes(cell.bytes) : 0;
}

class Handles {
  /** The one that was used last comes last. */
  private readonly open = new Map<number, Handle>();
  private readonly thread: MysqlThread;
  private lastNumber = 0;
  private pausedUntil = 0;
  private lateEvaluation = -1;

  constructor(
    private readonly world: World,
    private readonly server: SqlServer,
  ) {
    // A new thread would not know which sessions were within a transaction.
    this.thread = new MysqlThread(world.config.sql.mysqlWorker, () => this.closeAll());
    world.ending.atEnd(() => this.thread.stop());
    world.snapshots.keep({ mysql: this });
  }

  numbers(): number[] {
    return [...this.open.keys()].reverse();
  }

  use(number: number): Handle {
    const handle = this.open.get(number) ?? raise('Illegal handle for database.');
    this.open.delete(number);
    this.open.set(number, handle);
    return handle;
  }

  connect(account: Partial<SqlServer>): number {
    const { config } = this.world;
    if (this.open.size >= config.sql.mostConnections)
      raise(`db_connect(): ${this.open.size} connections are open already.`);
    const handle: Handle = {
      number: ++this.lastNumber,
      account,
      owner: vm.self,
      affectedRows: 0,
      insertId: 0,
    };
    this.ask(handle, undefined);
    this.enter(handle);
    return handle.number;
  }

  get isBusy(): boolean {
    return [...this.open.values()].some(({ transaction }) => transaction === 'open');
  }

  saveState(): { handles: Handle[]; lastNumber: number } {
    const handles = Array.from(this.open.values(), (handle) => ({ ...handle, stopWatching: undefined }));
    return { handles, lastNumber: this.lastNumber };
  }

  /** Each connects again with its next statement. */
  restoreState({ handles, lastNumber }: ReturnType<Handles['saveState']>): void {
    for (const handle of handles) this.enter({ ...handle, transaction: handle.transaction && 'lost' });
    this.lastNumber = lastNumber;
  }

  execute(handle: Handle, statement: string): boolean {
    chargeSize(statement.length);
    handle.result = handle.error = undefined;
    handle.affectedRows = -1;
    const isLost = handle.transaction === 'lost';
    handle.transaction = undefined;
    if (isLost) raise((handle.error = LOST_TRANSACTION));
    const answer = this.ask(handle, statement);
    if (answer.isInTransaction) handle.transaction = 'open';
    if (answer.kind === 'table') {
      chargeSize(answer.size);
      handle.result = { columns: answer.columns, rows: answer.rows.reverse() };
    } else if (answer.kind === 'done') {
      handle.affectedRows = wrap(answer.affectedRows);
      handle.insertId = wrap(answer.insertId);
    } else {
      handle.error = answer.message;
    }
    return handle.error === undefined;
  }

  close(handle: Handle): number {
    handle.stopWatching?.();
    this.open.delete(handle.number);
    this.thread.close(handle.number);
    return handle.number;
  }

  private enter(handle: Handle): void {
    const { owner } = handle;
    this.open.set(handle.number, handle);
    if (owner instanceof LpcObject)
      handle.stopWatching = this.world.objects.watch(owner, () => this.close(handle));
  }

  private closeAll(): void {
    for (const handle of this.open.values()) this.close(handle);
  }

  private ask(handle: Handle, statement: string | undefined): Answer {
    const { clock, config, evaluator } = this.world;
    const { largestResult, mysql } = config.sql;
    const { seconds } = mysql;
    const mayConnect = clock.now() >= this.pausedUntil;
    // Otherwise a loop round catch() could stop the game for hours.
    const answer: Answer =
      this.lateEvaluation === evaluator.count
        ? { kind: 'failed', message: 'This evaluation has waited for MySQL in vain already.' }
        : this.thread.perform({
            handle: handle.number,
            server: withAccount(this.server, handle.account),
            statement,
            seconds,
            largestResult,
            mayConnect,
          });
    if (answer.kind !== 'failed') return answer;
    if (answer.waitedFor) this.lateEvaluation = evaluator.count;
    if (answer.waitedFor === 'connection') this.pausedUntil = clock.now() + PAUSE_FACTOR * seconds * 1000;
    return raise((handle.error = answer.message));
  }
}

export function mysqlEfuns(world: World): EfunDeclaration[] {
  const { server } = world.config.sql.mysql;
  if (!server) return [];
  const handles = new Handles(world, server);
  return [
    ...privileged(world, 'mysql', [
      {
        signature: 'int db_connect(string database, string user?, string password?)',
        doc: 'Connects to the configured MySQL server and gives a handle, or raises an error. Without `user` it uses the configured account, and for "" the configured database. The connection is closed when the current object is destructed.',
        run(database: string, user?: string, password?: string) {
          if (`${database}${user}`.includes('\0')) raise('db_connect(): a name holds a NUL character.');
          return handles.connect({ database, user, password });
        },
      },
      {
        signature: 'int db_exec(number handle, string statement)',
        doc: 'Runs one SQL statement and gives the handle, or 0 if the server refuses it; db_error() says why. A lost server, a time-out or too large a result raises an error, and the next statement connects again.',
        run: (handle: number, statement: string) =>
          handles.execute(handles.use(handle), statement) ? handle : 0,
      },
      {
        signature: 'mixed db_fetch(number handle)',
        doc: 'Gives the next row of the last result as an array, or 0 after the last. A value is a string, 0 for NULL, or bytes if it is not UTF-8.',
        run(number: number) {
          const handle = handles.use(number);
          const row = handle.result?.rows.pop();
          if (!row) handle.result = undefined;
          return row && limitedArray(row.map(valueOf));
        },
      },
      {
        signature: 'string *db_coldefs(number handle)',
        doc: 'Gives the names of the columns of the last result, or 0 if there is none or db_fetch() has come to its end.',
        run(handle: number) {
          const { result } = handles.use(handle);
          return result && limitedArray([...result.columns]);
        },
      },
      {
        signature: 'string db_error(number handle)',
        doc: 'Gives the error of the last statement, or 0 if it had none.',
        run: (handle: number) => handles.use(handle).error,
      },
      {
        signature: 'int db_affected_rows(number handle)',
        doc: 'Gives the number of rows that the last statement changed, or -1 if it failed or gave rows.',
        run: (handle: number) => handles.use(handle).affectedRows,
      },
      {
        signature: 'int db_insert_id(number handle)',
        doc: 'Gives the AUTO_INCREMENT value that the last change made, or 0.',
        run: (handle: number) => handles.use(handle).insertId,
      },
      {
        signature: 'int *db_handles()',
        doc: 'Gives all open handles, the one that was used last first.',
        run: () => handles.numbers(),
      },
      {
        signature: 'int db_close(number handle)',
        doc: 'Closes a connection and gives its handle.',
        run: (handle: number) => handles.close(handles.use(handle)),
      },
    ]),
    {
      signature: 'string db_conv_string(string text)',
      doc: 'Escapes text for use between quotes in a statement for db_exec().',
      run(text: string) {
        checkStringLength(2 * text.length);
        return text.replace(/[\0\n\r\x1a'"\\]/g, (char) => `\\${ESCAPES[char] ?? char}`);
      },
    },
  ];
}
