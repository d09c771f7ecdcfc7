// The money and the things that players and clans have in the bank.
//
// Only a player who types at a bank can see or take out what is there: no code can, not even by forcing the player.
// Code can pay in, and can let a player use the bank away from one. The purse or the hands change in the same
// evaluation as the vault, so a crash loses and doubles nothing.
//
// "bank/NAME" has the "coins", and "storage/NAME" the "items", each with the packer's "entry". For a clan, NAME is
// "clan/NUMBER".
#pragma no_clone, no_inherit, no_shadow

#include <keeping.h>
#include <mudlib.h>
#include <society.h>

inherit "/secure/record";

// With what is in containers.
#define MOST_STORED 100
#define MOST_COINS  1000000000000

// From a player to the room in which open_for() has let it use the bank.
private mapping counters = ([]);

// Lets a player use the bank's commands in the room where it is now, as a script's porter does.
void open_for(object player) { counters[player] = environment(player); }

// Whether a living is where the bank's commands work.
int is_at_bank(object who) {
    object room = environment(who);
    return room && (counters[who] == room || room->has_room_flag("bank")
        || sizeof(filter(all_inventory(room), (: living($1) && $1->query("banker") :))) > 0);
}

private int coins_of(string account) { return (read_record("bank/" + account) || ([]))["coins"]; }

private void set_coins(string account, int coins) {
    if (coins) write_record("bank/" + account, ([ "coins": coins ]));
    else store_delete("bank/" + account);
}

private mapping *items_of(string account) { return (read_record("storage/" + account) || ([]))["items"] || ({}); }

private void set_items(string account, mapping *items) {
    if (sizeof(items)) write_record("storage/" + account, ([ "items": items ]));
    else store_delete("storage/" + account);
}

// Adds new pence to a player's account, as a reward. False if there is no such player, or the account cannot hold them.
int pay_in(string name, int amount) {
    if (!ACCOUNTS->exists(name) || amount < 1 || amount > MOST_COINS - coins_of(name)) return 0;
    set_coins(name, coins_of(name) + amount);
    return 1;
}

int is_clan_empty(int id) {
    require_root();
    return !coins_of("clan/" + id) && !sizeof(items_of("clan/" + id));
}

// The sum that a player means by "20" or "20 pence"; -1 for "all", and 0 for anything else.
int read_amount(string typed) {
    string sum = regreplace(typed, " (coins?|pence|penny|money)$", "", 0);
    return sum == "all" ? -1 : regmatch(sum, "^[0-9]{1,15}$") ? to_int(sum) : 0;
}

// The rest is for the player who typed, and for that player's clan if `is_clan`. Each gives what to tell the player.
// An amount of -1 is all, and `typed` is "sword", "2.sword", "all.sword" or "all"; in retrieve() also a number.

private string account_of(int is_clan) { return is_clan ? "clan/" + CLANS->query_clan_id(actor()) : require_actor(); }

private string judge_access(int is_clan, int is_taking) {
    if (!actor()) return "Only a player in person can use the bank.";
    if (!is_at_bank(actor())) return "This is no bank.";
    int rank = is_clan && CLANS->query_clan_rank(actor());
    if (is_clan && !rank) return "You are in no clan.";
    return is_clan && is_taking && rank < CLAN_MEMBER && "A recruit cannot take what is the clan's.";
}

private string describe_coins(int is_clan) {
    return (is_clan ? "The clan has " : "You have ") + pence(coins_of(account_of(is_clan))) + " in the bank.";
}

string show_balance(int is_clan) { return judge_access(is_clan, 0) || describe_coins(is_clan); }

string deposit(int amount, int is_clan, string payee = 0) {
    string refusal = judge_access(is_clan, 0);
    if (refusal) return refusal;
    if (payee && !ACCOUNTS->exists(payee)) return "There is no character of that name.";
    object me = actor();
    string account = payee || account_of(is_clan);
    if (amount == -1) amount = me->query(P_COINS);
    if (amount < 1) return "That is nothing.";
    if (amount > me->query(P_COINS)) return "You have only " + pence(me->query(P_COINS)) + ".";
    if (amount > MOST_COINS - coins_of(account)) return "The bank cannot hold that much.";
    with_ample_ticks(function void() {
        set_coins(account, coins_of(account) + amount);
        me->add_coins(-amount);
    });
    if (!payee) return "You deposit " + pence(amount) + ". " + describe_coins(is_clan);
    if (find_player(payee)) find_player(payee)->tell(me->a_name() + " pays " + pence(amount) + " into your account.");
    return "You pay " + pence(amount) + " into " + capitalize(payee) + "'s account.";
}

string withdraw(int amount, int is_clan) {
    string refusal = judge_access(is_clan, 1);
    if (refusal) return refusal;
    object me = actor();
    string account = account_of(is_clan);
    int balance = coins_of(account);
    if (amount == -1) amount = balance;
    if (amount < 1 || amount > balance)
        return (amount > 0 ? "That is too much. " : "That is nothing. ") + describe_coins(is_clan);
    with_ample_ticks(function void() {
        set_coins(account, balance - amount);
        me->add_coins(amount);
    });
    if (is_clan) CLANS->tell_clan(CLANS->query_clan_id(me), me->a_name() + " withdraws " + pence(amount) + ".");
    return "You withdraw " + pence(amount) + ". " + describe_coins(is_clan);
}

