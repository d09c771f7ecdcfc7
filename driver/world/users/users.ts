/**
 * The objects that have a connection.
 *
 * A new connection belongs to the master while its `connect()` runs, and then to the object that it gave.
 * It ends at once when its object is destructed. When the client leaves or `remove_interactive()` is called,
 * it ends between two evaluations, after the master's `disconnect()`.
 */
import type { Peer, Transport } from '../../net/transport.ts';
import { Turns } from '../../net/turns.ts';
import { apply } from '../../runtime/calls.ts';
import { protect } from '../../runtime/catch.ts';
import { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { findEncoding } from '../../values/encoding.ts';
import type { Encoding } from '../../values/encoding.ts';
import type { Commands } from '../commands/commands.ts';
import type { WorldConfig } from '../config.ts';
import type { Master } from '../master/master.ts';
import type { Log } from '../monitoring/log.ts';
import type { HostNames } from '../outside/host-names.ts';
import type { WorldStore } from '../outside/world-store.ts';
import type { Ending } from '../running/ending.ts';
import type { Evaluator } from '../running/evaluator.ts';
import type { Network } from './network.ts';
import { Snoops } from './snoops.ts';
import { TlsControl } from './tls-control.ts';
import type { Roster, User, UserDefaults } from './user.ts';

export interface UsersNeeds {
  readonly config: Pick<WorldConfig, 'net' | 'ports' | 'udpPort'>;
  readonly log: Pick<Log, 'notice'>;
  readonly evaluator: Pick<Evaluator, 'evaluate'>;
  readonly master: Pick<Master, 'apply' | 'object' | 'verdict'>;
  readonly ending: Pick<Ending, 'isShuttingDown'>;
  readonly commands: Pick<Commands, 'modifierOf' | 'setModifier'>;
  readonly hostNames: Pick<HostNames, 'lookUp'>;
  readonly network: Network;
  readonly store: Pick<WorldStore, 'close'> | undefined;
  readonly newUser: (
    roster: Roster,
    object: LpcObject,
    slot: number,
    transport: Transport,
    peer: Peer,
  ) => User;
}

export class Users implements Roster {
  readonly turns = new Turns();
  readonly stats = this.turns.traffic;
  readonly snoops = new Snoops();
  readonly network: Network;
  readonly tls: TlsControl;
  readonly defaults: UserDefaults;
  private readonly byObject = new Map<LpcObject, User>();
  private readonly slots: (User | undefined)[] = [];
  private firstFreeSlot = 0;

  constructor(private readonly needs: UsersNeeds) {
    this.network = needs.network;
    this.tls = new TlsControl(needs.config.net, this.network.certificates);
    this.defaults = {
      encoding: findEncoding('ISO-8859-1//TRANSLIT') as Encoding,
      maxWriteBuffer: needs.config.net.maxWriteBuffer,
      protocols: 0,
    };
  }

  /** The ports for clients, telnet's first. Before they are open, those of the configuration. */
  get ports(): number[] {
    const { ports, net } = this.needs.config;
    const { openPorts } = this.network;
    return (
      openPorts.length ? openPorts : [...ports, ...net.tlsPorts, ...net.webPorts, ...net.binaryPorts]
    ).map(({ port }) => port);
  }

  get udpPort(): number {
    return this.network.udp?.port ?? this.needs.config.udpPort;
  }

  get count(): number {
    return this.byObject.size;
  }

  /** Opens the configured ports. Rejects with a ListenError. */
  async listen(): Promise<void> {
    await this.network.openUdp();
    await this.network.listen();
  }

  /** Hands the remaining users to the master's `remove_player()`, then closes all connections and ports. */
  close(): Promise<void> {
    const { evaluator, master, store } = this.needs;
    for (const user of this.slots) {
      if (!user) continue;
      evaluator.evaluate(() => master.apply('remove_player', [user.object]), { player: user.object });
      evaluator.evaluate(() => this.release(user));
    }
    // Output that waits for the store must leave before the sockets close.
    return store ? store.close().finally(() => this.network.close()) : this.network.close();
  }

  all(): LpcObject[] {
    return this.slots.flatMap((user) => user?.object ?? []);
  }

  connected(): User[] {
    return this.slots.filter((user) => user !== undefined);
  }

  holderOf(object: LpcObject): User | undefined {
    return this.byObject.get(object);
  }

  /** Like `holderOf`, but undefined once `remove_interactive()` was called. */
  userOf(object: unknown): User | undefined {
    const user = this.byObject.get(object as LpcObject);
    return user?.state === 'leaving' ? undefined : user;
  }

  /** Whether text for the object goes to a connection. */
  isInteractive(object: LpcObject): boolean {
    return this.byObject.has(object);
  }

  /** Writes to the object's connection, without asking its `catch_tell()`. */
  tell(object: LpcObject, text: string): void {
    this.byObject.get(object)?.write(text);
  }

  /** Call for every object just before it is marked as destructed. */
  onDestruct(object: LpcObject): void {
    this.snoops.stop(object);
    const user = object.onceInteractive ? this.byObject.get(object) : undefined;
    if (user) this.release(user);
  }

  /** Takes a client that has come in on one of the ports, or whose world has crashed. */
  welcome(transport: Transport, peer: Peer, compressionOption = 0): void {
    const { ending, evaluator, log, master } = this.needs;
    const greeter = ending.isShuttingDown ? undefined : evaluator.evaluate(() => master.object);
    if (!greeter) return transport.close();
    const user = this.bind(greeter, transport, peer);
    if (compressionOption) user.connection.continueCompression(compressionOption);
    user.connection.leaveFarewell();
    const { isBinary } = user.connection;
    const name = isBinary ? 'connect_binary' : 'connect';
    const object = user.evaluate(() => master.apply(name, isBinary ? [peer.localPort] : []));
    if (user.state !== 'present') return;
    if (!(object instanceof LpcObject) || object.destructed || (this.byObject.get(object) ?? user) !== user) {
      log.notice(`The master's ${name}() gave no object that could take the connection.`);
      return this.disconnect(user);
    }
    this.move(user, object);
    if (isBinary) return this.admitBinary(user);
    const start = (): void => {
      user.negotiator.offer(this.defaults.protocols | (user.negotiator.protocols?.offered ?? 0));
      this.logOn(user);
    };
    if (user.isHandshaking) user.afterHandshake ??= start;
    else start();
  }

  /** Takes a connection that `net_connect()` has made. */
  adopt(object: LpcObject, transport: Transport, peer: Peer, hostName: string): void {
    const previous = this.byObject.get(object);
    if (previous) this.disconnect(previous);
    if (object.destructed || this.needs.ending.isShuttingDown) return transport.close();
    const user = this.bind(object, transport, peer);
    user.hostName = hostName;
    this.logOn(user);
  }

  /** Gives the connection of `from` to `to`, and that of `to`, if it has one, to `from`. */
  exec(to: LpcObject, user: User): void {
    const from = user.object;
    const other = this.byObject.get(to);
    const { commands } = this.needs;
    const moved = (other ? [user, other] : [user]).map((mover) => {
      const carried = {
        victim: this.snoops.victimOf(mover.object),
        modifier: commands.modifierOf(mover.object),
      };
      this.snoops.stop(mover.object);
      commands.setModifier(mover.object, undefined);
      return { mover, ...carried };
    });
    this.move(user, to);
    if (other) this.move(other, from);
    for (const { mover, victim, modifier } of moved) {
      commands.setModifier(mover.object, modifier);
      // Starting the snoop again also breaks a circle that the move has closed.
      const watched = victim ?? this.snoops.victimOf(mover.object);
      this.snoops.stop(mover.object);
      if (watched) this.snoops.start(mover.object, watched);
    }
    const swapped = (object: LpcObject | undefined): LpcObject | undefined =>
      object === from ? to : object === to ? from : object;
    vm.player = swapped(vm.player);
    vm.interactive = swapped(vm.interactive);
  }

  /** What `remove_interactive()` does. */
  remove(user: User): void {
    if (user.state !== 'present') return;
    user.state = 'leaving';
    user.connection.hangUp();
  }

  /** Takes the connection from its object, without telling the master. */
  surrender(user: User): { transport: Transport; unread: Buffer } {
    const surrendered = user.connection.surrender();
    this.release(user);
    return surrendered;
  }

  /** Tells the master that the connection is lost, and closes it. */
  disconnect(user: User): void {
    const { evaluator, master } = this.needs;
    if (user.state === 'gone' || user.state === 'parting') return;
    user.state = 'parting';
    evaluator.evaluate(() => this.abandonInputs(user));
    evaluator.evaluate(() => {
      if (!user.object.destructed)
        master.apply('disconnect', [user.object, user.connection.input.takeRemainder()]);
      this.release(user);
    });
  }

  private bind(object: LpcObject, transport: Transport, peer: Peer): User {
    const previous = this.byObject.get(object);
    if (previous) this.disconnect(previous);
    while (this.slots[this.firstFreeSlot]) this.firstFreeSlot++;
    this.needs.hostNames.lookUp(peer);
    return this.seat(object, this.firstFreeSlot, transport, peer);
  }

  /** Enters a user in a free slot, and runs no LPC. */
  seat(object: LpcObject, slot: number, transport: Transport, peer: Peer): User {
    const user = this.needs.newUser(this, object, slot, transport, peer);
    this.slots[slot] = user;
    this.move(user, object);
    return user;
  }

  private move(user: User, object: LpcObject): void {
    if (this.byObject.get(user.object) === user) this.byObject.delete(user.object);
    user.object = object;
    object.onceInteractive = true;
    this.byObject.set(object, user);
  }

  private admitBinary(user: User): void {
    const { master, log } = this.needs;
    const { object, connection } = user;
    if (user.evaluate(() => master.verdict('binary_port', object, [connection.peer.localPort]))) {
      if (user.state === 'present') this.logOn(user);
      return;
    }
    log.notice(`The master does not let ${object.name} serve a binary port.`);
    this.disconnect(user);
  }

  private logOn(user: User): void {
    user.respond(() => {
      const { object } = user;
      if (vm.as(object, () => apply(object, 'logon', [], 'driver')) !== undefined) return;
      this.needs.log.notice(`${object.name} got a connection, and has no logon().`);
    });
  }

  private abandonInputs(user: User): void {
    for (const handler of user.inputs.handlers.splice(0).reverse()) protect(() => handler.abandon());
  }

  private release(user: User): void {
    this.abandonInputs(user);
    if (user.state === 'gone') return;
    user.state = 'gone';
    if (user.snooper) this.snoops.stop(user.snooper);
    this.snoops.stop(user.object);
    this.needs.commands.setModifier(user.object, undefined);
    this.byObject.delete(user.object);
    this.slots[user.slot] = undefined;
    this.firstFreeSlot = Math.min(this.firstFreeSlot, user.slot);
    user.connection.close();
  }
}
