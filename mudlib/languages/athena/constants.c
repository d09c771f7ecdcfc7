// The names that scripts can use for numbers, maps, items, monsters and quests.
#include <mudlib.h>

virtual inherit "/languages/athena/values";

#define NAMES "/languages/athena/tables/names"

// Each row counts up from its number.
private mixed **series = ({
    ({ 0, "false true" }),
    ({ 0, "PC_NAME PC_PARTY PC_GUILD PC_MAP" }),
    ({ 0, "NPC_NAME NPC_NAME_VISIBLE NPC_NAME_HIDDEN NPC_NAME_UNIQUE NPC_MAP" }),
    ({ 0, "CHAR_ID_CHAR CHAR_ID_PARTY CHAR_ID_GUILD CHAR_ID_ACCOUNT" }),
    ({ 0, "SEX_FEMALE SEX_MALE SEX_ANY" }),
    ({ 0, "GETTIMETICK_SYSTEM_MS GETTIMETICK_HOUROFDAY_S GETTIMETICK_UNIXTIME" }),
    ({ 1, "GETTIME_SECOND GETTIME_MINUTE GETTIME_HOUR GETTIME_WEEKDAY GETTIME_DAYOFMONTH GETTIME_MONTH GETTIME_YEAR "
        "GETTIME_DAYOFYEAR" }),
    ({ 0, "SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY" }),
    ({ 1, "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER" }),
    ({ 1, "EQI_HEAD_TOP EQI_ARMOR EQI_HAND_L EQI_HAND_R EQI_GARMENT EQI_SHOES" }),
    ({ 0, "CONSOLEMES_DEBUG CONSOLEMES_ERROR CONSOLEMES_WARNING CONSOLEMES_INFO CONSOLEMES_STATUS CONSOLEMES_NOTICE" }),
    ({ 0, "bc_all bc_map bc_area bc_self" }),
    ({ 0, "e_gasp e_what e_ho e_lv e_swt e_ic e_an e_ag e_cash e_dots e_scissors e_rock e_paper" }),
    ({ 14, "e_lv2 e_thx e_wah e_sry e_heh e_swt2 e_hmm e_no1 e_no e_omg e_oh" }),
    ({ 26, "e_hlp e_go e_sob e_gg e_kis e_kis2 e_pif e_ok" }),
    ({ 36, "e_bzz e_rice e_awsm e_meh e_shy e_pat e_mp e_slur e_com e_yawn e_grat" }),
    ({ 52, "e_flash e_spin e_sigh e_dum e_loud e_otl" }),
});

private mapping list_constants() {
    mapping all = ([
        "bc_pc": 0, "bc_yellow": 0, "bc_npc": 8, "bc_blue": 16, "MAX_MENU_OPTIONS": 255,
        "FAKE_NPC": -1, "HIDDEN_NPC": 111, "HIDDEN_WARP_NPC": 139,
    ]);
    foreach (mixed *row: series) {
        int value = row[0];
        foreach (string name: words_of(row[1])) all[name] = value++;
    }
    return all;
}

private mapping constants = list_constants();

// Gives ({ value }), or 0 if the name is no constant.
protected mixed *constant_named(struct glossary glossary, string name) {
    if (name in glossary.constants) return ({ glossary.constants[name] });
    // A map flag stands for its own name.
    if (name[0..2] == "mf_") return ({ name[3..] });
    return name in constants ? ({ constants[name] }) : NAMES->find(name);
}

// Whether a load list must leave the name as it is.
protected int is_fixed(struct glossary glossary, string name) {
    return name in glossary.constants || name in constants || name[0..2] == "mf_";
}

// The name of one of Hercules' map flags, given that or its number; or 0.
protected string flag_name(int|string flag) { return NAMES->flag_name(flag); }

// Refuses the names that Athena has and this game cannot, which would otherwise pass for variables.
protected string judge_name(string name) {
    return name in ({ "Manner", "BankVault" }) ? name + " has no counterpart in this game." : 0;
}

// Gives ({ number }) for a decimal number, or one that begins with 0x, 0o or 0b; otherwise 0.
protected int *number_from(string text) {
    if (!regmatch(text, "^-?([0-9](_?[0-9])*|0x[0-9a-fA-F](_?[0-9a-fA-F])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*)$"))
        return 0;
    string digits = lower_case(text) - "-_";
    int base = ([ "0x": 16, "0o": 8, "0b": 2 ])[digits[0..1]];
    int number = 0;
    foreach (int digit: base ? digits[2..] : digits)
        number = min(number * (base || 10) + member("0123456789abcdef", digit), 1 << 32);
    return ({ capped(text[0] == '-' ? -number : number) });
}

// The file that a path in a script means. The lib's own files cannot be named.
protected string find_program(string folder, string path) {
    string file = absolute_path(regreplace(path, "\\.(c|gat)$", "", 0), folder);
    int is_open = !!regmatch(file, "^/(domains|players)/") || strstr(file, folder + "/") == 0;
    return is_open && sizeof(file) < 200 && file_size(file + ".c") >= 0 ? file : 0;
}

// The file of a "map", "item", "mob" or "quest", given its number, its name or its path; or 0.
protected string find_file(struct glossary glossary, string kind, int|string id) {
    mixed key = stringp(id) && kind == "map" ? regreplace(id, "\\.gat$", "", 0) : id;
    return glossary.files[kind][key] || (stringp(id) ? find_program(glossary.folder, id) : 0);
}

// The file of a mob, and its size. Its number plus 2000 makes it tiny, and plus 4000 big.
protected string *find_mob(struct glossary glossary, int|string id) {
    foreach (int step: intp(id) ? 3 : 1) {
        string file = find_file(glossary, "mob", step ? id - 2000 * step : id);
        if (file) return ({ file, ({ 0, "tiny", "big" })[step] });
    }
    return 0;
}

protected string lack_of(string kind, int|string id) {
    return "There is no " + kind + " " + (stringp(id) ? "\"" + id + "\"" : id) + ".";
}

// What scripts call a room.
protected string map_name(string file) {
    string folder = realm.folder + "/";
    return frame.script.glossary.ids[file] || (strstr(file, folder) ? file : file[sizeof(folder)..]);
}

protected string save_point(object player) { return player->query(P_SAVE_POINT) || RECOVERY_ROOM; }

// Whether the name of a map means one that is known only when the script runs.
protected int is_special_map(int|string name) { return name in ({ "this", "Random", "Save", "SavePoint" }); }

protected string file_of(string kind, int|string id) {
    if (kind != "map" || !is_special_map(id))
        return find_file(frame.script.glossary, kind, id) || fail(lack_of(kind, id));
    if (id[0] == 'S') return save_point(attached());
    return run.player || !run.npc.room ? object_name(environment(attached())) : run.npc.room;
}
