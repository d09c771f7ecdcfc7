// Mudlark's own: the protocols of MUD clients that the driver speaks for a mudlib that asks for them.
// Generated from driver/constants/protocols.ts by "npm run headers".

#ifndef LPC_PROTOCOLS_H_
#define LPC_PROTOCOLS_H_ 1

// For configure_interactive(): the PROTOCOL_ bits to offer.
#define IC_PROTOCOLS 100
// Whether the prompt comes again after text that the user did not ask for.
#define IC_REPEAT_PROMPT 101
// The encoding of typed lines that are not UTF-8; 0 to read all lines in IC_ENCODING.
#define IC_GUESS_ENCODING 102

// For interactive_info().
#define II_PROTOCOLS (-100)
#define II_WINDOW_SIZE (-101)
#define II_TERMINAL (-102)
#define II_WEBSOCKET (-103)
#define II_CHARSET (-104)
#define II_ENVIRON (-105)

#define PROTOCOL_NAWS 0x01
#define PROTOCOL_TTYPE 0x02
#define PROTOCOL_CHARSET 0x04
#define PROTOCOL_EOR 0x08
#define PROTOCOL_GMCP 0x10
#define PROTOCOL_MSSP 0x20
#define PROTOCOL_MCCP 0x40
#define PROTOCOL_ALL 0x7f
// Those for links. They are offered only if they are named beside PROTOCOL_ALL.
#define PROTOCOL_MXP 0x80
#define PROTOCOL_ENVIRON 0x100

// Positions in the result of II_TERMINAL.
#define TERMINAL_CLIENT 0
#define TERMINAL_TYPE 1
#define TERMINAL_MTTS 2

// What a client can do, in TERMINAL_MTTS.
#define MTTS_ANSI 1
#define MTTS_VT100 2
#define MTTS_UTF8 4
#define MTTS_256_COLORS 8
#define MTTS_MOUSE_TRACKING 16
#define MTTS_OSC_COLOR_PALETTE 32
#define MTTS_SCREEN_READER 64
#define MTTS_PROXY 128
#define MTTS_TRUECOLOR 256
#define MTTS_MNES 512
#define MTTS_MSLP 1024
#define MTTS_SSL 2048

#endif
