/** A connection together with the object that has it now. `exec()` changes the object and keeps the rest. */
import { H_MSG_DISCARDED } from '../../constants/driver-hook.ts';
import { INPUT_NOECHO } from '../../constants/input-to.ts';
import { Connection } from '../../net/connection.ts';
import type { ConnectionHandler } from '../../net/connection.ts';
import type { Input } from '../../net/input.ts';
import type { OutputHold } from '../../net/output-hold.ts';
import type { Peer, Transport } from '../../net/transport.ts';
import type { Turns } from '../../net/turns.ts';
import { apply } from '../../runtime/calls.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { UTF8 } from '../../values/encoding.ts';
import type { Encoding } from '../../values/encoding.ts';
import { Bytes } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { Commands } from '../commands/commands.ts';
import type { WorldConfig } from '../config.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Log } from '../monitoring/log.ts';
import type { Ending } from '../running/ending.ts';
import type { Evaluator } from '../running/evaluator.ts';
import type { Clock } from '../time/clock.ts';
import { InputStack } from './input-stack.ts';
import type { Messages } from './messages.ts';
import { Negotiator } from './negotiator.ts';
import type { NegotiatorNeeds } from './negotiator.ts';
import { Prompter } from './prompter.ts';

const STANDARD_LOSS_NOTICE = '\n*** Text lost in transmission ***\n';

/** What `configure_interactive(0, ...)` sets for new connections. */
export interface UserDefaults {
  encoding: Encoding;
  maxWriteBuffer: number;
  protocols: number;
}

/** All users, as one of them sees them. */
export interface Roster {
  readonly defaults: Readonly<UserDefaults>;
  readonly turns: Turns;
  userOf(object: unknown): User | undefined;
  disconnect(user: User): void;
}

export interface UserNeeds {
  readonly config: Pick<WorldConfig, 'net'>;
  readonly clock: Pick<Clock, 'after' | 'now'>;
  readonly log: Pick<Log, 'notice'>;
  readonly hooks: Pick<Hooks, 'call' | 'get' | 'text'>;
  readonly evaluator: Pick<Evaluator, 'activate' | 'evaluate' | 'time'>;
  readonly ending: Pick<Ending, 'isShuttingDown'>;
  readonly messages: Pick<Messages, 'tell' | 'tellSnooper'>;
  readonly commands: Pick<Commands, 'execute'>;
  /** Where output waits for the store, if there is one. */
  readonly hold: OutputHold | undefined;
  readonly serverStatus: NegotiatorNeeds['serverStatus'];
}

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
    private readonly needs: UserNeeds,
    private readonly roster: Roster,
    public object: LpcObject,
    /** Its place in the result of `users()`. */
    readonly slot: number,
    transport: Transport,
    peer: Peer,
  ) {
    const { defaults, turns } = roster;
    const encoding = peer.kind === 'websocket' ? UTF8 : defaults.encoding;
    this.connection = new Connection(transport, peer, this, turns, needs.config.net, encoding);
    if (needs.hold) this.connection.obey(needs.hold);
    this.connection.maxWriteBuffer = defaults.maxWriteBuffer;
    this.negotiator = new Negotiator(needs, this);
    this.prompter = new Prompter(needs, this);
    this.negotiator.isEnabled = !this.connection.isBinary;
    this.lastInput = Math.floor(needs.clock.now() / 1000);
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
    return this.needs.evaluator.evaluate(run, { player: object, interactive: object });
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
    const user = player === this.object ? this : this.roster.userOf(player);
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
    if (this.snooper) this.needs.messages.tellSnooper(this.snooper, '%', text);
  }

  onInput(input: Input): void {
    if (this.needs.ending.isShuttingDown) return;
    if (typeof input === 'string') {
      this.needs.evaluator.activate();
      this.countCommand();
      if (this.connection.isBinary)
        this.evaluate(() => apply(this.object, 'receive_binary', [new Bytes(input)], 'driver'));
      else this.takeLine(input);
    } else if (input.kind === 'echo') {
      this.connection.writeText(input.text);
    } else if (input.kind === 'overflow') {
      this.prompter.leave();
      const complaint = `A line of more than ${this.needs.config.net.maxLine} bytes was ignored.`;
      if (this.negotiator.isEnabled) this.respond(() => this.write(`${complaint}\n`));
      else this.needs.log.notice(`${this.object.name}: ${complaint}`);
    } else {
      this.negotiator.receive(input);
    }
  }

  onEnd(): void {
    this.roster.disconnect(this);
  }

  onTurnEnd(): void {
    if (this.prompter.repeats && this.takesPrompt && !this.needs.ending.isShuttingDown)
      this.prompter.repeat();
  }

  onRoomAfterLoss(): void {
    const { object } = this;
    const { evaluator, hooks } = this.needs;
    const notice =
      hooks.get(H_MSG_DISCARDED) === 0
        ? STANDARD_LOSS_NOTICE
        : evaluator.evaluate(() => hooks.text(H_MSG_DISCARDED, object, [object]), { player: object });
    if (notice)
      this.connection.writeBytes(this.connection.format.codec.encodeLeniently(notice).toString('latin1'));
  }

  onFault(error: unknown): void {
    const details = error instanceof Error ? error.stack : String(error);
    this.needs.log.notice(`Driver bug on the connection of ${this.object.name}: ${details}`);
  }

  private countCommand(): void {
    const { clock, evaluator } = this.needs;
    const { time } = evaluator;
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
    const { inputs, snooper } = this;
    const { commands, messages } = this.needs;
    const isHidden = (this.negotiator.mode & INPUT_NOECHO) !== 0;
    if (snooper && !isHidden) messages.tellSnooper(snooper, `% ${line}\n`);
    if (this.state !== 'present') return;
    const isEscaped = line.length > 1 && line[0] === '!';
    const handler = isEscaped ? inputs.bangTaker : inputs.top;
    if (handler) {
      if (handler.isForOneLine) inputs.remove(handler);
      return handler.receive(line);
    }
    if (isEscaped && isHidden) this.write('\n');
    commands.execute(isEscaped ? line.slice(1) : line, this.object);
  }
}
