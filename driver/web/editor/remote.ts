/** The editor's requests to the game, as GMCP messages of the package Mudlark.Edit. */

/** Even if each byte needs six in JSON, a part fits into a subnegotiation of the driver's. */
const BYTES_IN_A_PART = 2500;
const MILLISECONDS_TO_ANSWER = 30_000;
const MOST_READS = 100;

/** The message is for the wizard. */
export class RemoteError extends Error {}

export interface FileState {
  /** A digest of the content; empty if there is no such file. */
  readonly stamp: string;
  readonly size: number;
  readonly writable: number;
}

export interface Problem {
  readonly file: string;
  readonly line: number;
  /** 0 if it is unknown. */
  readonly column: number;
  readonly message: string;
  readonly warning: number;
}

export interface Outcome {
  readonly text: string;
  readonly problems: readonly Problem[];
}

/** False if there is no connection. */
export type Send = (name: string, data: unknown) => boolean;

export class Remote {
  private readonly waiting = new Map<unknown, (reply: object) => void>();
  private lastId = 0;

  constructor(private readonly send: Send) {}

  receive(reply: { id?: unknown }): void {
    this.waiting.get(reply.id)?.(reply);
  }

  disconnect(): void {
    for (const settle of this.waiting.values()) settle({ error: 'The connection is lost.' });
  }

  stat(file: string): Promise<FileState> {
    return this.ask('Stat', { file });
  }

  async read(file: string): Promise<FileState & { bytes: string }> {
    let [bytes, stamp] = ['', ''];
    for (let count = 0; count < MOST_READS; count++) {
      const part = await this.ask<FileState & { data: string }>('Read', { file, offset: bytes.length });
      const hasChanged = bytes !== '' && part.stamp !== stamp;
      [bytes, stamp] = [hasChanged ? '' : bytes + part.data, part.stamp];
      if (!hasChanged && bytes.length >= part.size) return { ...part, bytes };
    }
    throw new RemoteError(`${file} keeps changing.`);
  }

  /** Undefined if the file is no longer the one with that stamp. */
  async save(file: string, bytes: string, stamp: string): Promise<FileState | undefined> {
    for (let offset = 0; offset < bytes.length; offset += BYTES_IN_A_PART)
      this.send('Mudlark.Edit.Part', { offset, data: bytes.slice(offset, offset + BYTES_IN_A_PART) });
    const reply = await this.ask<FileState | { changed: 1 }>('Save', { file, size: bytes.length, stamp });
    return 'changed' in reply ? undefined : reply;
  }

  update(file: string): Promise<Outcome> {
    return this.ask('Update', { file });
  }

  private ask<Reply>(verb: string, fields: object): Promise<Reply> {
    return new Promise((resolve, reject) => {
      const id = ++this.lastId;
      const settle = (reply: object): void => {
        clearTimeout(timer);
        this.waiting.delete(id);
        if ('error' in reply) reject(new RemoteError(String(reply.error)));
        else resolve(reply as Reply);
      };
      const timer = setTimeout(() => settle({ error: 'The game does not answer.' }), MILLISECONDS_TO_ANSWER);
      this.waiting.set(id, settle);
      if (!this.send(`Mudlark.Edit.${verb}`, { id, ...fields })) settle({ error: 'There is no connection.' });
    });
  }
}
