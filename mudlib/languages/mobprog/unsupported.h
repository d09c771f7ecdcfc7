// The checks and commands of other games' mobprogs that have no meaning here, by what this game lacks.
#define UNSUPPORTED_CHECKS ([ \
    "weather outside its domains": "sky wind", \
    "alignment": "isgood isevil isneutral align", \
    "pets, followers or groups": "ischarm isfollow grpsize", \
    "mana, skills or lasting enchantments": "affected affected2 shielded off roomaff enchant mpchk mpcnt", \
    "resistances": "imm vuln res innate", \
    "clans, races or classes": "clan race class subclass remort", \
    "such figures for a living": "str int wis dex con size mvchk drunk", \
    "such figures for a thing": "objval1 objval2 objval3 objval4 objextra2 objextra3 objcond", \
    "furniture or mounts": "upon", \
    "brief mode": "brief isbrief", \
    "record of kills": "khcount khexists", \
    "coordinates": "localx localy", \
])
#define UNSUPPORTED_COMMANDS ([ \
    "pets, followers or groups": "gtransfer gforce gcall petify", \
    "mana or skills": "mana skill", \
    "clans or titles": "clan pretitle", \
    "command lag": "addlag", \
    "pictures or sounds": "asset", \
    "counterpart of it": "questalt sdamage ancientcave", \
])
