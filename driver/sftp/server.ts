/** The SFTP port. It is this process's own, so it opens when a world begins to serve and closes when that ends. */
import type { Socket } from 'node:net';
import type { Algorithms, AuthContext, Connection } from 'ssh2';
import { AddressLimit, Gate } from '../net/gate.ts';
import { Listeners, showAddress } from '../net/listeners.ts';
import { peerOf } from '../net/transport.ts';
import type { World } from '../world/world.ts';
import { Allowance } from './allowance.ts';
import type { SftpConfig } from './config.ts';
import { hostKeyAt } from './host-key.ts';
import type { HostKey } from './host-key.ts';
import { ssh } from './library.ts';
import { Login } from './login.ts';
import { Refusal } from './packets.ts';
import { Session } from './session.ts';
import { Tree } from './tree.ts';
import { Warden } from './warden.ts';

/** A person may have to compare a fingerprint, and then find a password. */
const MILLISECONDS_TO_LOG_IN = 120_000;
const MILLISECONDS_TO_PART = 1000;
const MOST_BYTES_TO_LOG_IN = 256 * 1024;
const STRANGERS = { maxConnections: 200, maxPerAddress: 10 };
const WRONG_PASSWORDS_A_MINUTE = 30;
const SESSIONS_OF_A_USER = 10;
/** The game stands still during a key exchange, so the large groups of Diffie-Hellman are left out. */
const ALGORITHMS: Algorithms = {
  kex: [
    'curve25519-sha256',
    'curve25519-sha256@libssh.org',
    'ecdh-sha2-nistp256',
    'ecdh-sha2-nistp384',
    'ecdh-sha2-nistp521',
    'diffie-hellman-group14-sha256',
  ],
  compress: ['none'],
};

type Needs = Pick<World, 'clock' | 'config' | 'ending' | 'evaluator' | 'files' | 'log' | 'master'>;

/** A connection that has not logged in yet. */
interface Stranger {
  readonly socket: Socket;
  readonly client: Connection;
  readonly login: Login;
  /** Ends the limits for strangers. */
  readonly trust: () => void;
}

function hangUp({ client, socket }: Stranger): void {
  client.end();
  setTimeout(() => socket.destroy(), MILLISECONDS_TO_PART).unref();
}

class SftpServer {
  private readonly gate: Gate;
  private readonly strangers: AddressLimit;
  private readonly guesses: AddressLimit;
  private readonly tree: Tree;
  private readonly allowances = new Map<string, Allowance>();
  private sessions = 0;

  constructor(
    private readonly world: Needs,
    private readonly config: SftpConfig,
    private readonly key: HostKey,
  ) {
    const { clock, files, log } = world;
    const { mudlib, net } = world.config;
    this.gate = new Gate(net, mudlib, {
      fullMessage: () => 'There are too many connections.\r\n',
      now: () => clock.now(),
      timeStamp: () => log.stamp(),
      report: (message) => log.notice(message),
    });
    this.strangers = new AddressLimit({ ...net, ...STRANGERS });
    this.guesses = new AddressLimit({ ...net, maxPerAddress: WRONG_PASSWORDS_A_MINUTE });
    this.tree = new Tree(files);
  }

