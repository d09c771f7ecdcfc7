// The quest log. A quest with a file is one of the game's own, and any other number is just an entry in the player's
// log. The log also has the time limits and hunts of both.
#include <mudlib.h>
#include <society.h>

virtual inherit "/languages/athena/events";

#define PLAYTIME 1
#define HUNTING  2

// The game's own quest for a number or a path; 0 for a number without one.
private object quest_of(int|string id, int is_changed) {
    string file = stringp(id) ? file_of("quest", id) : frame.script.glossary.files["quest"][id];
    if (!file) return 0;
    if (is_changed && !master()->may_write(geteuid(), file)) fail(file + " is not yours to change.");
    object quest = load_object(file);
    return function_exists("query_stage", quest) ? quest : fail(file + " is no quest.");
}

private int|string number_of(int|string id) {
    return intp(id) ? id : frame.script.glossary.ids[file_of("quest", id)] || file_of("quest", id);
}

private string key_of(int|string id) { return realm.folder + "#" + number_of(id); }

private mixed declared(string kind, int|string id) { return frame.script.glossary.meanings[kind][number_of(id)]; }

private int state_of(int|string id) {
    object quest = quest_of(id, 0);
    if (!quest) return QUEST_LOG->query_entry_state(attached(), key_of(id));
    int stage = quest->query_stage(attached());
    return stage == QUEST_DONE ? ENTRY_DONE : stage > 0;
}

private void do_setquest(int|string id, int until = 0) {
    object quest = quest_of(id, 1);
    if (state_of(id)) return;
    if (declared("limit", id)) until ||= time() + declared("limit", id);
    if (quest) quest->advance(attached(), 1);
    if (quest && !until && !declared("hunt", id)) return;
    string title = !quest && declared("title", id);
    QUEST_LOG->set_entry(attached(), key_of(id),
        ([ "state": ENTRY_ACTIVE, "title": title, "until": until, "hunts": declared("hunt", id), "kills": 0 ]));
    if (title) attached()->tell("New quest: " + title + ". See \"quests\".");
}

private void complete(int|string id) {
    if (quest_of(id, 1)) quest_of(id, 1)->complete(attached());
    if (QUEST_LOG->query_entry(attached(), key_of(id))) QUEST_LOG->complete_entry(attached(), key_of(id));
}

private void erase(int|string id) {
    object quest = quest_of(id, 1);
    if (quest) attached()->set(P_QUESTS, (attached()->query(P_QUESTS) || ([])) - ([ object_name(quest) ]));
    QUEST_LOG->erase_entry(attached(), key_of(id));
}

// One quest, or those of a range that the player has.
private mixed *range_of(int|string first, int last) {
    if (stringp(first) || last <= first) return ({ first });
    string *keys = filter(QUEST_LOG->query_ids(attached()), (: stringp($1) && strstr($1, realm.folder + "#") == 0 :));
    int *ids = map(keys, (: to_int($1[sizeof(realm.folder) + 1..]) :))
        | filter(m_indices(frame.script.glossary.files["quest"]), #'intp);
    return filter(ids, (: $1 >= first && $1 <= last && state_of($1) :));
}

private void do_changequest(int|string old, int|string next) {
    if (state_of(old) != ENTRY_ACTIVE) return;
    erase(old);
    do_setquest(next);
}

private int do_questprogress(int|string id, int type = 0) {
    int state = state_of(id);
    if (!state || !type) return state;
    mapping entry = QUEST_LOG->query_entry(attached(), key_of(id));
    if (type == PLAYTIME) return entry && entry["until"] > time() ? 1 : 2;
    if (type != HUNTING) fail("questprogress has no type " + type + ".");
    return !entry || QUEST_LOG->is_hunt_over(attached(), key_of(id)) ? 2 : 1;
}

// The older form, which gives -1 for a quest that the player does not have, and 0 for "not yet".
private int do_checkquest(int|string id, int type = 0) {
    int progress = do_questprogress(id, type);
    return !progress ? -1 : type && progress == 1 ? 0 : progress;
}

protected void define_quests() {
    define("setquest", "Q?i", #'do_setquest);
    define("completequest", "Q?i", (: map(range_of($1, $2), #'complete), 0 :));
    define("questprogress", "Q?i", #'do_questprogress);
}

// These are not reserved: see model.c.
protected void define_quest_log() {
    define("erasequest", "Q?i", (: map(range_of($1, $2), #'erase), 0 :));
    define("changequest", "QQ", #'do_changequest);
    define("questactive", "Q", (: state_of($1) == ENTRY_ACTIVE :));
    define("checkquest", "Q?i", #'do_checkquest);
}
