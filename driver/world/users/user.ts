/** A connection together with the object that has it now. `exec()` changes the object and keeps the rest. */
import { H_MSG_DISCARDED } from '../../constants/driver-hook.ts';
import { INPUT_NOECHO } from '../../constants/input-to.ts';
import { Connection } from '../../net/connection.ts';
import type { ConnectionHandler } from '../../net/connection.ts';
import type { Input } from '../../net/input.ts';
import type { Peer, Transport } from '../../net/transport.ts';
import { apply } from '../../runtime/calls.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { UTF8 } from '../../values/encoding.ts';
import { Bytes } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { World } from '../world.ts';
import { InputStack } from './input-stack.ts';
import { Negotiator } from './negotiator.ts';
import { Prompter } from './prompter.ts';

const STANDARD_LOSS_NOTICE = '\n*** Text lost in transmission ***\n';

export class User implements ConnectionHandler {
  readonly connection: Connection;
  readonly negotiator: Negotiator;
  readonly prompter: Prompter;
  readonly inputs = new InputStack();
  /** `leaving` lasts from `remove_interactive()` until the master is told, and `parting` while it is. */
  state: 'present' | 'leaving' | 'parting' | 'gone' = 'present';
  /** A string, a closure, or 0 for the default. */
  prompt: Value = 0;
  snooper: LpcObject | undefined = undefined;
  /** Commands a second; -1 for any number. */
  maxCommands = -1;
  /** As the mudlib has set it. Node.js cannot change it. */
  socketBufferSize = 65_536;
  /** The world's time at the last input. */
  lastInput: number;
  /** The name under which `net_connect()` reached the peer. */
  hostName: string | undefined = undefined;
  /** Runs when the TLS handshake is decided, with its result. */
  afterHandshake: ((result: number) => void) | undefined = undefined;
  private commandsThisSecond = 0;
  private pauses = 0;

  constructor(
    private readonly world: World,
    public object: LpcObject,
    /** Its place in the result of `users()`. */
    readonly slot: number,
    transport: Transport,
    peer: Peer,
  ) {
    const { defaults, turns } = world.users;
    const encoding = peer.kind === 'websocket' ? UTF8 : defaults.encoding;
    this.connection = new Connection(transport, peer, this, turns, world.config.net, encoding);
    if (world.store) this.connection.obey(world.store.hold);
    this.connection.maxWriteBuffer = defaults.maxWriteBuffer;
    this.negotiator = new Negotiator(world, this);
    this.prompter = new Prompter(world, this);
    this.negotiator.isEnabled = !this.connection.isBinary;
    this.lastInput = Math.floor(world.clock.now() / 1000);
  }

  get isHandshaking(): boolean {
    return this.connection.tls?.state === 'handshake';
  }

  private get takesPrompt(): boolean {
    return this.state === 'present' && this.pauses === 0 && !this.isHandshaking && !this.connection.isBinary;
  }

  /** An evaluation with this user as `this_player()` and `this_interactive()`. */
  evaluate<Result>(action: () => Result): Result | undefined {
    const { connection, object } = this;
    const run = (): Result => {
      // Even if it prints nothing, the next prompt tells that it is done.
      connection.lane?.touch();
      return action();
    };
    return this.world.evaluate(run, { player: object, interactive: object });
  }

  /** Runs `action`. Unless it fails, whoever is `this_player()` at its end gets a prompt. */
  respond(action: () => unknown): void {
    const player = this.evaluate(() => {
      action();
      return vm.player;
    });
    // While a password is being checked, it is open whether another must be hidden.
    if (
      this.state === 'present' &&
      this.pauses === 0 &&
      this.negotiator.mode !== (this.inputs.top?.flags ?? 0)
    )
      this.evaluate(() => this.followInputs());
    this.connection.input.allowsEscape = this.inputs.bangTaker === undefined;
    const user = player === this.object ? this : this.world.users.userOf(player);
    if (user?.takesPrompt) user.evaluate(() => user.prompter.show());
  }

