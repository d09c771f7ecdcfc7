// A monster of an imported area. It is a MOBPROG, with or without a script, that can also keep a shop and behave as
// ROM's do. Like any monster it acts only while a player is near.
#include <imported.h>
#include <keeping.h>

inherit MOBPROG;

#define BEATS_BETWEEN_STEPS  30
#define BEATS_BETWEEN_HABITS 6
#define HIGHEST_BLESSED      10
#define BLESSINGS            ({ "armor", "bless", "cure light", "cure poison", "refresh" })

private string *habits = ({});
private string *allies = ({});
private string usual_position = "standing";
// A shop: its wares' numbers, the kinds that it buys, and its percentages and hours.
private int *wares;
private string *kinds_bought;
private int markup, offer, opens, closes;

// Scales the health and the blows that set_level() has given it, in percent.
protected void set_strength(int health, int damage) {
    int level = query(P_LEVEL);
    mapping usual = RULES->query_monster(level);
    set(P_MAX_HP, max(1, usual[P_MAX_HP] * health / 100));
    set(P_DAMAGE, (level + usual[P_DAMAGE]) * damage / 100 - level);
    set(P_XP_VALUE, max(1, usual[P_XP_VALUE] * min(400, (health + damage) / 2) / 100));
}

// Sets P_ATTACK and P_DAMAGE_TYPE from a noun such as "claw".
protected void set_attack(string noun) {
    string *attack = RULES->query_attack(noun);
    set(P_ATTACK, attack[0]);
    set(P_DAMAGE_TYPE, attack[1]);
}

// The position in which it begins, and of which its P_SCENE tells.
protected void set_usual_position(string position) { set(P_POSITION, usual_position = position); }

// Whether its P_SCENE still fits.
int is_as_usual() { return (query(P_POSITION) || "standing") == usual_position && !sizeof(query_enemies()); }

// Any of these: it "wanders" in its area, or "roams" beyond it too, and keeps "indoors" or "outdoors"; it
// "scavenges" what lies about, "tidies" away what is cheap, "eats corpses", "steals", or "blesses" beginners.
protected void set_habits(varargs string *names) { habits = names; }

// Whom it helps when they are attacked: "all" monsters, those of its "kind", "race", "alignment" or "band" (the
// property of that name), "players", or as a "guard" whoever is the better of the two.
protected void set_allies(varargs string *names) { allies = names; }

// Makes it a shopkeeper. It asks `asked` percent of P_VALUE, and pays `paid` percent for things of those P_KINDs.
protected void set_shop(int asked, int paid, string *kinds = ({})) {
    wares ||= ({});
    markup = asked;
    offer = paid;
    kinds_bought = kinds;
    opens = 0;
    closes = 23;
}

// The first and the last hour in which its shop is open.
protected void set_hours(int first, int last) {
    opens = first;
    closes = last;
}

// Offers clones of the thing with that number.
protected void add_ware(int item) { wares = (wares || ({})) + ({ item }); }

private int is_open() {
    int hour = CALENDAR->query_hour();
    return opens <= closes ? hour >= opens && hour <= closes : hour >= opens || hour <= closes;
}

