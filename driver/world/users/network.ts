/** The world's ports, and the connections and datagrams that the mudlib sends out. */
import { NC_EMCONN, NC_ENOCONNECT, NC_EUNKNOWNHOST, NC_SUCCESS } from '../../constants/comm.ts';
import { H_NO_IPC_SLOT } from '../../constants/driver-hook.ts';
import { Certificates } from '../../net/certificates.ts';
import type { ListenAddress } from '../../net/config.ts';
import type { SavedConnection } from '../../net/connection.ts';
import type { Exchange, Line, Place } from '../../net/exchange.ts';
import { Gate } from '../../net/gate.ts';
import { ListenError, Listeners } from '../../net/listeners.ts';
import { Lane } from '../../net/output-hold.ts';
import type { OutputHold } from '../../net/output-hold.ts';
import { Sockets } from '../../net/sockets.ts';
import type { OpenPort, PortKind } from '../../net/sockets.ts';
import { DEAF, plainAddress } from '../../net/transport.ts';
import type { Peer, Transport } from '../../net/transport.ts';
import { apply } from '../../runtime/calls.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { canSend, UdpPort } from '../../services/udp.ts';
import type { OpenUdp, Udp } from '../../services/udp.ts';
import { Bytes } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Master } from '../master/master.ts';
import type { Log } from '../monitoring/log.ts';
import type { Ending } from '../running/ending.ts';
import type { Evaluator } from '../running/evaluator.ts';
import type { Clock } from '../time/clock.ts';

const LOOPBACK = '127.0.0.1';
const MOST_PENDING_CONNECTS = 64;
const STANDARD_FULL_MESSAGE = 'Lpmud is full. Come back later.\r\n';

/** What a supervisor provides in place of the system. */
export type Outlets = Exchange & { readonly openUdp: OpenUdp };

export interface NetworkNeeds {
  readonly config: Pick<WorldConfig, 'hostAddress' | 'mudlib' | 'net' | 'ports' | 'udpPort'>;
  readonly clock: Pick<Clock, 'now'>;
  readonly log: Pick<Log, 'notice' | 'stamp'>;
  readonly hooks: Pick<Hooks, 'text'>;
  readonly evaluator: Pick<Evaluator, 'evaluate'>;
  readonly master: Pick<Master, 'apply'>;
  readonly ending: Pick<Ending, 'isShuttingDown'>;
  /** Where output waits for the store, if there is one. */
  readonly hold: OutputHold | undefined;
  /** A supervisor's, if there is one. */
  readonly exchange: Outlets | undefined;
  /** Takes a client that has come in on one of the ports. */
  readonly welcome: (transport: Transport, peer: Peer) => void;
  /** Takes a connection that `connect()` has made. */
  readonly adopt: (object: LpcObject, transport: Transport, peer: Peer, hostName: string) => void;
}

export class Network {
  readonly certificates: Certificates;
  udp: Udp | undefined = undefined;
  private readonly exchange: Exchange;
  private readonly sockets: Sockets;
  /** Those that wait for an answer to `connect()`. */
  private callers: LpcObject[] = [];
  /** Where datagrams wait for the store, if there is one. */
  private readonly udpLane: Lane | undefined;

  constructor(private readonly needs: NetworkNeeds) {
    const { net: config, mudlib } = needs.config;
    const { clock, hold, hooks, log, welcome } = needs;
    const report = (message: string): void => log.notice(message);
    this.udpLane = hold && new Lane(hold);
    this.certificates = new Certificates(config.tls, mudlib, report);
    this.exchange = needs.exchange ?? new Listeners(report);
    this.sockets = new Sockets({
      config,
      exchange: this.exchange,
      certificates: this.certificates,
      gate: new Gate(config, mudlib, {
        fullMessage: () => hooks.text(H_NO_IPC_SLOT, undefined) ?? STANDARD_FULL_MESSAGE,
        now: () => clock.now(),
        timeStamp: () => log.stamp(),
        report,
      }),
      onClient: welcome,
      report,
    });
  }

  /** Empty until `listen()`. */
  get openPorts(): readonly OpenPort[] {
    return this.sockets.ports;
  }

