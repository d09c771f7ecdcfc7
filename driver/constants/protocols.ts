/** Mudlark's own: the protocols of MUD clients that the driver speaks for a mudlib that asks for them. */

// For configure_interactive(): the PROTOCOL_ bits to offer.
export const IC_PROTOCOLS = 100;
// Whether the prompt comes again after text that the user did not ask for.
export const IC_REPEAT_PROMPT = 101;
// The encoding of typed lines that are not UTF-8; 0 to read all lines in IC_ENCODING.
export const IC_GUESS_ENCODING = 102;

// For interactive_info().
export const II_PROTOCOLS = -100;
export const II_WINDOW_SIZE = -101;
export const II_TERMINAL = -102;
export const II_WEBSOCKET = -103;
export const II_CHARSET = -104;
export const II_ENVIRON = -105;

export const PROTOCOL_NAWS = 0x01;
export const PROTOCOL_TTYPE = 0x02;
export const PROTOCOL_CHARSET = 0x04;
export const PROTOCOL_EOR = 0x08;
export const PROTOCOL_GMCP = 0x10;
export const PROTOCOL_MSSP = 0x20;
export const PROTOCOL_MCCP = 0x40;
export const PROTOCOL_ALL = 0x7f;
// Those for links. They are offered only if they are named beside PROTOCOL_ALL.
export const PROTOCOL_MXP = 0x80;
export const PROTOCOL_ENVIRON = 0x100;

// Positions in the result of II_TERMINAL.
export const TERMINAL_CLIENT = 0;
export const TERMINAL_TYPE = 1;
export const TERMINAL_MTTS = 2;

// What a client can do, in TERMINAL_MTTS.
export const MTTS_ANSI = 1;
export const MTTS_VT100 = 2;
export const MTTS_UTF8 = 4;
export const MTTS_256_COLORS = 8;
export const MTTS_MOUSE_TRACKING = 16;
export const MTTS_OSC_COLOR_PALETTE = 32;
export const MTTS_SCREEN_READER = 64;
export const MTTS_PROXY = 128;
export const MTTS_TRUECOLOR = 256;
export const MTTS_MNES = 512;
export const MTTS_MSLP = 1024;
export const MTTS_SSL = 2048;

export const GUARD = 'LPC_PROTOCOLS_H_';
