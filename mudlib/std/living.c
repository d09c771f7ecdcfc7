// What players and monsters share. Both use the same commands: a monster can command("get all").
#include <mudlib.h>

inherit "/std/living/home";

// The exit or the direction that a line names, or 0.
private string way_in(string verb, string rest) {
    object room = environment();
    string way = room && (rest != "" && room->find_exit(verb + " " + rest) || room->find_exit(verb));
    return way || (verb in (room && room->query_exits() || ([])) || COMMANDS->is_direction(verb)) && verb;
}

// Tries, in this order: the actions of what is near, the room's exits, the commands, and the socials.
// Private commands are left to the player's own input. Gives false if nothing took the line.
protected int dispatch(string line) {
    string *parts = split_word(line);
    string verb = COMMANDS->full_form(parts[0]);
    if (verb == "" || is_kept_from(verb)) return 1;
    if (execute_command(trim(verb + " " + parts[1]), this_object(), this_object()) || !this_object()) return 1;
    string failure = funcall(query_notify_fail(), this_object());

    object found = COMMANDS->find(verb, RANK_PLAYER);
    string way = way_in(verb, parts[1]);
    if (way)
        COMMANDS->find("go", RANK_PLAYER)->run(way);
    else if (found && !found->is_private() && !(failure && COMMANDS->yields_to_actions(verb)))
        found->run(parts[1]);
    else if (failure)
        tell(trim(failure, 2, "\n"));
    else if (!use_skill_by_verb(verb, parts[1]))
        return SOCIALS->run(verb, parts[1]);
    return 1;
}

// The driver calls this with each command, as the master's H_COMMAND says.
protected int perform(string line) {
    int|string modified = modified_command(line, this_object());
    return intp(modified) || dispatch(modified);
}