// The blueprints of what it sells, or 0 if it keeps no shop that is open.
object *query_wares(object buyer = 0) {
    if (!sizeof(wares) && !sizeof(kinds_bought)) return 0;
    if (is_open()) return map(map(wares, (: ITEM_FILE($1) :)) - ({ 0 }), #'load_object);
    if (buyer) buyer->tell(capitalize(the_name()) + " does business from " + opens + ":00 to " + closes + ":59.");
    return 0;
}

// What it asks for a ware.
int price_of(object ware) { return max(1, ware->query(P_VALUE) * markup / 100); }

// What it pays for a thing. That is never more than its worth, or one could sell to it what another sells cheaply.
int offer_for(object item) {
    return item->query(P_KIND) in kinds_bought && !first_inventory(item) && item->query(P_VALUE) * min(offer, 100) / 100;
}

// It takes what add_mobile() has named for it.
void set_supplying_room() {
    object room = previous_object();
    string **outfit = !query_supplying_room() && room->claim_outfit() || ({ ({}), ({}) });
    foreach (int is_carried: 2) {
        foreach (string file: outfit[is_carried]) {
            object item = clone_object(file);
            move_object(item, this_object());
            item->fill_from(room);
            if (!is_carried && item->query(P_SLOT)) equip(item);
        }
    }
    ::set_supplying_room();
}

private int leaning(object who) { return max(-1, min(1, who->query(P_ALIGNMENT) / GOOD_ALIGNMENT)); }

private int sides_with(object victim, object attacker) {
    if ("guard" in allies && victim->query(P_ALIGNMENT) > attacker->query(P_ALIGNMENT)
        && attacker->query(P_ALIGNMENT) < GOOD_ALIGNMENT) return 1;
    if (is_player(victim)) return "players" in allies;
    return is_player(attacker) && ("all" in allies || "kind" in allies && load_name(victim) == load_name()
        || "race" in allies && victim->query(P_RACE) == query(P_RACE)
        || "band" in allies && victim->query("band") == query("band")
        || "alignment" in allies && leaning(victim) == leaning(this_object()));
}

private int is_free() {
    return environment() && !sizeof(query_enemies()) && !judge_action() && (query(P_POSITION) || "standing") == "standing"
        && !(find_object(GROUPS) && GROUPS->query_master(this_object()));
}

private void assist(object victim, object attacker) {
    if (!victim || !attacker || environment(attacker) != environment() || !(victim in attacker->query_enemies())) return;
    if (is_free() && !query(P_HARMLESS)) attack(attacker);
}

// It joins in a moment later, so that its own attack does not set off the next helper within this one.
void on_attack(object actor, object victim) {
    if (sizeof(allies) && actor && victim && victim != this_object() && sides_with(victim, actor))
        call_out(#'assist, 1, victim, actor);
}

private mixed any_of(mixed *among) { return sizeof(among) && among[random(sizeof(among))]; }

private void take_a_step() {
    mapping exits = environment()->query_exits() || ([]);
    string direction = any_of(m_indices(exits));
    if (!direction || environment()->query_door_state(direction) != DOOR_OPEN) return;
    if (!("roams" in habits) && AREAS->folder_of(exits[direction]) != AREAS->folder_of(load_name())) return;
    object room = load_object(exits[direction]);
    if (!((room->is_outdoors() ? "indoors" : "outdoors") in habits) && !room->judge_newcomer(this_object()))
        walk(direction);
}

private int wants(object thing) {
    if (living(thing) || thing->query(P_FIXED) || load_name(thing) == CORPSE || !has_room_for(thing)) return 0;
    return "scavenges" in habits ? thing->query(P_VALUE) > 1 : "tidies" in habits && thing->query(P_VALUE) < 10;
}

private void follow_habits() {
    object *here = all_inventory(environment());
    object player = any_of(filter(here, #'is_player));
    object thing = any_of(filter(here, #'wants));
    object corpse = "eats corpses" in habits && present_clone(CORPSE, environment());
    if (corpse) {
        act("devours " + corpse->the_name() + ".");
        foreach (object item: all_inventory(corpse)) PACKER->put(item, environment());
        destruct(corpse);
    } else if (thing) {
        act("picks up " + thing->a_name() + ".");
        PACKER->put(thing, this_object());
    } else if (player && "blesses" in habits && player->query(P_LEVEL) <= HIGHEST_BLESSED) {
        use_skill_freely(any_of(BLESSINGS), player);
    } else if (player && "steals" in habits && !random(5) && !environment()->query(P_PEACEFUL)) {
        int amount = player->query(P_COINS) * (1 + random(10)) / 100;
        if (!amount || !player->add_coins(-amount)) return;
        add_coins(amount);
        player->tell("Your purse feels lighter.");
    }
}

protected int is_restless() { return sizeof(habits) && is_watched() || ::is_restless(); }

protected void heart_beat() {
    ::heart_beat();
    if (!this_object() || !sizeof(habits)) return;
    int is_step = !random(BEATS_BETWEEN_STEPS);
    if (!is_step && random(BEATS_BETWEEN_HABITS) || !is_watched() || !is_free()) return;
    if (!is_step) follow_habits();
    else if (sizeof(habits & ({ "wanders", "roams" })) && !query("sentinel")) take_a_step();
}

protected void clear() {
    ::clear();
    habits = allies = ({});
    usual_position = "standing";
    wares = kinds_bought = 0;
}
