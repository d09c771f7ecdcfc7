/** The pg_* efuns. They exist only if a server is configured. A connection belongs to the object of its callback. */
import * as PG from '../../constants/pgsql.ts';
import { isCallable, makeCallback } from '../../runtime/callback.ts';
import { calleeOf } from '../../runtime/closure.ts';
import type { Closure } from '../../runtime/closure.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { LpcObject, Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import type { SqlServer } from '../../services/sql/config.ts';
import { PgLink } from '../../services/sql/pg-link.ts';
import type { Outcome } from '../../services/sql/pg-session.ts';
import { parseConnectionString, targetOf } from '../../services/sql/pg-target.ts';
import { LpcError, raise } from '../../values/error.ts';
import { Mapping } from '../../values/mapping.ts';
import { chargeSize, checkStringLength } from '../../values/meter.ts';
import { read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { World } from '../../world/world.ts';
import { limitedArray } from '../world/arguments.ts';
import { privileged } from './privilege.ts';

/** What `pg_connect()` was given. The object of the callback is the owner, and no longer among the extras. */
interface Order {
  readonly owner: LpcObject;
  readonly options: string;
  readonly fun: string | Closure;
  readonly extras: readonly Value[];
}

interface Connection {
  readonly order: Order;
  readonly link: PgLink;
  /** The ids of the queries that have no answer yet. */
  readonly waiting: Set<number>;
  /** Calls back, in an evaluation of its own. */
  readonly tell: (args: () => Value[]) => void;
  readonly end: (status: number, reason: string) => void;
  readonly stopWatching: () => void;
  /** Whether the callback has had PGCONN_SUCCESS. */
  isAnnounced: boolean;
}

interface SavedConnection extends Pick<Connection, 'order' | 'isAnnounced'> {
  readonly waiting: number[];
  readonly isInTransaction: boolean;
}

const CALLBACK = { efun: 'pg_connect', position: 2 };
const RESTARTED = 'the driver was restarted\n';
/** How long a shutdown waits for the queries that are left. */
const MILLISECONDS_TO_END = 2000;
const STATUS = { command: PG.PGRES_COMMAND_OK, empty: PG.PGRES_EMPTY_QUERY, error: PG.PGRES_FATAL_ERROR };

function tableOf(columns: string[], rows: (string | null)[][], flags: number): Value {
  const nothing = flags & PG.PG_NULL_AS_ZERO ? 0 : '';
  if (!(flags & PG.PG_RESULT_MAP))
    return limitedArray([columns, ...rows].map((row) => limitedArray(row.map((value) => value ?? nothing))));
  const mapping = new Mapping(rows.length);
  columns.forEach((name, index) =>
    mapping.setRow(
      name,
      rows.map((row) => row[index] ?? nothing),
    ),
  );
  return mapping;
}

function resultOf(outcome: Outcome, flags: number): Value[] {
  if (outcome.kind !== 'table') return [STATUS[outcome.kind], outcome.text];
  try {
    return [PG.PGRES_TUPLES_OK, tableOf(outcome.columns, outcome.rows, flags)];
  } catch (error) {
    if (!(error instanceof LpcError)) throw error;
    return [PG.PGRES_FATAL_ERROR, error.message];
  }
}

function withoutNul(efun: string, text: string): string {
  return text.includes('\0') ? raise(`${efun}(): PostgreSQL's text cannot hold a NUL character.`) : text;
}

class Connections {
  private readonly open = new Map<Self, Connection>();
  private lastQuery = 0;
  private restored: SavedConnection[] = [];

  constructor(
    private readonly world: World,
    private readonly server: SqlServer,
  ) {
    world.ending.atEnd(() => this.finish());
    world.snapshots.keep({ pgsql: this });
  }

  pending(owner: Self): number {
    return this.open.get(owner)?.link.pending ?? -1;
  }

  connect(order: Order): void {
    if (this.open.has(order.owner)) raise('pgconnect(): Already connected');
    if (this.open.size >= this.world.config.sql.mostConnections)
      raise(`pg_connect(): ${this.open.size} connections are open already.`);
    this.enter(order);
  }

  query(statement: string, flags: number): number {
    const { link, tell, waiting } = this.open.get(vm.self) ?? raise('pgquery(): not connected');
    chargeSize(statement.length);
    const id = ++this.lastQuery;
    const isTaken = link.enqueue(statement, (outcome) => {
      waiting.delete(id);
      tell(() => [...resultOf(outcome, flags), id]);
    });
    if (!isTaken) raise('pg_query(): too many queries, or too long ones, are waiting.');
    waiting.add(id);
    return id;
  }

  get isBusy(): boolean {
    return [...this.open.values()].some(({ link }) => link.pending > 0 || link.isInTransaction);
  }

  saveState(): { connections: SavedConnection[]; lastQuery: number } {
    const connections = Array.from(this.open.values(), ({ order, isAnnounced, waiting, link }) => ({
      order,
      isAnnounced,
      waiting: [...waiting],
      isInTransaction: link.isInTransaction,
    }));
    return { connections, lastQuery: this.lastQuery };
  }

  restoreState({ connections, lastQuery }: ReturnType<Connections['saveState']>): void {
    this.restored = connections;
    this.lastQuery = lastQuery;
  }

  /** As after a lost session: what waited fails, and a transaction takes its connection with it. */
  resume(): void {
    const entered = this.restored.splice(0).map((saved) => ({ saved, connection: this.enter(saved.order) }));
    for (const { saved, connection } of entered) {
      connection.isAnnounced = saved.isAnnounced;
      for (const id of saved.waiting) connection.tell(() => [PG.PGRES_FATAL_ERROR, RESTARTED, id]);
      if (saved.isInTransaction && this.open.get(saved.order.owner) === connection)
        connection.end(PG.PGCONN_ABORTED, RESTARTED);
    }
  }

  private enter(order: Order): Connection {
    const { world } = this;
    const { owner, options, fun, extras } = order;
    const callback = makeCallback(CALLBACK, fun, typeof fun === 'string' ? [owner, ...extras] : extras);
    const tell: Connection['tell'] = (args) => {
      if (!world.ending.isShuttingDown)
        world.evaluator.evaluate(() => vm.as(owner, () => callback.call(args())));
    };
    // Closed first, so that the callback can connect again.
    const end = (status: number, reason: string): void => {
      this.close(owner);
      tell(() => [status, reason]);
    };
    const target = targetOf(this.server, parseConnectionString(options) ?? new Map());
    const link = new PgLink(target, world.config.sql, (delay, action) => world.clock.after(delay, action), {
      onConnected() {
        if (!connection.isAnnounced) tell(() => [PG.PGCONN_SUCCESS, 'success']);
        connection.isAnnounced = true;
      },
      onNotice: (text) => tell(() => [PG.PGRES_NOTICE, text]),
      onFailed: (reason) => end(connection.isAnnounced ? PG.PGCONN_ABORTED : PG.PGCONN_FAILED, reason),
      onAborted: (reason) => end(PG.PGCONN_ABORTED, reason),
    });
    const stopWatching = world.objects.watch(owner, () => this.close(owner));
    const connection: Connection = {
      order,
      link,
      waiting: new Set(),
      tell,
      end,
      stopWatching,
      isAnnounced: false,
    };
    this.open.set(owner, connection);
    return connection;
  }

  close(owner: Self): void {
    const connection = this.open.get(owner);
    this.open.delete(owner);
    connection?.stopWatching();
    connection?.link.close();
  }

  private async finish(): Promise<void> {
    const busy = [...this.open.values()].filter(({ link }) => link.pending > 0);
    const drained = busy.map(({ link }) => new Promise<void>((resolve) => (link.onIdle = resolve)));
    const late = new Promise((resolve) => setTimeout(resolve, MILLISECONDS_TO_END).unref());
    await Promise.race([Promise.all(drained), late]);
    for (const owner of this.open.keys()) this.close(owner);
  }
}

function holderOf(fun: string | Closure, rest: readonly Value[]): Self | undefined {
  if (typeof fun !== 'string') return calleeOf(fun);
  const first = read(rest[0] ?? 0);
  return typeof first === 'string' ? vm.host.loadObject(first) : first instanceof Self ? first : vm.self;
}

export function pgsqlEfuns(world: World): EfunDeclaration[] {
  const { server } = world.config.sql.pgsql;
  if (!server) return [];
  const connections = new Connections(world, server);
  return [
    ...privileged(world, 'pgsql', [
      {
        signature: 'int pg_connect(string options, string|closure callback, mixed extra...)',
        doc: 'Begins to connect to the configured PostgreSQL server. `options` is "" or settings such as "dbname=mud user=ada". The callback gets (type, result, extra...) for events, first PGCONN_SUCCESS or PGCONN_FAILED, and (type, result, id, extra...) for queries; its object has the connection. Gives 0, or -1 if the options cannot be read.',
        run(options: string, fun: string | Closure, ...rest: Value[]) {
          if (typeof fun !== 'string' && !isCallable(fun)) raise('Bad argument 2 to pg_connect().');
          const owner = holderOf(fun, rest);
          if (!(owner instanceof LpcObject)) raise('pg_connect(): the callback is in a lightweight object.');
          if (!parseConnectionString(options) || owner.destructed) return -1;
          const first = read(rest[0] ?? 0);
          const namesOwner = typeof fun === 'string' && (typeof first === 'string' || first instanceof Self);
          connections.connect({ owner, options, fun, extras: namesOwner ? rest.slice(1) : rest });
          return 0;
        },
      },
      {
        signature: 'int pg_query(string query, number flags = 0)',
        doc: 'Queues a query on the connection of the current object, and gives its id. Rows come as an array whose first element has the names of the columns, or with PG_RESULT_MAP as a mapping from those names. Values are strings; NULL is "", or 0 with PG_NULL_AS_ZERO.',
        run: (query: string, flags: number) => connections.query(withoutNul('pg_query', query), flags),
      },
      {
        signature: 'int pg_pending(object holder = this_object)',
        doc: "Gives the number of the object's queries that have not been answered, or -1 if it has no connection.",
        run: (holder: Self) => connections.pending(holder),
      },
      {
        signature: 'void pg_close()',
        doc: 'Closes the connection of the current object, if it has one, and drops the queries that wait.',
        run: () => connections.close(vm.self),
      },
    ]),
    {
      signature: 'string pg_conv_string(string text)',
      doc: "Escapes text for use in a plain '...' constant of a query, not in E'...'. A NUL character is an error.",
      run(text: string) {
        checkStringLength(2 * text.length);
        return withoutNul('pg_conv_string', text).replaceAll("'", "''");
      },
    },
  ];
}
