/**
 * What an object has of PostgreSQL: a queue of queries, and a session that is made anew when it is lost.
 *
 * No query is sent twice. Those that wait when a session is lost fail with it, since they may count on what
 * came before; and a session that is lost within a transaction is not replaced.
 */
import type { SqlConfig } from './config.ts';
import { PgSession } from './pg-session.ts';
import type { Outcome } from './pg-session.ts';
import type { PgTarget } from './pg-target.ts';

export interface LinkListener {
  onConnected(): void;
  onNotice(text: string): void;
  /** Nothing follows these two. */
  onFailed(reason: string): void;
  onAborted(reason: string): void;
}

interface Query {
  readonly statement: string;
  readonly done: (outcome: Outcome) => void;
}

/** Calls `action` after the delay. Gives the function that cancels it. */
type Timer = (milliseconds: number, action: () => void) => () => void;

const MOST_QUERIES = 10_000;
const MOST_WAITING_TEXT = 2 ** 24;
/** Keeps a server that hangs up on each new session from being called in a tight loop. */
const PAUSE_MILLISECONDS = 1000;

export class PgLink {
  /** Called whenever the last query has ended. */
  onIdle: () => void = () => {};
  private readonly queries: Query[] = [];
  private waitingText = 0;
  private session: PgSession | undefined = undefined;
  private state: 'connecting' | 'resetting' | 'idle' | 'busy' | 'closed' = 'connecting';
  /** True from a reset until a query has ended. */
  private isUnproven = false;
  private cancelTimer: () => void = () => {};

  /** `target` is undefined for one that is refused. */
  constructor(
    private readonly target: PgTarget | undefined,
    private readonly config: SqlConfig,
    private readonly after: Timer,
    private readonly listener: LinkListener,
  ) {
    this.connect();
  }

  /** A query counts until its `done` has returned. */
  get pending(): number {
    return this.queries.length;
  }

  get isInTransaction(): boolean {
    return this.session?.isInTransaction ?? false;
  }

  /** False if too much waits already. */
  enqueue(statement: string, done: Query['done']): boolean {
    if (this.pending >= MOST_QUERIES || this.waitingText + statement.length > MOST_WAITING_TEXT) return false;
    this.queries.push({ statement, done });
    this.waitingText += statement.length;
    this.sendNext();
    return true;
  }

  close(): void {
    this.state = 'closed';
    this.cancelTimer();
    this.session?.close();
    this.queries.length = 0;
    this.onIdle();
  }

  private connect(): void {
    const { target } = this;
    const refuse = (reason: string): void => queueMicrotask(() => this.lose(`${reason}\n`));
    if (!target) return refuse("only the server of the driver's configuration can be used");
    try {
      this.session = new PgSession(target, this.config.largestResult, {
        onOpen: () => this.begin(),
        onNotice: (text) => this.listener.onNotice(text),
        onEnd: (reason) => this.lose(reason),
      });
      this.startTimer();
    } catch (error) {
      refuse((error as Error).message);
    }
  }

  private startTimer(): void {
    const { seconds } = this.config.pgsql;
    this.cancelTimer = this.after(seconds * 1000, () =>
      this.session?.abandon(`the server did not answer within ${seconds} s`),
    );
  }

  private begin(): void {
    const isFirst = this.state === 'connecting';
    this.cancelTimer();
    this.state = 'idle';
    if (isFirst) this.listener.onConnected();
    this.sendNext();
  }

  private sendNext(): void {
    if (this.state !== 'idle') return;
    if (this.pending === 0) return this.onIdle();
    this.state = 'busy';
    this.startTimer();
    this.session?.execute(this.queries[0].statement, (outcome) => {
      this.cancelTimer();
      this.isUnproven = false;
      this.settle(outcome);
      if (this.state === 'busy') this.state = 'idle';
      this.sendNext();
    });
  }

  private settle(outcome: Outcome): void {
    const [{ statement, done }] = this.queries;
    done(outcome);
    this.queries.shift();
    this.waitingText -= statement.length;
  }

  private lose(reason: string): void {
    const { state } = this;
    if (state === 'closed') return;
    this.cancelTimer();
    if (state === 'connecting') return this.listener.onFailed(reason);
    const isFinal = state === 'resetting' || this.session?.isInTransaction;
    this.state = 'resetting';
    for (let count = this.pending; count > 0 && this.pending > 0; count--)
      this.settle({ kind: 'error', text: reason });
    // A callback may have closed the link.
    if (this.state !== 'resetting') return;
    if (isFinal) return this.listener.onAborted(reason);
    if (this.isUnproven) this.cancelTimer = this.after(PAUSE_MILLISECONDS, () => this.connect());
    else this.connect();
    this.isUnproven = true;
  }
}
