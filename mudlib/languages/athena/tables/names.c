// The further constants of Hercules. Unlike those in ../constants.c, a load list may give them another value.
#pragma no_clone

#include <mudlib.h>
#include "jobs.h"

// Each row has a prefix, and counts up from its number. A "-" is a gap.
#define SERIES ({ \
    ({ "PC_", 4, "CLAN" }), \
    ({ "CHAR_ID_", 4, "BG CLAN" }), \
    ({ "EQI_", 7, "ACC_L ACC_R HEAD_MID HEAD_LOW COSTUME_HEAD_LOW COSTUME_HEAD_MID COSTUME_HEAD_TOP " \
        "COSTUME_GARMENT SHADOW_ARMOR SHADOW_WEAPON SHADOW_SHIELD SHADOW_SHOES SHADOW_ACC_R SHADOW_ACC_L" }), \
    ({ "e_", 13, "korea" }), \
    ({ "e_", 25, "X" }), \
    ({ "e_", 34, "mute indonesia" }), \
    ({ "e_", 47, "hp philippines malaysia singapore brazil" }), \
    ({ "e_", 58, "dice1 dice2 dice3 dice4 dice5 dice6 india luv russia virgin mobile mail chinese antenna1 " \
        "antenna2 antenna3 hum abs oops spit ene panic whisp" }), \
    ({ "b", 13, "Str Agi Vit Int Dex Luk" }), \
    ({ "", 0, "HAVEQUEST PLAYTIME HUNTING" }), \
    ({ "", 0, "ALL_CLIENT ALL_SAMEMAP AREA" }), \
    ({ "", 25, "SELF" }), \
    ({ "SC_", -1, "ALL STONE FREEZE STUN SLEEP POISON CURSE SILENCE CONFUSION BLIND BLOODING DPOISON FEAR COLD " \
        "BURNING DEEP_SLEEP" }), \
    ({ "SC_", 20, "PROVOKE ENDURE TWOHANDQUICKEN CONCENTRATION HIDING CLOAKING ENCHANTPOISON POISONREACT QUAGMIRE " \
        "ANGELUS BLESSING CRUCIS INC_AGI DEC_AGI SLOWPOISON IMPOSITIO SUFFRAGIUM ASPERSIO BENEDICTIO KYRIE " \
        "MAGNIFICAT GLORIA" }), \
    ({ "SC_", 63, "WEDDING SLOWDOWN" }), \
    ({ "SC_", 115, "ASSUMPTIO" }), \
    ({ "SC_FOOD_", 204, "STR AGI VIT INT DEX LUK" }), \
    ({ "", 1, "NV_BASIC - - SM_RECOVERY SM_BASH - - - MG_SRECOVERY" }), \
    ({ "", 28, "AL_HEAL AL_INCAGI AL_DECAGI - - - AL_BLESSING - - - - - MC_IDENTIFY" }), \
    ({ "TF_", 48, "DOUBLE MISS STEAL HIDING POISON" }), \
    ({ "TF_", 149, "SPRINKLESAND" }), \
    ({ "SCFLAG_", 0, "NONE NOAVOID FIXEDTICK - LOADED - - - FIXEDRATE" }), \
    ({ "MOB_", 0, "NAME LV MAXHP BASEEXP JOBEXP ATK1 ATK2 DEF MDEF STR AGI VIT INT DEX LUK RANGE RANGE2 RANGE3 " \
        "SIZE RACE ELEMENT MODE MVPEXP" }), \
    ({ "Size_", 0, "Small Medium Large" }), \
    ({ "ITEMINFO_", 0, "BUYPRICE SELLPRICE TYPE MAXCHANCE SEX LOC WEIGHT ATK DEF RANGE SLOTS SUBTYPE ELV WLV " \
        "VIEWID MATK VIEWSPRITE TRADE" }), \
    ({ "ITEMINFO_", 42, "ID AEGISNAME NAME" }), \
    ({ "IT_", 0, "HEALING - USABLE ETC WEAPON ARMOR CARD PETEGG PETARMOR - AMMO DELAYCONSUME" }), \
    ({ "W_", 0, "FIST DAGGER 1HSWORD 2HSWORD 1HSPEAR 2HSPEAR 1HAXE 2HAXE MACE 2HMACE STAFF BOW KNUCKLE MUSICAL " \
        "WHIP BOOK KATAR REVOLVER RIFLE GATLING SHOTGUN GRENADE HUUMA 2HSTAFF" }), \
    ({ "A_", 1, "ARROW DAGGER BULLET SHELL GRENADE SHURIKEN KUNAI CANNONBALL THROWWEAPON" }), \
    ({ "GUILDINFO_", 0, "NAME ID LEVEL ONLINE AV_LEVEL MAX_MEMBERS EXP NEXT_EXP SKILL_POINTS MASTER_NAME " \
        "MASTER_CID" }), \
    ({ "PT_MEMBER_", 0, "NAME CHARID ACCID" }), \
    ({ "GD_MEMBER_", 0, "NAME CHARID ACCID" }), \
    ({ "UNITTYPE_", 0, "PC NPC PET MOB HOM MER ELEM" }), \
    ({ "MAPINFO_", 0, "NAME ID SIZE_X SIZE_Y ZONE NPC_COUNT" }), \
    ({ "MOUNT_", 0, "NONE PECO WUG MADO DRAGON_GREEN DRAGON_BROWN DRAGON_GRAY DRAGON_BLUE DRAGON_RED" }), \
    ({ "LOOK_", 0, "BASE HAIR WEAPON HEAD_BOTTOM HEAD_TOP HEAD_MID HAIR_COLOR CLOTHES_COLOR SHIELD SHOES BODY " \
        "FLOOR ROBE BODY2" }), \
    ({ "DIR_", 0, "NORTH NORTHWEST WEST SOUTHWEST SOUTH SOUTHEAST EAST NORTHEAST" }), \
    ({ "NST_", 0, "ZENY CASH MARKET CUSTOM BARTER EXPANDED_BARTER" }), \
    ({ "TIMER_", 0, "COUNT TICK_NEXT TICK_LAST" }), \
    ({ "LOGMES_", 0, "NPC ATCOMMAND" }), \
    ({ "FUNCTION_IS_", 1, "COMMAND GLOBAL LOCAL LABEL" }), \
    ({ "STORAGE_ACCESS_", 0, "VIEW GET PUT ALL" }), \
    ({ "MF_", 0, "NOMEMO NOTELEPORT NOSAVE NOBRANCH NOPENALTY NOZENYPENALTY PVP PVP_NOPARTY PVP_NOGUILD GVG " \
        "GVG_NOPARTY NOTRADE NOSKILL NOWARP PARTYLOCK NOICEWALL SNOW FOG SAKURA LEAVES - - - CLOUDS CLOUDS2 " \
        "FIREWORKS GVG_CASTLE GVG_DUNGEON NIGHTENABLED NOBASEEXP NOJOBEXP NOMOBLOOT NOMVPLOOT NORETURN NOWARPTO " \
        "NIGHTMAREDROP ZONE NOCOMMAND NODROP JEXP BEXP NOVENDING LOADEVENT NOCHAT NOEXPPENALTY GUILDLOCK TOWN " \
        "AUTOTRADE ALLOWKS MONSTER_NOTELEPORT PVP_NOCALCRANK BATTLEGROUND RESET NOTOMB NOCASHSHOP NOAUTOLOOT " \
        "NOVIEWID PAIRSHIP_STARTABLE PAIRSHIP_ENDABLE NOSTORAGE NOGSTORAGE NOPET NOMAPCHANNELAUTOJOIN NOKNOCKBACK " \
        "SRC4INSTANCE CVC SPECIALPOPUP NOSENDMAIL" }), \
})

