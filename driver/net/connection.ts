/**
 * One client: its input, read a command a turn, and its output, gathered until the turn ends.
 *
 * Both directions are bounded. Input beyond the limit stays in the client's socket. Output that a client
 * does not take is kept up to the limit; later messages are dropped whole until the backlog is gone.
 */
import { IAC, SB, SE, TELOPT_COMPRESS, WILL } from '../constants/telnet.ts';
import { Compressor } from './compressor.ts';
import type { NetConfig } from './config.ts';
import { InputReader } from './input.ts';
import type { Input } from './input.ts';
import { HeldTransport } from './output-hold.ts';
import type { Lane, OutputHold } from './output-hold.ts';
import { TelnetOptions } from './options/telnet-options.ts';
import { negotiation, subnegotiation } from './telnet-parser.ts';
import { TextFormat } from './text-format.ts';
import type { Codec } from './text-format.ts';
import { TlsTransport } from './tls-transport.ts';
import type { TlsSetup } from './tls-transport.ts';
import { asBuffer } from './transport.ts';
import type { Peer, Receiver, Transport, WireData } from './transport.ts';
import type { Turns, TurnTaker } from './turns.ts';

export interface ConnectionHandler {
  onInput(input: Input): void;
  /** The client has gone and its input is used up, or `hangUp()` was called. Must call `close()`. */
  onEnd(): void;
  /** Messages were dropped, and now there is room again. */
  onRoomAfterLoss(): void;
  /** The turn is about to end, and what is written now still leaves with it. */
  onTurnEnd(): void;
  onFault(error: unknown): void;
}

/** Output is written before the turn ends once this much has gathered. */
const LARGEST_GATHERING = 32_768;
const TELNET_EVENTS_PER_TURN = 32;
/** How long a typed line waits for the end of a subnegotiation. */
const PATIENCE_MILLISECONDS = 2000;

export class Connection implements Receiver, TurnTaker {
  isWaiting = false;
  isDirty = false;
  readonly input: InputReader;
  readonly format: TextFormat;
  readonly options = new TelnetOptions(this);
  maxWriteBuffer: number;
  tls: TlsTransport | undefined = undefined;
  compressor: Compressor | undefined = undefined;
  /** The telnet option under which compression runs, or 0. */
  compressionOption = 0;
  /** Where output waits for the store, if there is one. */
  lane: Lane | undefined = undefined;

  private gathered = '';
  private state: 'open' | 'client gone' | 'hanging up' | 'closed' = 'open';
  private isPaused = false;
  private isHeld = false;
  private hasLostOutput = false;
  private patience: NodeJS.Timeout | 'used up' | undefined = undefined;

  constructor(
    private transport: Transport,
    readonly peer: Peer,
    private readonly handler: ConnectionHandler,
    private readonly turns: Turns,
    private readonly config: NetConfig,
    codec: Codec,
  ) {
    this.input = new InputReader(config, codec);
    this.format = new TextFormat(codec);
    this.input.isRaw = this.isBinary;
    this.maxWriteBuffer = config.maxWriteBuffer;
    if (transport instanceof TlsTransport) this.tls = transport;
    transport.receiver = this;
  }

  /** A binary connection carries no text and no telnet. */
  get isBinary(): boolean {
    return this.peer.kind === 'binary';
  }

  obey(hold: OutputHold): void {
    const held = (this.transport = new HeldTransport(this.transport, hold));
    this.lane = held.lane;
  }

  setCodec(codec: Codec): void {
    this.format.codec = codec;
    this.input.line.setCodec(codec);
  }

  onData(data: Buffer): void {
    const { traffic } = this.turns;
    traffic.packetsIn++;
    traffic.bytesIn += data.length;
    this.input.push(data);
    if (this.input.queued > this.config.maxQueuedInput) this.setPaused(true);
    this.turns.serveSoon(this);
  }

  onEnd(): void {
    if (this.state === 'open') this.state = 'client gone';
    this.turns.serveSoon(this);
  }

  /** While it is held, input waits. */
  setHeld(isHeld: boolean): void {
    this.isHeld = isHeld;
    if (!isHeld) this.turns.serveSoon(this);
  }

  takeTurn(): void {
    if (this.state === 'hanging up') return this.handler.onEnd();
    for (let events = 0; events < TELNET_EVENTS_PER_TURN; events++) {
      if (this.isHeld || !this.isReading) return;
      const input = this.input.next();
      if (input === undefined) break;
      this.handler.onInput(input);
      if (typeof input === 'string') break;
    }
    if (this.patience || this.input.isStuck) this.freeStuckLines();
    if (this.input.queued > 0) this.turns.serveSoon(this);
    else if (this.state === 'client gone') this.hangUp();
    if (this.input.queued <= this.config.maxQueuedInput) this.setPaused(false);
  }

