/** What passes between the game and its MySQL thread. */
import type { MessagePort } from 'node:worker_threads';
import type { SqlServer } from './config.ts';

export const LOST_TRANSACTION = 'The connection to MySQL was lost during a transaction.';

export interface WorkerData {
  readonly port: MessagePort;
  /** The thread counts it up after each answer. Its first answer says that it has started. */
  readonly answers: Int32Array;
}

export interface Task {
  readonly handle: number;
  readonly server: SqlServer;
  /** Undefined to connect only. */
  readonly statement: string | undefined;
  readonly seconds: number;
  readonly largestResult: number;
  /** False while the server is left alone. */
  readonly mayConnect: boolean;
}

export type Request = Task | { readonly closes: number };

/** What is not UTF-8 comes as bytes, one to a character. */
export type Cell = string | null | { readonly bytes: string };

export interface Table {
  readonly kind: 'table';
  readonly columns: string[];
  readonly rows: Cell[][];
  readonly size: number;
}

export type Answer = Outcome & { readonly isInTransaction?: boolean };

type Outcome =
  | Table
  | { readonly kind: 'done'; readonly affectedRows: bigint; readonly insertId: bigint }
  /** The server has refused the statement, and the session goes on. */
  | { readonly kind: 'refused'; readonly message: string }
  /** The session is gone. `waitedFor` is set if the time ran out. */
  | { readonly kind: 'failed'; readonly message: string; readonly waitedFor?: 'connection' | 'statement' };
