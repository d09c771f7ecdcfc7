/** The console's wire: a line of JSON for each request, and one for its reply, in order. */
import type { Server, Socket } from 'node:net';
import { basename, dirname, resolve } from 'node:path';

export const ACTIONS = ['text', 'json', 'complete'] as const;

export interface Request {
  /** Runs the line for a result as text or as JSON, or completes it. */
  readonly action: (typeof ACTIONS)[number];
  readonly line: string;
  readonly folder: string;
  /** Set by a supervisor, if the world before has not answered it. */
  readonly isRepeated?: boolean;
}

/** A result in JSON travels as text too, so that no reader rounds its integers. */
export type Reply = { readonly output: string } | { readonly error: string };

/** In characters. */
export const LONGEST_REQUEST = 1 << 20;

/** The lines that come from a socket. Throws a RangeError for one that is longer than `longest`. */
export async function* linesFrom(socket: Socket, longest = Infinity): AsyncGenerator<string, void> {
  let partial = '';
  for await (const chunk of socket.setEncoding('utf8').iterator({ destroyOnReturn: false })) {
    const lines = (chunk as string).split('\n');
    lines[0] = partial + lines[0];
    if (lines[0].length > longest) throw new RangeError(`A request is limited to ${longest} characters.`);
    partial = lines.pop() ?? '';
    yield* lines;
  }
}

/** In bytes. A longer address of a Unix socket is cut off without a word. */
const LONGEST_ADDRESS = 100;

/** Binds, connects or closes with an address that fits, from within the socket's folder if need be. */
export function withAddress<Outcome>(path: string, action: (address: string) => Outcome): Outcome {
  const whole = resolve(path);
  if (Buffer.byteLength(whole) <= LONGEST_ADDRESS) return action(whole);
  if (Buffer.byteLength(basename(whole)) > LONGEST_ADDRESS) throw new Error('its name is too long');
  const before = process.cwd();
  process.chdir(dirname(whole));
  try {
    return action(`./${basename(whole)}`);
  } finally {
    process.chdir(before);
  }
}

/** With mode 0600 from the start, since a chmod would come too late for a client that is already waiting. */
export function listenPrivately(server: Server, path: string): void {
  const mask = process.umask(0o177);
  try {
    withAddress(path, (address) => server.listen({ path: address }));
  } finally {
    process.umask(mask);
  }
}