  finishTurn(): void {
    this.handler.onTurnEnd();
  }

  private freeStuckLines(): void {
    const { input, patience } = this;
    if (input.isStuck && patience !== 'used up' && this.state === 'open') {
      this.patience ??= setTimeout(() => {
        this.patience = 'used up';
        this.turns.serveSoon(this);
      }, PATIENCE_MILLISECONDS).unref();
      return;
    }
    if (patience !== 'used up') clearTimeout(patience);
    this.patience = undefined;
    const event = input.isStuck && input.unstick();
    if (event) this.handler.onInput(event);
  }

  private get isReading(): boolean {
    return this.state === 'open' || this.state === 'client gone';
  }

  private setPaused(isPaused: boolean): void {
    if (isPaused === this.isPaused) return;
    this.isPaused = isPaused;
    if (isPaused) this.transport.pause();
    else this.transport.resume();
  }

  writeText(text: string): void {
    this.turns.traffic.messagesOut++;
    if (!this.hasLostOutput && !this.isBinary) this.writeBytes(this.format.toBytes(text));
  }

  /** `bytes` has one byte to a character. False if they were dropped. */
  writeBytes(bytes: string): boolean {
    if (this.state === 'closed' || !this.hasRoom()) return false;
    this.lane?.touch();
    this.gathered += bytes;
    if (this.gathered.length >= LARGEST_GATHERING) this.flush();
    else this.turns.flushSoon(this);
    return true;
  }

  negotiate(verb: number, option: number): void {
    this.writeBytes(negotiation(verb, option));
  }

  subnegotiate(option: number, payload: string): void {
    this.writeBytes(subnegotiation(option, payload));
  }

  private hasRoom(): boolean {
    if (this.hasLostOutput) return false;
    if (this.gathered !== '' || this.transport.backlog <= this.maxWriteBuffer) return true;
    this.hasLostOutput = true;
    // Its client could not be told that packets are missing.
    if (this.isBinary) this.hangUp();
    this.transport.write('', () => {
      this.hasLostOutput = false;
      if (this.isReading) this.handler.onRoomAfterLoss();
    });
    return false;
  }

  flush(): void {
    const { gathered, compressor } = this;
    if (gathered === '') return;
    this.gathered = '';
    this.send(compressor ? compressor.compress(asBuffer(gathered)) : gathered);
  }

  private send(data: WireData): void {
    const { traffic } = this.turns;
    traffic.packetsOut++;
    traffic.bytesOut += data.length;
    this.transport.write(data);
  }

  /** `isAnnounced` is false where the two sides have agreed on compression without telnet. */
  startCompression(option: number, isAnnounced: boolean): void {
    if (this.compressor) return;
    // The first version of MCCP has a marker that is no proper subnegotiation.
    const marker =
      option === TELOPT_COMPRESS
        ? String.fromCharCode(IAC, SB, option, WILL, SE)
        : subnegotiation(option, '');
    if (isAnnounced && !this.writeBytes(marker)) return;
    this.flush();
    this.compressor = new Compressor();
    this.compressionOption = option;
  }

  stopCompression(): void {
    if (!this.compressor) return;
    this.flush();
    this.send(this.compressor.finish());
    this.compressor = undefined;
    this.compressionOption = 0;
  }

  /** Input that has not been read counts as the start of the handshake, never as commands from within TLS. */
  startTls(setup: TlsSetup): void {
    this.flush();
    this.setPaused(false);
    this.transport = this.tls = new TlsTransport(this.transport, this.input.takeQueued(), setup);
    this.transport.receiver = this;
  }

  /** Goes on without encryption. */
  stopTls(): void {
    this.flush();
    const { tls, transport } = this;
    // On a TLS port the held output has yet to pass through TLS.
    if (transport instanceof HeldTransport) transport.lane.pass(0, () => tls?.unwrap());
    else tls?.unwrap();
  }

  /** Stops reading, and has the handler's `onEnd()` called in the next turn. */
  hangUp(): void {
    if (!this.isReading) return;
    this.state = 'hanging up';
    this.lane?.touch();
    this.turns.serveSoon(this);
  }

  close(): void {
    if (this.state === 'closed') return;
    this.state = 'closed';
    this.lane?.touch();
    this.flush();
    this.stopCompression();
    this.transport.close();
  }

  /** Ends like `close()`, but leaves the transport open for another use. */
  surrender(): { transport: Transport; unread: Buffer } {
    this.state = 'closed';
    this.flush();
    this.stopCompression();
    this.setPaused(false);
    return { transport: this.transport, unread: this.input.takeQueued() };
  }

  fail(error: unknown): void {
    this.handler.onFault(error);
    if (this.state === 'hanging up') this.close();
    else this.hangUp();
  }
}