private int count_within(mapping *entries) {
    int count = sizeof(entries);
    foreach (mapping entry: entries) count += count_within(entry["contents"] || ({}));
    return count;
}

private int count_stored(mapping *items) { return count_within(map(items, (: $1["entry"] :))); }

string show_storage(int is_clan) {
    string refusal = judge_access(is_clan, 0);
    if (refusal) return refusal;
    mapping *items = items_of(account_of(is_clan));
    string text = (is_clan ? "The clan has " : "You have ") + (count_stored(items) || "none") + " of " + MOST_STORED
        + " things in storage" + (sizeof(items) ? ":" : ".");
    foreach (int at: sizeof(items)) {
        int within = count_stored(items[at..at]) - 1;
        text += sprintf("\n%3d  %s%s", at + 1, items[at]["label"], within ? ", with " + within + " inside" : "");
    }
    return text;
}

// All that runs a builder's code comes before the first change.
private string put_in(object me, object item, string account) {
    string name = item->a_name();
    int weight = item->query_weight();
    mixed ids = item->query(P_IDS);
    string label = label_of(item) || name;
    if (item->query(P_FIXED) || sizeof(filter(({ item }) + deep_inventory(item), (: !PACKER->is_packable($1) :))))
        return capitalize(item->the_name()) + " would not keep.";
    string refusal = item in me->query_equipment() && me->judge_unequip(item);
    if (refusal) return refusal;
    mapping entry = PACKER->pack_item(item);
    mapping *items = items_of(account);
    if (!item || environment(item) != me) return "It has slipped from your hands.";
    if (count_stored(items) + count_within(({ entry })) > MOST_STORED) return "There is no room to store " + name + ".";
    ids = pointerp(ids) ? filter(ids, #'stringp) : ({});
    set_items(account, items + ({ ([ "entry": entry, "label": label, "ids": ids, "weight": weight ]) }));
    catch(destruct(item); publish);
    if (item) set_items(account, items);
    return item ? "That cannot be stored." : "You store " + name + ".";
}

private string attempt(closure work) {
    string answer;
    catch(answer = with_ample_ticks(work); publish);
    return answer || "That did not work.";
}

string store(string typed, int is_clan) {
    string refusal = judge_access(is_clan, 0);
    if (refusal) return refusal;
    object me = actor();
    string account = account_of(is_clan);
    string *lines = ({});
    foreach (object item: select_objects(all_inventory(me) - (typed == "all" ? me->query_equipment() : ({})), typed))
        if (item) lines += ({ attempt((: put_in(me, item, account) :)) });
    return sizeof(lines) ? implode(lines, "\n") : "You carry nothing like that.";
}

// What does not load stays in storage. `items` is what the account has, and is brought up to date.
private string take_out(object me, string account, mapping *items, mapping stored) {
    string label = stored["label"];
    if (!me->can_carry(stored["weight"], 1) || sizeof(deep_inventory(me)) + count_stored(({ stored })) > MOST_THINGS)
        return "You cannot carry " + label + " as well.";
    mixed *result = PACKER->unpack_item(stored["entry"], me, 0, 1, ([]));
    if (!result[0]) return capitalize(label) + " cannot be loaded. It stays in storage until it is mended.";
    mapping *left = map(result[1], (: ([ "entry": $1 - ([ "since" ]), "label": "something to be mended" ]) :));
    set_items(account, items = items - ({ stored }) + left);
    return "You retrieve " + label + (sizeof(left) ? ". Some of what it held cannot be loaded, and stays." : ".");
}

private mapping *select_stored(mapping *items, string typed) {
    if (typed == "all") return copy(items);
    int number = number_in(typed);
    if (number) return items[number - 1..number - 1];
    string prefix = regmatch(typed, "^(all[. ]|[0-9]{1,4}\\.)") || "";
    string name = typed[sizeof(prefix)..];
    mapping *found = filter(items, function int(mapping item) {
        string *known = words_of(lower_case(uncoloured(item["label"]))) + (item["ids"] || ({}));
        return name in known || name != "" && !sizeof(words_of(name) - ({ "the" }) - known);
    });
    number = prefix == "" ? 1 : to_int(prefix);
    return prefix[0..2] == "all" ? found : number ? found[number - 1..number - 1] : ({});
}

string retrieve(string typed, int is_clan) {
    string refusal = judge_access(is_clan, 1);
    if (refusal) return refusal;
    object me = actor();
    string account = account_of(is_clan);
    string *lines = with_ample_ticks(function string *() {
        mapping *items = items_of(account);
        string *answers = ({});
        foreach (mapping stored: select_stored(items, lower_case(typed)))
            answers += ({ take_out(me, account, &items, stored) });
        return answers;
    });
    return sizeof(lines) ? implode(lines, "\n") : "There is nothing like that in storage.";
}
