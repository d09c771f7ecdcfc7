// Mail. "mail/NAME" lists a player's letters, and "mail/NAME/NUMBER" holds the text of one.
// A letter is ([ number, folder, from, to, cc, subject, time, unread ]). Blind copies leave no trace in it.
// A name with "@" is of another game. Every function that is not for /secure works on the mail of the player who
// typed, and no other.
#pragma no_clone, no_inherit

#include <habits.h>
#include <mudlib.h>

inherit "/secure/record";

#define MOST_LETTERS    200
#define MOST_RECIPIENTS 20
// So that other games cannot fill a box.
#define MOST_REMOTE     50

private mapping box_of(string name) { return read_record("mail/" + name) || ([ "last": 0, "letters": ({}) ]); }

private mapping letter_in(mapping box, int number) {
    foreach (mapping letter: box["letters"])
        if (letter["number"] == number) return letter;
    return 0;
}

private void deliver(string name, mapping letter, string text) {
    mapping box = box_of(name);
    int number = ++box["last"];
    box["letters"] += ({ letter + ([ "number": number ]) });
    write_record("mail/" + name, box);
    write_record("mail/" + name + "/" + number, ([ "text": text ]));
}

private int is_remote(string name) { return "@" in name; }

private void notify(string name, string sender) {
    object player = find_player(name);
    if (player) player->tell("You have new mail from " + capitalize(sender) + ".");
}

private void deliver_from_afar(string name, string sender, string subject, string text) {
    deliver(name, ([
        "from": sender, "to": ({ name }), "cc": ({}), "subject": subject, "time": time(),
        "folder": "inbox", "unread": 1,
    ]), text);
    notify(name, sender);
}

// For /secure/intermud: a letter from another game. Gives a refusal or 0.
string take_remote(string name, string sender, string subject, string text) {
    require_root();
    if (!ACCOUNTS->exists(name)) return "There is no character of that name.";
    mapping *letters = box_of(name)["letters"];
    if (sizeof(letters) >= MOST_LETTERS || sizeof(filter(letters, (: is_remote($1["from"]) :))) >= MOST_REMOTE)
        return "That mailbox is full.";
    deliver_from_afar(name, sender, subject, text);
    return 0;
}

// For /secure/intermud: a letter that could not be delivered. It goes even into a full box.
void return_letter(string name, string sender, string subject, string text) {
    require_root();
    deliver_from_afar(name, sender, "Returned: " + subject, text);
}

private string judge_remote(string sender, string *addresses) {
    if (!HAS_INTERMUD) return NO_MUDS;
    if (sizeof(box_of(sender)["letters"]) >= MOST_LETTERS) return "Your mailbox is too full for a letter to come back.";
    return INTERMUD->judge_addresses(sender, addresses);
}

// Why mail cannot go to these names, or 0.
string judge_recipients(string *names) {
    string sender = require_actor();
    if (sizeof(names) > MOST_RECIPIENTS) return "A letter goes to " + MOST_RECIPIENTS + " people at most.";
    if (STAFF->describe_mute(sender) && sizeof(filter(names, (: !ACCOUNTS->query_rank($1) :))))
        return STAFF->describe_mute(sender);
    string *remote = filter(names, #'is_remote);
    foreach (string name: names - remote) {
        if (!ACCOUNTS->exists(name)) return "There is no character called " + capitalize(name) + ".";
        if (sizeof(box_of(name)["letters"]) >= MOST_LETTERS) return capitalize(name) + "'s mailbox is full.";
    }
    return sizeof(remote) ? judge_remote(sender, remote) : 0;
}

// To all recipients or to none. Gives a refusal or 0.
string send(string *to, string *cc, string *bcc, string subject, string text) {
    string sender = require_actor();
    string *everybody = m_indices(mkmapping(to + cc + bcc));
    string refusal = judge_recipients(everybody);
    if (refusal) return refusal;
    mapping letter = ([ "from": sender, "to": to, "cc": cc, "subject": subject, "time": time() ]);
    string *remote = filter(everybody, #'is_remote);
    foreach (string name: everybody - remote) deliver(name, letter + ([ "folder": "inbox", "unread": 1 ]), text);
    // Copies of one's own letters never fill more than half of the box.
    if (sizeof(box_of(sender)["letters"]) < MOST_LETTERS / 2) deliver(sender, letter + ([ "folder": "sent" ]), text);
    foreach (string address: remote) INTERMUD->post(sender, address, subject, text);
    foreach (string name: everybody - remote) notify(name, sender);
    return 0;
}

mapping *query_letters() { return box_of(require_actor())["letters"]; }

// The one thing that others may know.
int count_unread(string name) {
    return ACCOUNTS->exists(name) && sizeof(filter(box_of(name)["letters"], (: $1["unread"] :)));
}

// The letter with its "text", which is now read; 0 if there is none.
mapping open(int number) {
    string name = require_actor();
    mapping box = box_of(name);
    mapping letter = letter_in(box, number);
    if (!letter) return 0;
    letter["unread"] = 0;
    write_record("mail/" + name, box);
    return letter + read_record("mail/" + name + "/" + number);
}

// Moves a letter to a folder, or with 0 deletes it. False if there is no such letter.
int refile(int number, string folder) {
    string name = require_actor();
    mapping box = box_of(name);
    mapping letter = letter_in(box, number);
    if (!letter) return 0;
    letter["folder"] = folder;
    if (!folder) {
        box["letters"] -= ({ letter });
        store_delete("mail/" + name + "/" + number);
    }
    write_record("mail/" + name, box);
    return 1;
}
