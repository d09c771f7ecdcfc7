/** An SFTP port on a world in this process, and the client of ssh2 for it. */
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ssh2 from 'ssh2';
import { onTestFinished } from 'vitest';
import { defaultSftpConfig } from '../../driver/sftp/config.ts';
import { openSftp } from '../../driver/sftp/server.ts';
import { scratchFolder } from '../support/store.ts';

export const REFUSED = 'All configured authentication methods failed';

/** The library makes a few that it cannot read. */
export function newKey() {
  const key = ssh2.utils.generateKeyPairSync('ed25519', { comment: 'laptop' });
  return ssh2.utils.parseKey(key.private) instanceof Error ? newKey() : key;
}

export async function serveSftp(world, settings = {}) {
  const place = { port: 0, address: '127.0.0.1' };
  const port = await openSftp(world, {
    ...defaultSftpConfig(),
    place,
    hostKey: join(scratchFolder(), 'key'),
    ...settings,
  });

  async function logIn(username: string, credentials) {
    const client = new ssh2.Client().on('error', () => {});
    onTestFinished(() => void client.destroy());
    const closed = new Promise((resolve) => client.on('close', () => resolve(undefined)));
    const ended = closed.then(() => Promise.reject(new Error('The server has hung up')));
    await Promise.race([
      once(client.connect({ host: '127.0.0.1', port, username, ...credentials }), 'ready'),
      ended,
    ]);
    client.setNoDelay(true);
    const raw = await promisify(client.sftp.bind(client))();
    /** Calls a method of the client. */
    const ask = (method: string, ...args) => promisify(raw[method].bind(raw))(...args);
    const put = (handle, offset: number, text: string) =>
      ask('write', handle, Buffer.from(text), 0, text.length, offset);
    const names = async (path: string) => (await ask('readdir', path)).map(({ filename }) => filename);
    return { client, closed, ask, put, names };
  }

  /** Undefined if the file is missing. */
  function onDisk(name: string) {
    const path = join(world.config.mudlib, name);
    return existsSync(path) ? readFileSync(path, 'latin1') : undefined;
  }

  return { port, logIn, onDisk };
}
