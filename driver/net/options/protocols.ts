/** The telnet options of MUD clients, for a mudlib that has asked the driver to speak them. */
import * as P from '../../constants/protocols.ts';
import * as T from '../../constants/telnet.ts';
import { CharsetOption } from './charset-option.ts';
import type { Connection } from '../connection.ts';
import { ENVIRONMENT_REQUEST, readEnvironment } from './environment.ts';
import { sideOf } from './telnet-options.ts';
import type { Side } from './telnet-options.ts';
import { subnegotiation } from '../telnet-parser.ts';
import type { TelnetEvent } from '../telnet-parser.ts';
import { TerminalNames } from './terminal-names.ts';
import type { SavedNames, Terminal } from './terminal-names.ts';
import type { Codec } from '../text-format.ts';

export interface ProtocolHost {
  /** A protocol was switched on or off, or has brought news. */
  onChange(protocol: number): void;
  onGmcp(name: string, json: string): void;
  /** The variables of MSSP, each with its values. */
  serverStatus(): Iterable<readonly [string, readonly string[]]>;
  findCodec(name: string): Codec | undefined;
}

interface Protocol {
  readonly bit: number;
  readonly side: Side;
  readonly option: number;
}

const PROTOCOLS: readonly Protocol[] = [
  { bit: P.PROTOCOL_TTYPE, side: 'remote', option: T.TELOPT_TTYPE },
  { bit: P.PROTOCOL_NAWS, side: 'remote', option: T.TELOPT_NAWS },
  { bit: P.PROTOCOL_CHARSET, side: 'local', option: T.TELOPT_CHARSET },
  { bit: P.PROTOCOL_EOR, side: 'local', option: T.TELOPT_EOR },
  { bit: P.PROTOCOL_GMCP, side: 'local', option: T.TELOPT_GMCP },
  { bit: P.PROTOCOL_MSSP, side: 'local', option: T.TELOPT_MSSP },
  { bit: P.PROTOCOL_MCCP, side: 'local', option: T.TELOPT_COMPRESS2 },
  { bit: P.PROTOCOL_MXP, side: 'local', option: T.TELOPT_MXP },
  { bit: P.PROTOCOL_ENVIRON, side: 'remote', option: T.TELOPT_NEWENV },
];

export const KNOWN_PROTOCOLS = P.PROTOCOL_ALL | P.PROTOCOL_MXP | P.PROTOCOL_ENVIRON;

/** From here on the client takes no text for a tag or an entity, unless an escape says so first. */
const MXP_LOCKED = '\x1b[7z';

const MSSP_VARIABLE = '\x01';
const MSSP_VALUE = '\x02';

