#include <mudlib.h>

inherit COMMAND;

#define LONGEST 100
#define USUAL   "<%h/%Hhp %m/%Mm %v/%Vmv>"
#define PROPERTIES ([ \
    "%h": P_HP, "%H": P_MAX_HP, "%m": P_MANA, "%M": P_MAX_MANA, "%v": P_MOVE, "%V": P_MAX_MOVE, \
    "%x": P_XP, "%l": P_LEVEL, "%g": P_COINS, \
])

protected void create() {
    set_help("prompt [TEXT]\nprompt all\nprompt default",
        "Shows or sets your prompt. In TEXT, %h is your health, %m your mana and %v your movement, and %H, %M and "
        "%V the most of each. %x is your experience, %X what the next level still takes, %l your level, %g your "
        "pence, %r the room, %e its exits, %c a new line and %% a percent sign. \"all\" gives a usual one.");
    set_typed_only();
}

private string short_exits(object room) {
    return implode(map(sort_array(m_indices(room->query_exits() || ([])), #'>), (: COMMANDS->short_form($1) :)), " ");
}

private int|string value_of(object me, string code) {
    switch (code) {
    case "%X": return me->query_xp_needed() - me->query(P_XP);
    case "%r": return me->can_see() && environment(me)->query(P_SHORT) || "Darkness";
    case "%e": return environment(me) ? short_exits(environment(me)) : "";
    case "%c": return "\n";
    case "%%": return "%";
    }
    return code in PROPERTIES ? me->query(PROPERTIES[code]) : code;
}

// The prompt as it is to be shown now.
string fill_in(object me, string pattern) {
    return regreplace(pattern, "%[%A-Za-z]", (: to_string(value_of(me, $1)) :), 1) + " ";
}

protected string execute(object me, string argument) {
    if (sizeof(argument) > LONGEST) return "A prompt has at most " + LONGEST + " characters.";
    // "%%" before "^" could be made into a colour.
    if ("^" in argument) return "A prompt cannot have a ^.";
    if (argument != "")
        me->set_setting("prompt", argument in ({ "default", "off" }) ? 0 : argument == "all" ? USUAL : argument);
    me->update_prompt();
    return "Your prompt is: " + (me->query_setting("prompt") || ">");
}