  accept(socket: Socket): void {
    const { address, localPort } = peerOf(socket, 'accepted');
    const release = address && !this.strangers.isFull && this.strangers.take(address);
    if (!release) return void socket.destroy();
    const admission = this.gate.admit(address, localPort);
    if ('refusal' in admission) {
      release();
      return void socket.resume().end(admission.refusal, 'latin1', () => socket.destroy());
    }
    const timer = setTimeout(() => socket.destroy(), MILLISECONDS_TO_LOG_IN).unref();
    const meter = (): unknown => socket.bytesRead > MOST_BYTES_TO_LOG_IN && socket.destroy();
    const trust = (): void => {
      clearTimeout(timer);
      socket.off('data', meter).off('close', trust);
      release();
    };
    socket.pause().on('data', meter).on('close', trust).on('close', admission.release);
    socket.on('end', () => socket.destroy());

    const login = new Login(this.world, socket, address, this.guesses);
    const settings = { hostKeys: [this.key.text], algorithms: ALGORITHMS, ident: 'Mudlark' };
    // A server of its own is the only way to tell which socket a client has.
    const server = new (ssh().Server)(settings, (client) => {
      const stranger = { socket, client, login, trust };
      client.on('error', () => socket.destroy());
      client.on('authentication', (context) => {
        this.authenticate(stranger, context).catch((error: unknown) => this.fail(socket, error));
      });
    });
    server.injectSocket(socket);
  }

  private async authenticate(stranger: Stranger, context: AuthContext): Promise<void> {
    const verdict = await stranger.login.judge(context);
    if (stranger.socket.destroyed) return;
    if (verdict instanceof Warden && !this.admit(stranger, verdict)) return hangUp(stranger);
    if (verdict) return context.accept();
    context.reject(['publickey', 'password']);
    if (stranger.login.isHopeless) hangUp(stranger);
  }

  private admit(stranger: Stranger, warden: Warden): boolean {
    const { client, socket, trust } = stranger;
    const user = warden.user.toLowerCase();
    const allowance = this.allowances.get(user) ?? new Allowance(this.config.largestFile);
    if (this.sessions >= this.config.mostSessions || allowance.sessions >= SESSIONS_OF_A_USER) {
      warden.note('was refused: there are too many sessions');
      return false;
    }
    trust();
    this.allowances.set(user, allowance);
    this.sessions++;
    allowance.sessions++;
    socket.on('close', () => {
      this.sessions--;
      if (--allowance.sessions === 0) this.allowances.delete(user);
    });
    warden.note('logged in');
    const onFault = (error: unknown): void => this.fail(socket, error);
    new Session({
      socket,
      client,
      warden,
      allowance,
      tree: this.tree,
      hangUp: () => hangUp(stranger),
      onFault,
    });
    return true;
  }

  private fail(socket: Socket, error: unknown): void {
    socket.destroy();
    if (!(error instanceof Refusal))
      this.world.log.notice(`Driver bug in SFTP: ${error instanceof Error ? error.stack : String(error)}`);
  }
}

/** Does the slow part early, and finds a bad host key before any LPC runs. Throws a ListenError. */
export function prepareSftp({ hostKey, place }: SftpConfig, mudlib: string): void {
  if (place) hostKeyAt(hostKey, mudlib);
}

/** For a world that has its master. Gives the port, or 0 if SFTP is off. Rejects with a ListenError. */
export async function openSftp(world: Needs, config: SftpConfig): Promise<number> {
  const { ending, evaluator, log, master } = world;
  const has = (name: string): boolean => master.ifLoaded?.program.root.method(name) !== undefined;
  const notify = (port: number, fingerprint: string | 0): unknown =>
    has('notify_sftp') && evaluator.evaluate(() => master.apply('notify_sftp', [port, fingerprint]));
  // A world from a snapshot remembers the port of the one before.
  notify(0, 0);
  if (!config.place) return 0;

  const key = hostKeyAt(config.hostKey, world.config.mudlib);
  const server = new SftpServer(world, config, key);
  const listeners = new Listeners((message) => log.notice(message));
  const place = { port: config.place.port, address: config.place.address ?? world.config.hostAddress };
  const { address, port } = await listeners.open(place, (socket) => server.accept(socket));
  ending.atEnd(() => listeners.close());
  log.stdout(
    `${log.stamp()} SFTP is at ${showAddress(address, port)}, with the host key ${key.fingerprint}\n`,
  );
  if (!has('valid_sftp')) log.notice('The master has no valid_sftp(), so nobody can log in by SFTP.');
  notify(port, key.fingerprint);
  return port;
}