const GMCP_PING = 'Core.Ping';
/** Some clients leave out the blank before the JSON. */
const GMCP_MESSAGE = /^\s*([\w.-]+)(?:\s+|(?=[{["])|$)(.*)$/s;

function utf8Bytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}

function isPing(name: string): boolean {
  return name.toLowerCase() === GMCP_PING.toLowerCase();
}

export interface SavedProtocols extends Pick<Protocols, 'offered' | 'windowSize' | 'charset'> {
  readonly asksCharset: boolean;
  readonly names: SavedNames;
  /** Older snapshots lack it. */
  readonly environment?: [string, string][];
}

export class Protocols {
  offered = 0;
  /** Columns and rows; either is 0 if the client does not know it. */
  windowSize: readonly [number, number] | undefined = undefined;
  /** What the client has chosen through CHARSET. */
  charset: string | undefined = undefined;
  /** What the client has told through NEW-ENVIRON. */
  environment = new Map<string, string>();
  private terminalNames = new TerminalNames();
  private readonly charsetOption = new CharsetOption((payload) =>
    this.connection.subnegotiate(T.TELOPT_CHARSET, payload),
  );
  private owesPing = false;

  constructor(
    private readonly connection: Connection,
    private readonly host: ProtocolHost,
  ) {}

  /** The bits of the protocols to which the client has agreed. */
  get active(): number {
    const { options } = this.connection;
    return PROTOCOLS.reduce(
      (bits, { bit, side, option }) => bits | (options.isOn(side, option) ? bit : 0),
      0,
    );
  }

  get terminal(): Terminal | undefined {
    return this.terminalNames.terminal;
  }

  /** Offers these protocols, and withdraws the others. */
  offer(bits: number): void {
    for (const { bit, side, option } of PROTOCOLS) {
      if (!((bits ^ this.offered) & bit)) continue;
      if (bit === P.PROTOCOL_MCCP && !(bits & bit)) this.connection.stopCompression();
      this.connection.options.request(side, option, (bits & bit) !== 0);
      if (bit !== P.PROTOCOL_CHARSET) continue;
      // A client may also offer to name the character sets itself.
      if (bits & bit) this.connection.options.allow('remote', option);
      else this.connection.options.request('remote', option, false);
    }
    this.offered = bits & KNOWN_PROTOCOLS;
    this.connection.input.isTidy = this.offered !== 0;
  }

  /** False if the event is not about an offered protocol. */
  receive(event: TelnetEvent): boolean {
    if (event.kind === 'command') return false;
    const protocol = PROTOCOLS.find(({ bit, option }) => option === event.option && this.offered & bit);
    if (!protocol) return false;
    const { options } = this.connection;
    if (event.kind === 'subnegotiation') {
      // Some clients send these before they have agreed, or in place of agreeing.
      const needsNoAgreement = protocol.bit === P.PROTOCOL_NAWS || protocol.bit === P.PROTOCOL_CHARSET;
      if (needsNoAgreement || options.isOn(protocol.side, protocol.option))
        this.read(protocol, Buffer.from(event.payload));
    } else if (options.receive(event.verb, event.option) && sideOf(event.verb) === protocol.side) {
      if (options.isOn(protocol.side, protocol.option)) this.begin(protocol);
      else if (protocol.bit === P.PROTOCOL_MCCP) this.connection.stopCompression();
      else if (protocol.bit === P.PROTOCOL_CHARSET) this.charsetOption.stopAsking();
      this.host.onChange(protocol.bit);
    }
    return true;
  }

  /** Tells the client that the text since the last line end is a prompt. */
  markPrompt(): void {
    const { connection } = this;
    if (!(this.offered & P.PROTOCOL_EOR)) return;
    if (connection.options.isOn('local', T.TELOPT_EOR))
      connection.writeBytes(String.fromCharCode(T.IAC, T.EOR));
    else if (!connection.options.isOn('local', T.TELOPT_SGA))
      connection.writeBytes(String.fromCharCode(T.IAC, T.GA));
  }

  /** False if the client does not speak GMCP. */
  sendGmcp(name: string, json: string): boolean {
    if (!this.connection.options.isOn('local', T.TELOPT_GMCP)) return false;
    if (this.owesPing && isPing(name)) this.owesPing = false;
    this.connection.subnegotiate(T.TELOPT_GMCP, utf8Bytes(json ? `${name} ${json}` : name));
    return true;
  }

  saveState(): SavedProtocols {
    const { offered, windowSize, charset, charsetOption, terminalNames } = this;
    return {
      offered,
      windowSize,
      charset,
      asksCharset: charsetOption.isAsking,
      names: terminalNames.saveState(),
      environment: [...this.environment],
    };
  }

  restoreState({ offered, windowSize, charset, asksCharset, names, environment }: SavedProtocols): void {
    this.environment = new Map(environment);
    this.offered = offered;
    this.windowSize = windowSize;
    this.charset = charset;
    this.charsetOption.isAsking = asksCharset;
    this.terminalNames.restoreState(names);
  }

  private begin({ bit, option }: Protocol): void {
    const { connection } = this;
    if (bit === P.PROTOCOL_MCCP) connection.startCompression(option, true);
    else if (bit === P.PROTOCOL_CHARSET) this.charsetOption.ask();
    else if (bit === P.PROTOCOL_MSSP) connection.subnegotiate(option, this.serverStatus());
    else if (bit === P.PROTOCOL_ENVIRON) connection.subnegotiate(option, ENVIRONMENT_REQUEST);
    else if (bit === P.PROTOCOL_MXP) connection.writeBytes(subnegotiation(option, '') + MXP_LOCKED);
    else if (bit === P.PROTOCOL_TTYPE) {
      this.terminalNames = new TerminalNames();
      this.askForTerminal();
    }
  }

  private read({ bit }: Protocol, payload: Buffer): void {
    if (bit === P.PROTOCOL_NAWS && payload.length === 4) {
      this.windowSize = [payload.readUInt16BE(0), payload.readUInt16BE(2)];
      this.host.onChange(bit);
    } else if (bit === P.PROTOCOL_TTYPE && payload[0] === T.TELQUAL_IS) {
      this.readTerminal(payload.toString('latin1', 1));
    } else if (bit === P.PROTOCOL_CHARSET) {
      this.readCharset(payload.toString('latin1'));
    } else if (bit === P.PROTOCOL_ENVIRON) {
      if (readEnvironment(payload.toString('latin1'), this.environment)) this.host.onChange(bit);
    } else if (bit === P.PROTOCOL_GMCP) {
      this.readGmcp(payload.toString().replaceAll('\0', ''));
    }
  }

  /** A ping is answered here unless the mudlib does it. */
  private readGmcp(message: string): void {
    const [, name, json] = GMCP_MESSAGE.exec(message) ?? [];
    if (!name) return;
    this.owesPing = isPing(name);
    this.host.onGmcp(name, json);
    if (this.owesPing) this.sendGmcp(GMCP_PING, '');
  }

  private askForTerminal(): void {
    this.connection.subnegotiate(T.TELOPT_TTYPE, String.fromCharCode(T.TELQUAL_SEND));
  }

  private readTerminal(name: string): void {
    const names = this.terminalNames;
    if (!names.wantsMore) return;
    const isNews = names.add(name);
    if (names.wantsMore) this.askForTerminal();
    if (!isNews) return;
    if (!this.charset && (this.terminal?.mtts ?? 0) & P.MTTS_UTF8) this.useCharset('UTF-8');
    this.host.onChange(P.PROTOCOL_TTYPE);
  }

  private readCharset(payload: string): void {
    const name = this.charsetOption.receive(payload);
    if (!name) return;
    this.charset = name;
    this.useCharset(name);
    this.host.onChange(P.PROTOCOL_CHARSET);
  }

  private useCharset(name: string): void {
    const codec = this.host.findCodec(name === 'UTF-8' ? name : `${name}//TRANSLIT`);
    if (codec) this.connection.setCodec(codec);
  }

  private serverStatus(): string {
    const clean = (text: string): string => utf8Bytes(text).replace(/[\0-\x02]/g, '');
    let payload = '';
    for (const [name, values] of this.host.serverStatus()) {
      payload += MSSP_VARIABLE + clean(name) + values.map((value) => MSSP_VALUE + clean(value)).join('');
    }
    return payload;
  }
}
