// Who is married to whom, under "spouse/NAME". Any code can wed and part players, as a priest's script does.
// Players do it themselves with "marry" and "divorce". A player is given as its object or its name.
#pragma no_clone, no_inherit, no_shadow

#include <mudlib.h>

inherit "/secure/record";

private string name_of(object|string who) {
    string name = stringp(who) ? lower_case(who) : is_player(who) && who->query_name();
    return ACCOUNTS->exists(name) && name;
}

private mapping record_of(object|string who) { return name_of(who) && read_record("spouse/" + name_of(who)) || ([]); }

// The name of the spouse in lower case, or 0.
string query_spouse(object|string who) { return record_of(who)["spouse"]; }

// The time() of the wedding, or 0.
int query_wedding_time(object|string who) { return record_of(who)["since"]; }

// Why the two cannot marry, or 0.
string judge_marriage(object|string one, object|string other) {
    if (!name_of(one) || !name_of(other) || name_of(one) == name_of(other)) return "A marriage takes two players.";
    foreach (object|string who: ({ one, other }))
        if (query_spouse(who)) return capitalize(name_of(who)) + " is married already.";
    return 0;
}

// Weds two players, without a word. Gives the reason why it cannot, or 0.
string marry(object|string one, object|string other) {
    string refusal = judge_marriage(one, other);
    if (refusal) return refusal;
    write_record("spouse/" + name_of(one), ([ "spouse": name_of(other), "since": time() ]));
    write_record("spouse/" + name_of(other), ([ "spouse": name_of(one), "since": time() ]));
    return 0;
}

// Ends a marriage for both, without a word. False if there is none.
int divorce(object|string who) {
    string spouse = query_spouse(who);
    if (!spouse) return 0;
    store_delete("spouse/" + spouse);
    return store_delete("spouse/" + name_of(who));
}
