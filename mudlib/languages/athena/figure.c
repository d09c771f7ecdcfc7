// The body of an NPC or a shop of an Athena-style script. Its engine makes it, and gets its events.
#include <mudlib.h>

inherit NPC;

private object engine = clonep() && previous_object();
private string unique_name;
private string shown_name = "";
private string description;
private int is_listed;
// For a shop that a script has opened: the only one who can trade here, until they leave.
private object customer;
private int is_private;
// The title of its waiting room, and whether players can join that.
private string sign;
private int takes_queuers;
// From a player, or from 0 for all others, to whether it is hidden from them.
private mapping cloaks;

protected void create() {
    ::create();
    set(P_HARMLESS, 1);
    set_query_method(P_SHORT, (: shown_name == "" ? "somebody" : shown_name :));
    set_query_method(P_LONG, (: description || "You could \"talk to\" " + the_name() + "." :));
}

void set_up(string name, string shown, string text, int is_shown, object only_customer = 0) {
    if (previous_object() != engine) return;
    unique_name = name;
    shown_name = shown;
    description = text;
    is_listed = is_shown && shown != "";
    customer = only_customer;
    is_private = !!customer;
}

void set_looks(string title, int has_queue, mapping hidden_from) {
    if (previous_object() != engine) return;
    sign = title;
    takes_queuers = has_queue;
    cloaks = hidden_from;
}

int has_queue() { return takes_queuers; }

// The name by which scripts know it.
string query_unique_name() { return unique_name; }

int id(string name) { return shown_name != "" && ::id(name); }

string query_label() {
    if (sign) return ::query_label() + " [" + sign + (takes_queuers ? "; you can \"queue\"]" : "]");
    return is_listed && !(cloaks && cloaks[this_player() in cloaks ? this_player() : 0]) ? ::query_label() : 0;
}

protected int react(string event, object actor, mixed *details) {
    if (!engine || is_private && (!customer || event == "leave" && actor == customer)) destruct(this_object());
    else if (event == "say") engine->hear_speech(unique_name, actor, details[0]);
    else if (event == "give") refuse(actor, details[0]);
    else if (event == "pay" && add_coins(-details[0])) {
        give_coins(actor, details[0]);
        actor->tell(capitalize(the_name()) + " hands the money back.");
    } else if (event in ({ "talk", "ask", "touch", "enter", "leave", "queue" }))
        engine->hear_body(unique_name, event == "ask" ? "talk" : event, actor);
    return 1;
}

// The rest is what "list", "buy" and "sell" need.
object *query_wares(object buyer) {
    mapping prices = engine && (is_private ? buyer == customer : shown_name != "") && engine->query_prices(unique_name);
    return prices && map(m_indices(prices), #'load_object);
}

int price_of(object ware) { return engine->query_prices(unique_name)[object_name(ware)]; }

string show_price(int price) {
    return engine->takes_points(unique_name) ? price + (price == 1 ? " point" : " points") : 0;
}

int query_funds(object buyer) { return is_trusted(previous_object()) && engine->spend_points(buyer, 0); }

void charge(object buyer, int price) {
    if (is_trusted(previous_object())) engine->spend_points(buyer, price);
}

int offer_for(object item) {
    if (first_inventory(item) || engine->takes_points(unique_name)) return 0;
    // Never more than it asks, or buying and selling would make money.
    mapping prices = engine->query_prices(unique_name);
    int offer = item->query(P_VALUE) / 2;
    return load_name(item) in prices ? min(offer, prices[load_name(item)]) : offer;
}

void show_wares(object buyer) {
    buyer->tell(COMMANDS->find("list", RANK_PLAYER)->describe_shop(this_object(), buyer)
        + "\nYou can \"list\", \"buy\"" + (engine->takes_points(unique_name) ? "" : " and \"sell\"") + " here.");
}
