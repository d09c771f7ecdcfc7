/**
 * One connection to MySQL or MariaDB, within the worker. It never outlives a failure.
 *
 * `db_conv_string()` knows no connection, so every session is kept in a state in which its escapes hold.
 */
import { isUtf8 } from 'node:buffer';
import { connect } from 'node:net';
import type { Socket } from 'node:net';
import { createConnection } from 'mysql2';
import type { Connection, FieldPacket, QueryError, ResultSetHeader } from 'mysql2';
import { BYTES_PER_VALUE, isLocal } from './config.ts';
import type { SqlServer } from './config.ts';
import type { Answer, Cell, Table } from './mysql-messages.ts';

/** What the library keeps, and its types leave out. */
type InnerConnection = Connection & { serverStatus: number; config: { charsetNumber: number } };
type Header = ResultSetHeader & { stateChanges?: { systemVariables: Record<string, string> } };

const STATUS_IN_TRANSACTION = 1;
const STATUS_NO_BACKSLASH_ESCAPES = 0x200;
const UTF8MB4_GENERAL_CI = 45;
/** The server says these just before it hangs up: it shuts down, or the session was killed or idle too long. */
const FAREWELLS = new Set([1053, 1927, 4031]);
/** In these a backslash can be the second byte of a character. */
const UNSAFE_CHARSETS = new Set<Cell>(['big5', 'cp932', 'gb18030', 'gbk', 'sjis']);
const USE_UTF8 = 'SET NAMES utf8mb4';
const USE_BACKSLASHES =
  "SET SESSION sql_mode = TRIM(BOTH ',' FROM REPLACE(CONCAT(',', @@sql_mode, ','), ',NO_BACKSLASH_ESCAPES,', ','))";

function cellOf(data: Buffer | null): Cell {
  return data && (isUtf8(data) ? data.toString() : { bytes: data.toString('latin1') });
}

export class MysqlSession {
  /** Why the session has ended. */
  failure: Error | undefined = undefined;
  private readonly socket: Socket;
  private readonly connection: InnerConnection;
  private onFailure: (error: Error) => void = () => {};
  private hasNewCharset = false;

  constructor(
    { host, port, sslMode, user, password, database }: SqlServer,
    private readonly largestResult: number,
  ) {
    const socketPath = host.startsWith('/') ? host : undefined;
    const place = socketPath ? { path: socketPath } : { host, port };
    this.socket = connect({ ...place, noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 });
    // The library tells TLS only of a name, so an address would be checked as "localhost".
    Object.assign(this.socket, { _host: host });
    this.connection = createConnection({
      stream: this.socket,
      // By this the library knows that the link is safe. MySQL 8 then expects the password itself.
      socketPath,
      host,
      port,
      user,
      password,
      database,
      ssl:
        sslMode === 'disable'
          ? undefined
          : { rejectUnauthorized: sslMode === 'verify-full', verifyIdentity: sslMode === 'verify-full' },
      allowPublicKeyRetrieval: isLocal(host),
      // Without LOCAL_FILES a server cannot ask for a file. The others would differ from MySQL's own client.
      flags: ['-LOCAL_FILES', '-FOUND_ROWS', '-IGNORE_SPACE'],
      charsetNumber: UTF8MB4_GENERAL_CI,
      maxAllowedPacket: largestResult,
      connectTimeout: 0,
      queryFormat: (statement) => statement,
      typeCast: false,
      rowsAsArray: true,
      disableEval: true,
    }) as InnerConnection;
    this.connection.on('error', (error: Error) => this.end(error));
  }

  get isInTransaction(): boolean {
    return (this.connection.serverStatus & STATUS_IN_TRANSACTION) !== 0;
  }

  get id(): number {
    return this.connection.threadId;
  }

  /** Rejects if the session ends, as `execute` does. */
  async open(): Promise<void> {
    await new Promise((resolve, reject) => {
      this.onFailure = reject;
      this.connection.once('connect', resolve);
    });
    await this.demand(USE_UTF8);
    await this.keepEscapesSafe(false);
  }

  async execute(statement: string): Promise<Answer> {
    this.hasNewCharset = false;
    const answer = await this.query(statement);
    // Not every server reports a change of the character set.
    const undone = await this.keepEscapesSafe(this.hasNewCharset || /^\s*set\b/i.test(statement));
    if (!undone) return answer;
    return { kind: 'refused', message: `${undone} would make db_conv_string() unsafe, and was undone.` };
  }

  /** Says goodbye, so that the server logs no aborted connection. */
  quit(): void {
    if (this.failure) return;
    this.connection.end(() => {});
    setTimeout(() => this.end(new Error('Closed.')), 1000);
  }

  end(reason: Error): void {
    if (this.failure) return;
    this.failure = reason;
    this.connection.destroy();
    this.socket.destroy();
    this.onFailure(reason);
  }

  /** Gives the name of what had to be undone. */
  private async keepEscapesSafe(mayHaveNewCharset: boolean): Promise<string | undefined> {
    let undone: string | undefined;
    if (this.connection.serverStatus & STATUS_NO_BACKSLASH_ESCAPES) {
      await this.demand(USE_BACKSLASHES);
      undone = 'NO_BACKSLASH_ESCAPES';
    }
    const answer = mayHaveNewCharset && (await this.demand('SELECT @@character_set_client'));
    if (!answer || answer.kind !== 'table' || !UNSAFE_CHARSETS.has(answer.rows[0]?.[0])) return undone;
    await this.demand(USE_UTF8);
    return 'That character set';
  }

  private async demand(statement: string): Promise<Answer> {
    const answer = await this.query(statement);
    if (answer.kind === 'refused') throw new Error(answer.message);
    return answer;
  }

  /** Of a procedure's several results, this gives the first. */
  private query(statement: string): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.onFailure = reject;
      let answer: Answer | undefined;
      let rows: Table['rows'] | undefined;
      let size = 0;
      // The library would follow SET NAMES. LDMud sends UTF-8 whatever the session expects.
      this.connection.config.charsetNumber = UTF8MB4_GENERAL_CI;
      const query = this.connection.query(statement);
      query.on('fields', (fields: FieldPacket[] | undefined) => {
        rows = answer ? undefined : [];
        if (fields && rows) answer = { kind: 'table', columns: fields.map(({ name }) => name), rows, size };
      });
      query.on('result', (result: unknown) => {
        if (!Array.isArray(result)) {
          const { affectedRows, insertId, stateChanges } = result as Header;
          if (stateChanges?.systemVariables.character_set_client) this.hasNewCharset = true;
          answer ??= { kind: 'done', affectedRows: BigInt(affectedRows), insertId: BigInt(insertId) };
          return;
        }
        const row = result as (Buffer | null)[];
        for (const data of row) size += BYTES_PER_VALUE + (data?.length ?? 0);
        if (size <= this.largestResult) rows?.push(row.map(cellOf));
        else this.end(new Error(`The result is larger than ${this.largestResult} bytes.`));
      });
      query.on('error', (error: QueryError) => {
        if (error.fatal || !error.errno || FAREWELLS.has(error.errno)) this.end(error);
        else answer = { kind: 'refused', message: error.message };
      });
      query.on('end', () => {
        if (answer) resolve(answer.kind === 'table' ? { ...answer, size } : answer);
      });
    });
  }
}
