// The commands of other games' mobprogs that have no meaning here, each with the reason.
#define UNSUPPORTED_COMMANDS ([ \
    "sdamage": "it does nothing in the game that it comes from", \
    "ancientcave": "it rebuilds one area of another game", \
])
