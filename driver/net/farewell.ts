/** What a supervisor sends to a client when the world has died, in the form that the client's stream has by then. */
import * as T from '../constants/telnet.ts';
import type { Survivor } from './exchange.ts';
import { negotiation } from './telnet-parser.ts';
import { framed } from './web/websocket-transport.ts';

const NOTICE = '\r\nThe game has crashed. It is starting again: please stay connected.\r\n';
/** A client does not answer the offer of an option that it has on, so the next world would never hear of it. */
const WITHDRAWALS = [
  ...[
    T.TELOPT_ECHO,
    T.TELOPT_SGA,
    T.TELOPT_EOR,
    T.TELOPT_CHARSET,
    T.TELOPT_MSSP,
    T.TELOPT_GMCP,
    T.TELOPT_MXP,
  ].map((option) => negotiation(T.WONT, option)),
  ...[T.TELOPT_SGA, T.TELOPT_TTYPE, T.TELOPT_NEWENV, T.TELOPT_NAWS].map((option) =>
    negotiation(T.DONT, option),
  ),
].join('');

/** A block of a deflate stream that is not compressed (RFC 1951, 3.2.4). */
function stored(bytes: string): string {
  const { length } = bytes;
  return String.fromCharCode(0, length & 0xff, length >> 8, ~length & 0xff, (~length >> 8) & 0xff) + bytes;
}

/** One byte to a character. */
export function farewellFor({ peer, compressionOption }: Survivor, speaksTelnet: boolean): string {
  const text = speaksTelnet ? WITHDRAWALS + NOTICE : NOTICE;
  const bytes = compressionOption ? stored(text) : text;
  return peer.kind === 'websocket' ? framed(bytes) : bytes;
}