private mapping constants;
// From the number of a map flag to its name in a script's top level.
private mapping flags;

protected void create() {
    flags = ([]);
    constants = JOBS->query_constants() + ([
        "RENEWAL": 0, "RENEWAL_EXP": 0, "RENEWAL_DROP": 0, "PACKETVER": 20190530, "MAX_LEVEL": 175,
        "MAX_ZENY": 2147483647, "MAX_BANK_ZENY": 2147483647, "MAX_INVENTORY": 30, "MAX_REFINE": 10,
        "MAX_CHAT_USERS": 20, "MAX_MENU_LENGTH": 2048, "bc_woe": 32, "MOUNT_DRAGON": 4, "WARPNPC": 45,
        "INVISIBLE_NPC": 32767, "BL_PC": 1, "BL_MOB": 2, "BL_NPC": 128, "BL_CHAR": 539, "BL_ALL": 4095,
        "EQP_HEAD_LOW": 1, "EQP_HAND_R": 2, "EQP_WEAPON": 2, "EQP_GARMENT": 4, "EQP_ACC_L": 8, "EQP_ARMOR": 16,
        "EQP_HAND_L": 32, "EQP_SHIELD": 32, "EQP_SHOES": 64, "EQP_ACC_R": 128, "EQP_ACC": 136, "EQP_HEAD_TOP": 256,
        "EQP_HEAD_MID": 512, "EQP_HELM": 769, "EQP_ARMS": 34, "Option_Hide": 2, "Option_Cloak": 4,
        "Option_Falcon": 16, "Option_Riding": 32, "Option_Invisible": 64, "Option_Wedding": 4096,
        "Option_Wug": 1048576, "Option_Wugrider": 2097152, "Option_Madogear": 4194304, "Option_Dragon": 126353408,
        "PCBLOCK_NONE": 0, "PCBLOCK_MOVE": 1, "PCBLOCK_ATTACK": 2, "PCBLOCK_SKILL": 4, "PCBLOCK_USEITEM": 8,
        "PCBLOCK_CHAT": 16, "PCBLOCK_IMMUNE": 32, "PCBLOCK_SITSTAND": 64, "PCBLOCK_COMMANDS": 128, "PCBLOCK_NPC": 256,
        "SCFLAG_NOICON": 16, "DATATYPE_NIL": 128, "DATATYPE_STR": 256, "DATATYPE_INT": 512, "DATATYPE_CONST": 1024,
        "DATATYPE_PARAM": 2048, "DATATYPE_VAR": 4096, "DATATYPE_LABEL": 8192,
        "C_AQUA": 0x00ffff, "C_BLACK": 0, "C_BLUE": 0x0000ff, "C_GRAY": 0x808080, "C_GREEN": 0x008000,
        "C_LIME": 0x00ff00, "C_MAROON": 0x800000, "C_NAVY": 0x000080, "C_OLIVE": 0x808000, "C_ORANGE": 0xffa500,
        "C_PURPLE": 0x800080, "C_RED": 0xff0000, "C_SILVER": 0xc0c0c0, "C_SPRINGGREEN": 0x00ff99, "C_TEAL": 0x008080,
        "C_WHITE": 0xffffff, "C_YELLOW": 0xffff00, "C_PINK": 0xffc0cb, "C_CHOCOLATE": 0xd2691e, "C_GOLD": 0xffd700,
        "C_VIOLET": 0xee82ee, "FW_NORMAL": 400, "FW_BOLD": 700,
    ]);
    foreach (mixed *row: SERIES) {
        int value = row[1];
        foreach (string name: explode(row[2], " ")) {
            if (name != "-") constants[row[0] + name] = value;
            if (name != "-" && row[0] == "MF_") flags[value] = lower_case(name);
            value++;
        }
    }
}

// Gives ({ value }), or 0.
int *find(string name) { return name in constants ? ({ constants[name] }) : 0; }

// The name of a map flag, given that or its number; 0 if Hercules has none such.
string flag_name(int|string flag) { return intp(flag) ? flags[flag] : "MF_" + upper_case(flag) in constants && flag; }
