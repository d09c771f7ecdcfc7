/**
 * One client: its input, read a command a turn, and its output, gathered until the turn ends.
 *
 * Both directions are bounded. Input beyond the limit stays in the client's socket. Output that a client
 * does not take is kept up to the limit; later messages are dropped whole until the backlog is gone.
 */
import { IAC, SB, SE, TELOPT_COMPRESS, WILL } from '../constants/telnet.ts';
import { Compressor } from './compressor.ts';
import type { SavedCompressor } from './compressor.ts';
import type { NetConfig } from './config.ts';
import { farewellFor } from './farewell.ts';
import { InputReader } from './input.ts';
import type { Input, SavedInput } from './input.ts';
import type { SavedOptions } from './options/telnet-options.ts';
import { HeldTransport } from './output-hold.ts';
import type { Lane, OutputHold } from './output-hold.ts';
import { TelnetOptions } from './options/telnet-options.ts';
import { negotiation, subnegotiation } from './telnet-parser.ts';
import { TextFormat } from './text-format.ts';
import type { Codec } from './text-format.ts';
import { TlsTransport } from './tls-transport.ts';
import type { Security, TlsSetup } from './tls-transport.ts';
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

export interface SavedConnection {
  readonly peer: Peer;
  /** Undefined if it ends with this process. */
  readonly line: number | undefined;
  readonly unparsed: Buffer | undefined;
  readonly input: SavedInput;
  readonly options: SavedOptions;
  readonly compressor: SavedCompressor | undefined;
  readonly format: Pick<TextFormat, 'quotesIac' | 'allowed'> & { readonly codec: string };
  readonly fields: Record<string, unknown>;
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
  compressor: Compressor | undefined = undefined;
  /** The telnet option under which compression runs, or 0. */
  compressionOption = 0;
  /** Where output waits for the store, if there is one. */
  lane: Lane | undefined = undefined;

  /** The transport as it was given, and TLS that this process has put on top of it. */
  private readonly base: Transport;
  private ownTls: TlsTransport | undefined = undefined;
  private speaksTelnet = false;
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
    this.base = transport;
    transport.receiver = this;
  }

  get tls(): Security | undefined {
    return this.ownTls ?? this.base.tls;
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
      if (!this.speaksTelnet && typeof input !== 'string' && input.kind === 'negotiation') {
        this.speaksTelnet = true;
        this.leaveFarewell();
      }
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
    this.awaitRoom();
    return false;
  }

  private awaitRoom(): void {
    this.transport.write('', () => {
      this.hasLostOutput = false;
      if (this.isReading) this.handler.onRoomAfterLoss();
    });
  }

  flush(): void {
    const { gathered, compressor } = this;
    if (gathered === '') return;
    this.gathered = '';
    if (!compressor) return this.send(gathered);
    const isFirst = compressor.bytesOut === 0;
    this.send(compressor.compress(asBuffer(gathered)));
    if (isFirst) this.leaveFarewell();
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
    this.leaveFarewell();
  }

  /** Goes on with the stream of a world that has crashed. */
  continueCompression(option: number): void {
    this.compressor = new Compressor({ bytesIn: 0, bytesOut: 1, checksum: undefined });
    this.compressionOption = option;
  }

  /** Tells a supervisor how this client is to hear of a crash. Call it again when that changes. */
  leaveFarewell(): void {
    const { base, compressor, peer, speaksTelnet } = this;
    const { line } = base;
    if (!line || this.state === 'closed' || this.isBinary || peer.kind === 'outgoing') return;
    const survivor = { peer, compressionOption: compressor?.bytesOut ? this.compressionOption : 0 };
    this.inOrder(() => line.setFarewell(farewellFor(survivor, speaksTelnet), survivor));
  }

  /** Runs `action` when all that has been flushed has passed the store's hold. */
  private inOrder(action: () => void): void {
    if (this.lane) this.lane.pass(0, action);
    else action();
  }

  /** Input that has not been read counts as the start of the handshake, never as commands from within TLS. */
  startTls(setup: TlsSetup): void {
    this.flush();
    this.setPaused(false);
    const received = this.input.takeQueued();
    const { line } = this.base;
    if (line === this.base && line.canSecure) return this.inOrder(line.expectTls(received, setup));
    this.transport = this.ownTls = new TlsTransport(this.transport, received, setup);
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
    if (this.compressor?.hasChecksum) this.stopCompression();
    this.transport.close();
  }

  /** Whether another process can take it over. TLS cannot leave the process that runs it. */
  private get isMovable(): boolean {
    const { base, ownTls } = this;
    return (
      base.line !== undefined && base.tls?.state !== 'handshake' && (ownTls?.state ?? 'plain') === 'plain'
    );
  }

  /** Its output must have been flushed. */
  saveState(): SavedConnection {
    const { base, peer, format, maxWriteBuffer, compressionOption, state, hasLostOutput, speaksTelnet } =
      this;
    return {
      peer,
      line: this.isMovable ? base.line?.id : undefined,
      unparsed: base.unparsed,
      input: this.input.saveState(),
      options: this.options.saveState(),
      compressor: this.compressor?.saveState(),
      format: { codec: format.codec.name, quotesIac: format.quotesIac, allowed: format.allowed },
      fields: { maxWriteBuffer, compressionOption, state, hasLostOutput, speaksTelnet },
    };
  }

  restoreState(saved: SavedConnection, codecNamed: (name: string) => Codec): void {
    const { input, options, compressor, format, fields } = saved;
    this.setCodec(codecNamed(format.codec));
    this.format.quotesIac = format.quotesIac;
    this.format.allowed = format.allowed;
    this.input.restoreState(input, codecNamed);
    this.options.restoreState(options);
    this.compressor = compressor && new Compressor(compressor);
    Object.assign(this, fields);
  }

  /** Goes on after `restoreState()`. One that has no line has lost its client. */
  resume(): void {
    if (!this.base.line) return this.onEnd();
    if (this.hasLostOutput) this.awaitRoom();
    this.turns.serveSoon(this);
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