  /** Rejects with a ListenError. */
  async listen(): Promise<void> {
    const { ports, hostAddress, net } = this.needs.config;
    if (net.tlsPorts.length > 0 && this.certificates.fingerprint === undefined) {
      throw new ListenError('A TLS port needs a key and its certificate: see --tls-key and --tls-cert.');
    }
    if (net.proxiedPorts.length > 0 && net.trustedProxies.length === 0) {
      throw new ListenError(
        'The PROXY protocol needs the address of the proxy: see trusted_proxies or --trusted-proxy.',
      );
    }
    const at = (
      kind: PortKind,
      places: readonly ListenAddress[],
      usual = hostAddress,
    ): { kind: PortKind; place: Place }[] =>
      places.map(({ port, address = usual }) => ({ kind, place: { port, address } }));
    await this.sockets.listen([
      ...at('telnet', ports),
      ...net.inheritedSockets.map((place) => ({ kind: 'telnet' as const, place })),
      ...at('tls', net.tlsPorts),
      ...at('web', net.webPorts),
      ...at('binary', net.binaryPorts, LOOPBACK),
    ]);
  }

  /** The transport of a connection from a snapshot. Without its line, nothing passes through it. */
  revive({ line: id, peer, unparsed }: SavedConnection): Transport {
    const line = id === undefined ? undefined : this.exchange.claim(id);
    if (line) return this.sockets.revive(line, peer, unparsed);
    return { receiver: DEAF, backlog: 0, write() {}, pause() {}, resume() {}, close() {} };
  }

  /** The transport of a client whose world has crashed. */
  rescue(line: Line, peer: Peer): Transport {
    return this.sockets.revive(line, peer);
  }

  /** As in LDMud, a UDP port that is taken is no reason to stop: any free one serves. */
  async openUdp(): Promise<void> {
    const { config, log } = this.needs;
    if (config.udpPort < 0 || this.udp) return;
    const openPort = this.needs.exchange?.openUdp ?? UdpPort.open;
    const open = (port: number): Promise<Udp> =>
      openPort(port, config.hostAddress, (...datagram) => this.receive(...datagram));
    try {
      this.udp = await open(config.udpPort).catch(() => open(0));
    } catch (error) {
      throw new ListenError(`Cannot open the UDP port ${config.udpPort}: ${(error as Error).message}.`);
    }
    if (config.udpPort > 0 && this.udp.port !== config.udpPort)
      log.notice(`UDP port ${config.udpPort} is not free; using ${this.udp.port}.`);
  }

  /** False if the datagram cannot be sent at all, or too many wait already. */
  sendUdp(data: Buffer, host: string, port: number): boolean {
    const { udp, udpLane } = this;
    if (!udp || !canSend(this.needs.config.hostAddress, data, host, port) || udpLane?.excess) return false;
    if (udpLane) udpLane.pass(data.length, () => this.udp?.send(data, host, port));
    else udp.send(data, host, port);
    return true;
  }

  /** Starts a connection for the object, whose `logon()` will hear how it went. Gives an NC_ code. */
  connect(object: LpcObject, host: string, port: number): number {
    if (!/^[\w.:%-]{1,255}$/.test(host)) return NC_EUNKNOWNHOST;
    if (port < 1 || port > 65_535) return NC_ENOCONNECT;
    if (this.exchange.connecting >= MOST_PENDING_CONNECTS) return NC_EMCONN;
    const settle = (): unknown => this.callers.splice(this.callers.indexOf(object), 1);
    this.callers.push(object);
    this.sockets.connect(
      host,
      port,
      (transport, peer) => (settle(), this.needs.adopt(object, transport, peer, host)),
      () => (settle(), this.refuse(object)),
    );
    return NC_SUCCESS;
  }

  get isBusy(): boolean {
    return this.callers.length > 0 || this.exchange.isBusy;
  }

  saveState(): { callers: LpcObject[] } {
    return { callers: this.callers };
  }

  restoreState({ callers }: { callers: LpcObject[] }): void {
    this.callers = callers;
  }

  resume(): void {
    for (const object of this.callers.splice(0)) this.refuse(object);
  }

  close(): Promise<void> {
    this.udp?.close();
    this.udp = undefined;
    return this.sockets.close();
  }

  private receive(data: Buffer, address: string, port: number): void {
    const { evaluator, master } = this.needs;
    evaluator.evaluate(() => master.apply('receive_udp', [plainAddress(address), Bytes.from(data), port]));
  }

  private refuse(caller: LpcObject): void {
    const { ending, evaluator } = this.needs;
    if (!ending.isShuttingDown) evaluator.evaluate(() => apply(caller, 'logon', [-1], 'driver'));
  }
}
