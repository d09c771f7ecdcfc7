/** Has a client prove its name, by a password or a key. */
import type { Socket } from 'node:net';
import type { AuthContext, PublicKeyAuthContext } from 'ssh2';
import type { AddressLimit } from '../net/gate.ts';
import { ssh } from './library.ts';
import { Warden } from './warden.ts';
import type { WardenNeeds } from './warden.ts';

const MOST_PASSWORDS = 3;
/** An agent offers each of its keys. */
const MOST_ATTEMPTS = 30;
const LONGEST_SECRET = 4096;
const MILLISECONDS_TO_FORGIVE = 60_000;
/** A name goes into logs and, in many mudlibs, into a path. */
const NAME = /^[\p{L}\d_][\p{L}\d_-]{0,63}$/u;

function isSigned({ key, blob, signature, hashAlgo }: PublicKeyAuthContext): boolean {
  const parsed = ssh().utils.parseKey(key.data);
  if (parsed instanceof Error || parsed.type !== key.algo || !blob || !signature) return false;
  // It gives an Error for some faults.
  return (parsed.verify(blob, signature, hashAlgo) as unknown) === true;
}

export class Login {
  private attempts = 0;
  private passwords = 0;

  /** `guesses` has a place for each wrong password that an address may try in a minute. */
  constructor(
    private readonly needs: WardenNeeds,
    private readonly socket: Socket,
    private readonly address: string,
    private readonly guesses: AddressLimit,
  ) {}

  get isHopeless(): boolean {
    return this.attempts >= MOST_ATTEMPTS || this.passwords >= MOST_PASSWORDS;
  }

  /** Gives the warden of a client that is in, true for a key that would do, and false for a failure. */
  async judge(context: AuthContext): Promise<Warden | boolean> {
    if (this.isHopeless) return false;
    this.attempts++;
    if (context.method === 'password') this.passwords++;
    if (!NAME.test(context.username)) return false;
    const warden = new Warden(this.needs, context.username, this.address);
    if (context.method === 'password') return (await this.isRight(warden, context.password)) && warden;
    if (context.method !== 'publickey' || !/^[\w@.-]+$/.test(context.key.algo)) return false;
    const key = `${context.key.algo} ${context.key.data.toString('base64')}`;
    if (!(await this.accepts(warden, 'key', key))) return false;
    return !context.signature || (isSigned(context) && warden);
  }

  /** A request to change the password has no string here. */
  private async isRight(warden: Warden, password: unknown): Promise<boolean> {
    const forgive = typeof password === 'string' && password !== '' && this.guesses.take(this.address);
    if (!forgive) return false;
    const isRight = await this.accepts(warden, 'password', password);
    if (isRight) forgive();
    else setTimeout(forgive, MILLISECONDS_TO_FORGIVE).unref();
    if (!isRight) warden.note('was refused with a password');
    return isRight;
  }

  private async accepts(warden: Warden, method: 'password' | 'key', secret: string): Promise<boolean> {
    if (secret.length > LONGEST_SECRET || secret.includes('\0')) return false;
    return (
      (await warden.accepts(method, secret, () => !this.socket.destroyed)) && warden.home() !== undefined
    );
  }
}