  /** Holds input and prompts back until `resume()` has been called as often. */
  pause(): void {
    this.pauses++;
    this.connection.setHeld(true);
  }

  resume(): void {
    if (--this.pauses === 0) this.connection.setHeld(false);
  }

  /** Sets the connection's modes for the handler that is on top of the stack. */
  followInputs(): void {
    this.connection.input.allowsEscape = this.inputs.bangTaker === undefined;
    this.negotiator.setMode(this.inputs.top?.flags ?? 0);
  }

  /** Sends text to the client, and shows it to a snooper. */
  write(text: string): void {
    if (this.state === 'leaving') return;
    this.connection.writeText(this.prompter.pass(text));
    if (this.snooper) this.world.messages.tellSnooper(this.snooper, '%', text);
  }

  onInput(input: Input): void {
    if (this.world.isShuttingDown) return;
    if (typeof input === 'string') {
      this.world.activate();
      this.countCommand();
      if (this.connection.isBinary)
        this.evaluate(() => apply(this.object, 'receive_binary', [new Bytes(input)], 'driver'));
      else this.takeLine(input);
    } else if (input.kind === 'echo') {
      this.connection.writeText(input.text);
    } else if (input.kind === 'overflow') {
      this.prompter.leave();
      const complaint = `A line of more than ${this.world.config.net.maxLine} bytes was ignored.`;
      if (this.negotiator.isEnabled) this.respond(() => this.write(`${complaint}\n`));
      else this.world.log.notice(`${this.object.name}: ${complaint}`);
    } else {
      this.negotiator.receive(input);
    }
  }

  onEnd(): void {
    this.world.users.disconnect(this);
  }

  onTurnEnd(): void {
    if (this.prompter.repeats && this.takesPrompt && !this.world.isShuttingDown) this.prompter.repeat();
  }

  onRoomAfterLoss(): void {
    const { object, world } = this;
    const notice =
      world.hooks.get(H_MSG_DISCARDED) === 0
        ? STANDARD_LOSS_NOTICE
        : world.evaluate(() => world.hooks.text(H_MSG_DISCARDED, object, [object]), { player: object });
    if (notice)
      this.connection.writeBytes(this.connection.format.codec.encodeLeniently(notice).toString('latin1'));
  }

  onFault(error: unknown): void {
    const details = error instanceof Error ? error.stack : String(error);
    this.world.log.notice(`Driver bug on the connection of ${this.object.name}: ${details}`);
  }

  private countCommand(): void {
    const { clock, time } = this.world;
    if (time !== this.lastInput) this.commandsThisSecond = 0;
    this.lastInput = time;
    if (++this.commandsThisSecond < this.maxCommands || this.maxCommands < 0) return;
    this.connection.setHeld(true);
    clock.after((time + 1) * 1000 - clock.now(), () => this.connection.setHeld(this.pauses > 0));
  }

  private takeLine(line: string): void {
    const guessed = this.connection.input.line.takeGuess();
    this.prompter.leave();
    if (guessed) this.evaluate(() => apply(this.object, 'encoding_guessed', [guessed.name], 'driver'));
    this.respond(() => this.dispatch(line));
  }

  private dispatch(line: string): void {
    const { inputs, snooper, world } = this;
    const isHidden = (this.negotiator.mode & INPUT_NOECHO) !== 0;
    if (snooper && !isHidden) world.messages.tellSnooper(snooper, `% ${line}\n`);
    if (this.state !== 'present') return;
    const isEscaped = line.length > 1 && line[0] === '!';
    const handler = isEscaped ? inputs.bangTaker : inputs.top;
    if (handler) {
      if (handler.isForOneLine) inputs.remove(handler);
      return handler.receive(line);
    }
    if (isEscaped && isHidden) this.write('\n');
    world.commands.execute(isEscaped ? line.slice(1) : line, this.object);
  }
}
