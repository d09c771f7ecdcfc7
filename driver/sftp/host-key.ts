/** The key by which clients know this server. It is made once, and stays. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { ListenError } from '../net/listeners.ts';
import { decodeDetected } from '../world/files/detect-encoding.ts';
import { ssh } from './library.ts';

export interface HostKey {
  readonly text: string;
  /** As OpenSSH shows it. */
  readonly fingerprint: string;
}

/** The library drops a zero byte at the start of a key, and so spoils one in 256. */
function newKey(): string {
  const { generateKeyPairSync, parseKey } = ssh().utils;
  for (;;) {
    const text = generateKeyPairSync('ed25519').private;
    if (!(parseKey(text) instanceof Error)) return text;
  }
}

function readKey(file: string, mudlib: string): HostKey {
  const place = realpathSync(existsSync(file) ? file : dirname(file));
  if (join(place, sep).startsWith(join(realpathSync(mudlib), sep)))
    throw new Error('it must lie outside the mudlib, where wizards can read');
  if (!existsSync(file)) writeFileSync(file, newKey(), { mode: 0o600, flag: 'wx' });
  const text = decodeDetected(readFileSync(file));
  const key = ssh().utils.parseKey(text);
  if (key instanceof Error || !key?.isPrivateKey())
    throw new Error('it must be a private key as ssh-keygen makes it, without a passphrase');
  const digest = createHash('sha256').update(key.getPublicSSH()).digest('base64');
  return { text, fingerprint: `SHA256:${digest.replace(/=+$/, '')}` };
}

/** Throws a ListenError. */
export function hostKeyAt(file: string | undefined, mudlib: string): HostKey {
  if (file === undefined)
    throw new ListenError('SFTP needs --sftp-key FILE, outside the mudlib. The driver makes the file.');
  try {
    return readKey(file, mudlib);
  } catch (error) {
    throw new ListenError(`Cannot use ${file} as the host key of SFTP: ${(error as Error).message}.`);
  }
}
