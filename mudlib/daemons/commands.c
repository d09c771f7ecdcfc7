// Finds the command for a verb. What a player may mean by any other word is for "man habits".
#pragma no_clone

#include <habits.h>
#include <mudlib.h>

private mapping directions = ([
    "n": "north", "e": "east", "s": "south", "w": "west", "u": "up", "d": "down",
    "ne": "northeast", "nw": "northwest", "se": "southeast", "sw": "southwest",
]);
private mapping synonyms = ([
    "l": "look", "examine": "look", "x": "look", "i": "inventory", "inv": "inventory", "take": "get",
    "k": "kill", "attack": "kill", "drink": "eat", "color": "colour", "talk": "ask", "quest": "quests",
    "unwield": "remove", "news": "boards", "?": "help", "eq": "equipment", "quaff": "eat", "practice": "practise",
    "learn": "practise",
]);
// Areas often have actions of these names, whose notify_fail() says more than the command would.
private string *yielding = explode(
    "assist balance choose compare deposit follow knock listen map marry order pet queue recite report rest retrieve "
    "run scan shout show sit sleep smell split stand store time train use value wake weather whisper withdraw zap", " ");
// The verbs of each rank.
private string **verbs = ({});

private void scan() {
    verbs = map(RANK_NAMES, (: map(get_dir("/cmds/" + $1 + "/*.c") || ({}), (: $1[..<3] :)) :));
}

protected void create() { scan(); }

// "north" for "n", "look" for "l", and any other word in lower case.
string full_form(string word) {
    word = lower_case(word);
    return directions[word] || synonyms[word] && !(word in verbs[RANK_PLAYER]) && synonyms[word] || word;
}

// "n" for "north", and any other word as it is.
string short_form(string direction) {
    return mkmapping(m_values(directions), m_indices(directions))[direction] || direction;
}

int is_direction(string word) { return word in m_values(directions); }

int yields_to_actions(string verb) { return verb in yielding; }

string *query_directions() { return m_values(directions); }

// Whether a verb has failed if it leaves somebody in the same room.
int is_step(string verb) { return is_direction(verb = full_form(verb)) || verb in ({ "go", "run" }); }

// The words that mean a command to everybody, monsters included, with that command.
mapping query_synonyms() { return copy(synonyms); }

// The verbs that somebody of that rank has.
string *query_verbs_up_to(int rank) { return verbs[rank] + (rank ? query_verbs_up_to(rank - 1) : ({})); }

// The verbs of exactly that rank.
string *query_verbs(int rank) { return copy(verbs[rank]); }

// The command that a verb means for somebody of that rank, or 0.
object find(string verb, int rank) {
    // Wizards' new commands work at once.
    if (rank > RANK_PLAYER && !(verb in verbs[0] + verbs[1] + verbs[2])) scan();
    for (; rank >= RANK_PLAYER; rank--)
        if (verb in verbs[rank]) return load_object("/cmds/" + RANK_NAMES[rank] + "/" + verb);
    return 0;
}

// The answer to a verb that means nothing.
string hint(string verb, object player) { return HABITS->hint(player, verb); }
