// The kinds of P_TERRAIN. Each has its sign on the map, the colour of that, how tiring it is to cross, whether it is
// under the sky, and what one needs to enter. Add your own. The names of ROM's sectors are among them.
#ifndef TERRAINS_H
#define TERRAINS_H

#define TERRAIN_SIGN     0
#define TERRAIN_COLOUR   1
#define TERRAIN_EFFORT   2
#define TERRAIN_OUTDOORS 3
#define TERRAIN_NEEDS    4

#define TERRAIN_TABLE ([ \
    "indoors":     "#"; "RESET";   1; 0; 0, \
    "inside":      "#"; "RESET";   1; 0; 0, \
    "enter":       "#"; "RESET";   1; 0; 0, \
    "underground": "o"; "MAGENTA"; 2; 0; 0, \
    "void":        "o"; "MAGENTA"; 1; 0; 0, \
    "town":        "+"; "RESET";   1; 1; 0, \
    "city":        "+"; "RESET";   2; 1; 0, \
    "developed":   "+"; "RESET";   1; 1; 0, \
    "road":        "+"; "YELLOW";  1; 1; 0, \
    "ruins":       "&"; "RESET";   3; 1; 0, \
    "field":       ","; "GREEN";   2; 1; 0, \
    "forest":      "T"; "GREEN";   3; 1; 0, \
    "jungle":      "T"; "GREEN";   4; 1; 0, \
    "hills":       "n"; "GREEN";   4; 1; 0, \
    "rock":        "A"; "RESET";   4; 1; 0, \
    "mountain":    "A"; "RESET";   6; 1; 0, \
    "mount2":      "A"; "RESET";   8; 1; 0, \
    "snow":        "*"; "BOLD";    5; 1; 0, \
    "desert":      "."; "YELLOW";  6; 1; 0, \
    "lava":        "!"; "RED";     8; 1; 0, \
    "marsh":       ";"; "GREEN";   2; 1; 0, \
    "swamp":       ";"; "GREEN";   4; 1; 0, \
    "shore":       ":"; "YELLOW";  2; 1; 0, \
    "coastal":     ":"; "YELLOW";  2; 1; 0, \
    "swim":        "~"; "CYAN";    4; 1; 0, \
    "water":       "~"; "CYAN";    4; 1; 0, \
    "noswim":      "~"; "BLUE";    1; 1; "boat", \
    "air":         "'"; "CYAN";   10; 1; "flight", \
])

#endif
