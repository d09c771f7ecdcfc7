#include <character.h>
#include <habits.h>
#include <imported.h>
#include <mudlib.h>

inherit COMMAND;

// Anybody may read these, but only wizards have them listed.
#define WIZARDS_TOPICS ({ "athena-scripts", "building", "mobprog-words", "mobprogs", "powers" })

// How the players' commands are grouped. One that is not named here is listed under "Other".
#define GROUPINGS ({ \
    ({ "Moving", "go run exits scan map areas where recall open close lock unlock knock" }), \
    ({ "Looking", "look read search listen smell touch time weather" }), \
    ({ "Things", "inventory equipment get drop put give show use wear wield remove compare eat light extinguish" }), \
    ({ "Trade", "list buy sell value balance deposit withdraw store storage retrieve" }), \
    ({ "Fighting", "kill consider flee surrender wimpy assist cast recite zap sit rest sleep stand wake" }), \
    ({ "Yourself", "score quests choose skills practise train affects kills title describe pronouns" }), \
    ({ "Talking", "say ask answer bye emote socials whisper shout tell reply replay chat newbie channels ignore" }), \
    ({ "Company", "who finger afk follow lose group gtell report split order pet clan ctell marry divorce" }), \
    ({ "Letters", "mail board boards post bug typo idea muds locate intermud" }), \
    ({ "Settings", "alias unalias brief prompt colour screen screenreader links encoding effects password" }), \
    ({ "The game", "help version save quit claim" }), \
})

protected void create() {
    set_help("help\nhelp COMMAND\nhelp TOPIC", "Lists the commands and topics, or explains one.");
}

private string *topics() { return map(get_dir("/doc/help/*.txt"), (: $1[..<5] :)); }

private string line_of(string heading, string *verbs) {
    return sizeof(verbs) ? coloured("BOLD", heading + ":") + " " + implode(verbs, ", ") + "\n" : "";
}

private string overview(object me) {
    string text = "New here? Type \"help start\". From another game? \"help typing\". "
        "\"help COMMAND\" explains a command.\n\n"
        + line_of("Topics", me->query_rank() == RANK_PLAYER ? topics() - WIZARDS_TOPICS : topics()) + "\n";
    string *left = COMMANDS->query_verbs(RANK_PLAYER);
    foreach (string *grouping: GROUPINGS) {
        text += line_of(grouping[0], words_of(grouping[1]) & left);
        left -= words_of(grouping[1]);
    }
    text += line_of("Other", left);
    for (int rank = RANK_WIZARD; rank <= me->query_rank(); rank++)
        text += "\n" + line_of("For " + RANK_NAMES[rank] + "s", COMMANDS->query_verbs(rank));
    return text;
}

// For another game's word, or an abbreviation.
private string help_on_other_word(object me, string word) {
    string synonym = HABITS->synonym_of(me, word), answer = HABITS->answer_for(me, word);
    if (synonym)
        return "Here that is \"" + synonym + "\". See \"help " + regreplace(synonym, "^help | .*", "", 0) + "\".";
    if (answer) return answer;
    string *fitting = HABITS->completions_of(me, word) & COMMANDS->query_verbs_up_to(me->query_rank());
    fitting += filter(topics() - fitting, (: !strstr($1, word) :));
    return sizeof(fitting) && "See " + list_of(map(fitting, (: "\"help " + $1 + "\"" :)), "or") + ".";
}

protected string execute(object me, string argument) {
    string topic = COMMANDS->full_form(argument);
    if (topic in SOCIALS->query_verbs()) topic = "socials";
    if (COMMANDS->is_direction(topic) || topic == "enter") topic = "go";
    object found = COMMANDS->find(topic, me->query_rank());
    if (topic == "") me->page(overview(me));
    else if (found) me->page(found->query_help());
    else if (topic in topics()) me->page(read_file("/doc/help/" + topic + ".txt"));
    else if (RULES->query_skill(topic) || RULES->query_class(topic)) me->force("skills " + topic);
    else if (RULES->query_race(topic) || topic == "races") me->force("choose");
    else if (AREAS->query_help(argument, me)) me->page(AREAS->query_help(argument, me));
    else return help_on_other_word(me, topic) || "There is no help on that. Type \"help\" for a list.";
    return 0;
}
