// What a player's client can show. See "man player".
#ifndef CLIENTS_H
#define CLIENTS_H

#define COLOUR_CODES "/daemons/colours"
#define TOKENS       "/secure/tokens"

// What query_colour_depth() gives, if not 0.
#define COLOURS_16   4
#define COLOURS_256  8
#define COLOURS_TRUE 24

// What query_link_style() gives, if not 0.
#define LINKS_MXP  "MXP"
#define LINKS_OSC8 "OSC 8"

#endif
