// What the benchmarks of restarts share: a supervised driver's console.
import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

/** The socket lies beside the mudlib, which is the driver's current folder. */
export const SUPERVISED = '--supervise --console ../console';

/** Gives the result of a command, as JSON has it. */
export async function ask(run, line) {
  const socket = connect(join(run.mudlib, '../console'));
  socket.write(`${JSON.stringify({ action: 'json', line, folder: run.mudlib })}\n`);
  const [reply] = await once(createInterface({ input: socket }), 'line');
  socket.destroy();
  const { output, error } = JSON.parse(reply);
  if (error) throw run.failure(`refused "${line}": ${error}`);
  return JSON.parse(output);
}
