// A living that the game plays. Set P_SHORT, P_LONG and P_LEVEL; P_AGGRESSIVE or P_HARMLESS if you like.
// For one that is a match for a player with a class, call set_level() instead of setting P_LEVEL.
//
// It reacts to what happens through functions such as on_say() and on_give(): see "man base".
#include <character.h>
#include <keeping.h>
#include <mudlib.h>

inherit LIVING;

private string *chatter = ({});
private int chatter_chance;
private mapping answers = ([]);
private string *range = ({});

// Weaker than a player of its level.
protected int usual_health() { return 8 * query(P_LEVEL); }

// Gives it a level, and the health, damage, armour and experience that suit it. A player of that level with a class
// and fitting gear beats a "weak" one easily, a "normal" one for a third of the health, and a "tough" one narrowly.
// A "boss" takes a group of three.
void set_level(int level, string strength = "normal") {
    foreach (string property, int value: RULES->query_monster(level, strength)) set(property, value);
}

// Lines such as "scratches itself.", one of which it acts out with that percentage in each beat near a player.
protected void set_chatter(int chance, string *deeds) {
    chatter_chance = chance;
    chatter = deeds;
}

// The files of the rooms among which it wanders while a player is near.
protected void set_range(string *rooms) { range = rooms; }

// What it says when it is asked about one of the topics. A closure gets the asker, and gives the words or 0.
// The topic "" is for a greeting, and "*" for all that it knows nothing about.
protected void add_answer(string|string* topics, string|closure answer) {
    foreach (string topic: stringp(topics) ? ({ topics }) : topics) answers[topic] = answer;
}

// Gives it a clone of the file, which it wears or wields if it can. The file may be relative to its own.
protected void add_gear(string file) {
    string path = absolute_path(file, absolute_path("..", load_name()));
    if (!clonep() || present_clone(path, this_object())) return;
    object item = receive(path);
    if (item->query(P_SLOT)) equip(item);
}

// Hands back something that it was given.
protected void refuse(object giver, object item) {
    giver->tell(capitalize(the_name()) + " hands " + item->the_name() + " back.");
    PACKER->put(item, giver);
}

// Answers with what add_answer() has set.
void on_ask(object asker, string topic) {
    string *known = filter(({ topic }) + words_of(topic) + ({ "*" }), (: $1 in answers :));
    if (!sizeof(known)) return act("does not answer.");
    string words = funcall(answers[known[0]], asker);
    if (words) speak(words);
}

private void pounce(object victim) {
    if (!victim || environment(victim) != environment() || sizeof(query_enemies()) || judge_action()) return;
    if (!victim->is_hidden_from(this_object()) && !victim->has_affect("sneak")) attack(victim);
}

void on_event(string event, object actor, varargs mixed *arguments) {
    if (event == "enter" && is_player(actor)) {
        wake();
        if (query(P_AGGRESSIVE)) pounce(actor);
    }
    ::on_event(event, actor, arguments...);
}

protected int call_scripts(mixed result, string name, varargs mixed *arguments) {
    explain_missing_call(name);
    return 0;
}

protected int is_restless() {
    return sizeof(chatter + range) && environment() && sizeof(filter(all_inventory(environment()), #'is_player));
}

private void wander() {
    mapping ways = filter(environment()->query_exits() || ([]), (: $2 in range :));
    if (sizeof(ways)) walk(m_indices(ways)[random(sizeof(ways))]);
}

protected void heart_beat() {
    ::heart_beat();
    if (!this_object() || !is_restless() || sizeof(query_enemies()) || judge_action()) return;
    if (sizeof(chatter) && random(100) < chatter_chance) act(chatter[random(sizeof(chatter))]);
    else if (sizeof(range) && !random(20)) wander();
}

// Rewards the killer, and leaves a corpse with its gear and coins.
protected void die(object killer) {
    if (killer) {
        int xp = environment() && environment()->query(P_NO_XP) ? 0
            : query(P_XP_VALUE) || 10 * query(P_LEVEL) * query(P_LEVEL);
        if (environment() && environment()->query(P_XP_RATE)) xp = xp * environment()->query(P_XP_RATE) / 100;
        foreach (object sharer, int share: killer->share_xp(xp, this_object()) || ([]))
            if (sharer && this_object()) sharer->credit_kill(this_object(), share, killer);
    }
    if (environment()) {
        object corpse = clone_object(CORPSE);
        corpse->set(P_SHORT, "the corpse of " + a_name());
        if (query(P_COINS)) {
            object purse = clone_object(COINS);
            purse->set(P_COINS, query(P_COINS));
            PACKER->put(purse, corpse);
        }
        foreach (object item: all_inventory()) PACKER->put(item, corpse);
        PACKER->put(corpse, environment());
    }
    publish("die", killer);
    destruct(this_object());
}

protected void clear() {
    ::clear();
    chatter = range = ({});
    answers = ([]);
}
