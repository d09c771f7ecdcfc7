/** What a test can do that a game cannot: be a client, move the clock, and act as another object. */
import type { TestPowers } from '../efuns/testing.ts';
import { apply } from '../runtime/calls.ts';
import type { LpcObject } from '../runtime/object.ts';
import { vm } from '../runtime/vm.ts';
import { raise } from '../values/error.ts';
import type { LpcError } from '../values/error.ts';
import type { Value } from '../values/value.ts';
import type { ManualClock } from '../world/time/clock.ts';
import type { World } from '../world/world.ts';
import { stepAside } from './aside.ts';
import { ScriptedClient } from './client.ts';
import type { Transcript } from './transcript.ts';

const FIRST_CLIENT_PORT = 50_000;

class Overtime extends Error {}

export class Powers implements TestPowers {
  /** Those that the game has had, and that the test has not taken. */
  readonly errors: LpcError[] = [];
  /** What is to run between two evaluations. */
  readonly jobs: (() => void)[] = [];
  /** Whether the running evaluation is that of a test. */
  isInTest = false;
  private deadline = Infinity;
  private allowedSeconds = Infinity;
  private readonly clients: ScriptedClient[] = [];

  constructor(
    private readonly world: Pick<World, 'ending' | 'evaluator' | 'loader' | 'users'>,
    private readonly clock: ManualClock,
    private readonly transcript: Transcript,
  ) {
    // Turns are taken in `settle()`.
    world.users.turns.stop();
  }

  limitTo(seconds: number): void {
    this.allowedSeconds = seconds;
    this.deadline = performance.now() + seconds * 1000;
  }

  connect(): number {
    const { clients, transcript, world } = this;
    const number = clients.length + 1;
    const client = new ScriptedClient((text, isTyped) =>
      transcript.add(isTyped ? `${text}\n` : text, number),
    );
    const [localPort = 0] = world.users.ports;
    this.letGameRun('scripted_connect', () => {
      clients.push(client);
      world.users.welcome(client, {
        address: '127.0.0.1',
        port: FIRST_CLIENT_PORT + number,
        localPort,
        kind: 'accepted',
      });
    });
    return number;
  }

  type(number: number, line: string): string {
    const client = this.clientAt(number, 'scripted_type');
    if (client.isClosed) raise('scripted_type(): the connection is closed.');
    this.letGameRun('scripted_type', () => {
      client.type(line);
      this.settle();
      // The mudlib may allow only so many commands in a second.
      if (!client.isClosed && client.connection?.input.queued) this.pass(1);
    });
    return client.hear();
  }

  hear(number: number): string {
    const client = this.clientAt(number, 'scripted_hear');
    this.letGameRun('scripted_hear');
    return client.hear();
  }

  userOf(number: number): LpcObject | undefined {
    const { connection } = this.clientAt(number, 'scripted_user');
    return this.world.users.connected().find((user) => user.connection === connection)?.object;
  }

  disconnect(number: number): void {
    const client = this.clientAt(number, 'scripted_disconnect');
    this.letGameRun('scripted_disconnect', () => client.receiver.onEnd());
  }

  advance(seconds: number): void {
    if (seconds < 0) raise('Bad arg 1 to advance_clock(): the clock cannot go back.');
    if (this.world.ending.isShuttingDown) raise('advance_clock(): the game has shut down.');
    this.letGameRun('advance_clock', () => this.pass(seconds));
  }

  callAs(caller: LpcObject, target: LpcObject | string, name: string, args: readonly Value[]): Value {
    return vm.as(caller, () => {
      const object = typeof target === 'string' ? this.world.loader.require(target, 'call_as') : target;
      const method =
        object.program.root.method(name) ?? raise(`call_as(): /${object.name} has no ${name}().`);
      return apply(object, name, args, 'driver') ?? vm.as(object, () => method.target.invoke(object, args));
    });
  }

  takeErrors(): string[] {
    return this.errors.splice(0).map(({ message }) => message);
  }

  /** Between evaluations. */
  pass(seconds: number): void {
    this.clock.advance(seconds, () => this.settle());
  }

  /** Runs all that the event loop would before any more time passes. */
  settle(): void {
    const { clients, jobs, world } = this;
    const progress = (): number =>
      clients.reduce((sum, { connection }) => sum - (connection?.input.queued ?? 0), world.evaluator.count);
    // A connection that ends takes one turn in which nothing is seen to happen.
    for (let idleTurns = 0; idleTurns < 2;) {
      const before = progress();
      if (performance.now() > this.deadline) throw new Overtime();
      for (const job of jobs.splice(0)) if (!world.ending.isShuttingDown) job();
      for (const { connection, isClosed } of clients) if (!isClosed) connection?.takeTurn();
      world.users.turns.flushAll();
      idleTurns = progress() === before ? idleTurns + 1 : 0;
    }
  }

  private letGameRun(efun: string, action?: () => void): void {
    if (!this.isInTest) raise(`${efun}() is for a test itself, not for a command, a timer or the boot.`);
    this.isInTest = false;
    try {
      stepAside(this.world.evaluator, () => {
        // Commits what the test has changed so far.
        this.world.evaluator.evaluate(() => {});
        this.settle();
        action?.();
        this.settle();
      });
    } catch (error) {
      if (!(error instanceof Overtime)) throw error;
      raise(`The test has taken more than ${this.allowedSeconds} seconds. See --timeout.`);
    } finally {
      this.isInTest = true;
    }
  }

  private clientAt(number: number, efun: string): ScriptedClient {
    return this.clients[number - 1] ?? raise(`Bad arg 1 to ${efun}(): there is no client ${number}.`);
  }
}
