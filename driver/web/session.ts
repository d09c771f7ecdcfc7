/** One connection to the game: telnet inside a WebSocket, from the client's side. */
import { MTTS_256_COLORS, MTTS_ANSI, MTTS_TRUECOLOR, MTTS_UTF8, MTTS_VT100 } from '../constants/protocols.ts';
import * as T from '../constants/telnet.ts';
import { negotiation, subnegotiation, TelnetParser } from '../net/telnet-parser.ts';
import type { TelnetEvent } from '../net/telnet-parser.ts';

export interface SessionEvents {
  onOpen(): void;
  /** `isClean` if the game ended the connection on purpose. */
  onClose(isClean: boolean): void;
  onText(text: string): void;
  /** While the server claims to echo, the player is typing a password. */
  onMasking(isMasked: boolean): void;
  onGmcp(name: string, data: unknown): void;
  /** The game has agreed to GMCP, and knows which packages are wanted. */
  onGmcpReady(): void;
  onGameName(name: string): void;
}

const SERVER_OPTIONS = [T.TELOPT_ECHO, T.TELOPT_EOR, T.TELOPT_CHARSET, T.TELOPT_GMCP, T.TELOPT_MSSP];
const CLIENT_OPTIONS = [T.TELOPT_TTYPE, T.TELOPT_NAWS, T.TELOPT_NEWENV];
/** IS, and each as a USERVAR with the VALUE 1 (RFC 1572). */
const ENVIRONMENT = '\0\x03OSC_HYPERLINKS\x011\x03OSC_HYPERLINKS_SEND\x011';
const MTTS = MTTS_ANSI | MTTS_VT100 | MTTS_UTF8 | MTTS_256_COLORS | MTTS_TRUECOLOR;
const TERMINAL_NAMES = ['MUDLARK-WEB', 'XTERM-256COLOR', `MTTS ${MTTS}`];
const PACKAGES = [
  'Char 1',
  'Char.Items 1',
  'Comm.Channel 1',
  'Room 1',
  'Mudlark.Resume 1',
  'Mudlark.Effect 1',
  'Mudlark.Edit 1',
];
const LONGEST_SUBNEGOTIATION = 1 << 20;
const NORMAL_CLOSURE = 1000;
const PROBE_MILLISECONDS = 5000;

export class Session {
  private readonly socket: WebSocket;
  private readonly parser = new TelnetParser(LONGEST_SUBNEGOTIATION);
  private readonly decoder = new TextDecoder();
  private readonly onServer = new Set<number>();
  private readonly onClient = new Set<number>();
  private terminalRound = 0;
  private probeTimer: number | undefined;

  constructor(
    url: URL,
    private readonly window: { readonly cols: number; readonly rows: number },
    private readonly events: SessionEvents,
  ) {
    this.socket = new WebSocket(url, 'telnet');
    this.socket.binaryType = 'arraybuffer';
    this.socket.onopen = () => events.onOpen();
    this.socket.onclose = ({ code }) => (
      clearTimeout(this.probeTimer),
      events.onClose(code === NORMAL_CLOSURE)
    );
    this.socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => this.receive(new Uint8Array(data));
  }

  get isOpen(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  get isOver(): boolean {
    return this.socket.readyState === WebSocket.CLOSED || this.socket.onclose === null;
  }

  /** After a sleep a connection can be dead and still look open. One that does not answer is given up. */
  probe(): void {
    if (this.probeTimer !== undefined || !this.sendGmcp('Core.Ping', {})) return;
    this.probeTimer = setTimeout(() => {
      this.socket.onclose = this.socket.onmessage = null;
      this.socket.close();
      this.events.onClose(false);
    }, PROBE_MILLISECONDS);
  }

  /** UTF-8 never holds the byte of IAC, so text needs no quoting. */
  sendLine(line: string): void {
    if (this.isOpen) this.socket.send(new TextEncoder().encode(`${line}\r\n`));
  }

  /** False if the game cannot hear it. */
  sendGmcp(name: string, data: unknown): boolean {
    if (!this.isOpen || !this.onServer.has(T.TELOPT_GMCP)) return false;
    const bytes = new TextEncoder().encode(`${name} ${JSON.stringify(data)}`);
    this.send(subnegotiation(T.TELOPT_GMCP, String.fromCharCode(...bytes)));
    return true;
  }

  sendWindowSize(): void {
    if (!this.onClient.has(T.TELOPT_NAWS)) return;
    const { cols, rows } = this.window;
    this.send(
      subnegotiation(T.TELOPT_NAWS, String.fromCharCode(cols >> 8, cols & 255, rows >> 8, rows & 255)),
    );
  }

  private send(bytes: string): void {
    if (this.isOpen) this.socket.send(Uint8Array.from(bytes, (char) => char.charCodeAt(0)));
  }

  private receive(data: Uint8Array): void {
    clearTimeout(this.probeTimer);
    this.probeTimer = undefined;
    const text: number[] = [];
    for (const byte of data) {
      const item = this.parser.take(byte);
      if (typeof item === 'number') text.push(item);
      else if (item) this.handle(item);
    }
    if (text.length > 0) this.events.onText(this.decoder.decode(Uint8Array.from(text), { stream: true }));
  }

  private handle(event: TelnetEvent): void {
    if (event.kind === 'negotiation') this.answer(event.verb, event.option);
    else if (event.kind === 'subnegotiation')
      this.read(event.option, new TextDecoder().decode(event.payload));
  }

  /** This side never asks, and answers only what is a change, so it cannot loop. */
  private answer(verb: number, option: number): void {
    const isServers = verb === T.WILL || verb === T.WONT;
    const isAsked = verb === T.WILL || verb === T.DO;
    const enabled = isServers ? this.onServer : this.onClient;
    if (isAsked === enabled.has(option)) return;
    const agrees = isAsked && (isServers ? SERVER_OPTIONS : CLIENT_OPTIONS).includes(option);
    if (agrees) enabled.add(option);
    else enabled.delete(option);
    this.send(negotiation(isServers ? (agrees ? T.DO : T.DONT) : agrees ? T.WILL : T.WONT, option));
    if (isServers && option === T.TELOPT_ECHO) this.events.onMasking(agrees);
    if (!isServers && option === T.TELOPT_NAWS) this.sendWindowSize();
    if (agrees && option === T.TELOPT_GMCP) {
      this.sendGmcp('Core.Supports.Set', PACKAGES);
      this.events.onGmcpReady();
    }
  }

  private read(option: number, payload: string): void {
    if (option === T.TELOPT_TTYPE) {
      const name = TERMINAL_NAMES[Math.min(this.terminalRound++, TERMINAL_NAMES.length - 1)];
      this.send(subnegotiation(option, String.fromCharCode(T.TELQUAL_IS) + name));
    } else if (option === T.TELOPT_CHARSET && payload[0] === '\x01') {
      this.send(subnegotiation(option, /UTF-8/i.test(payload) ? '\x02UTF-8' : '\x03'));
    } else if (option === T.TELOPT_NEWENV && payload[0] === '\x01') {
      this.send(subnegotiation(option, ENVIRONMENT));
    } else if (option === T.TELOPT_MSSP) {
      const name = /\x01NAME\x02([^\x01\x02]+)/.exec(payload)?.[1];
      if (name) this.events.onGameName(name);
    } else if (option === T.TELOPT_GMCP) {
      const [, name, json] = /^(\S*)\s*(.*)$/s.exec(payload) as RegExpExecArray;
      this.events.onGmcp(name, parseOrNull(json));
    }
  }
}

function parseOrNull(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return null;
  }
}
