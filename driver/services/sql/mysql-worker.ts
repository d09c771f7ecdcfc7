/** The thread that talks to MySQL while the game waits. It is built as a script of its own. */
import { workerData } from 'node:worker_threads';
import type { Answer, Request, Task, WorkerData } from './mysql-messages.ts';
import { LOST_TRANSACTION } from './mysql-messages.ts';
import { MysqlSession } from './mysql-session.ts';

const SECONDS_TO_STOP = 30;

const { port, answers } = workerData as WorkerData;
const sessions = new Map<number, MysqlSession>();
let busy: MysqlSession | undefined;

function answer(message: Answer | undefined): void {
  port.postMessage(message);
  Atomics.add(answers, 0, 1);
  Atomics.notify(answers, 0);
}

/** A server goes on with a statement whose client has left. */
async function stopStatement({ server, largestResult }: Task, sessionId: number): Promise<void> {
  const helper = new MysqlSession(server, largestResult);
  const timer = setTimeout(() => helper.end(new Error('No answer.')), SECONDS_TO_STOP * 1000);
  try {
    await helper.open();
    await helper.execute(`KILL QUERY ${sessionId}`);
  } catch {
    // The server is out of reach, which the game has been told.
  }
  clearTimeout(timer);
  helper.quit();
}

function describe(error: Error & { code?: string }, { largestResult }: Task): string {
  if (/maxAllowedPacket/.test(error.message)) return `The result is larger than ${largestResult} bytes.`;
  // Node has no message when all addresses of a name refuse.
  return error.message || `connect ${error.code}`;
}

async function perform(task: Task): Promise<Answer> {
  const { handle, statement, seconds } = task;
  const known = sessions.get(handle);
  const isNew = !known || known.failure !== undefined;
  if (isNew) sessions.delete(handle);
  // What follows in the transaction must not run outside of it.
  if (isNew && known?.isInTransaction) return { kind: 'failed', message: LOST_TRANSACTION };
  if (isNew && !task.mayConnect)
    return { kind: 'failed', message: 'MySQL did not answer lately, and is left alone for a while.' };
  const session = (busy = isNew ? new MysqlSession(task.server, task.largestResult) : known);
  let stage: 'connection' | 'statement' = 'connection';
  let isLate = false;
  const timer = setTimeout(() => {
    isLate = true;
    session.end(new Error(`MySQL did not answer within ${seconds} s.`));
  }, seconds * 1000);
  try {
    if (isNew) await session.open();
    sessions.set(handle, session);
    stage = 'statement';
    return statement === undefined
      ? { kind: 'done', affectedRows: 0n, insertId: 0n }
      : { ...(await session.execute(statement)), isInTransaction: session.isInTransaction };
  } catch (error) {
    session.end(error as Error);
    sessions.delete(handle);
    if (isLate && stage === 'statement') void stopStatement(task, session.id);
    return { kind: 'failed', message: describe(error as Error, task), waitedFor: isLate ? stage : undefined };
  } finally {
    clearTimeout(timer);
    busy = undefined;
  }
}

// The library throws on some of what a confused server may send.
process.on('uncaughtException', (error) => busy?.end(error));

port.on('message', (request: Request) => {
  if ('closes' in request) {
    sessions.get(request.closes)?.quit();
    sessions.delete(request.closes);
  } else {
    perform(request).then(answer, ({ message }: Error) => answer({ kind: 'failed', message }));
  }
});
answer(undefined);
