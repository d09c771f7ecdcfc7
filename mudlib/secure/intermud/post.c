// Mail between games.
//
// A letter waits in the spool until the other game has taken it, and comes back to its writer if it is refused or
// a day has passed. "intermud/spool" lists ([ name, from, to, mud, subject, time ]), and "intermud/spool/NAME" holds
// the text of one. "intermud/received" has the hashes of the latest letters, so that none is delivered twice.
#pragma no_clone, no_shadow

#include <mudlib.h>
#include <tls.h>

inherit "/secure/intermud/link";

#define MOST_SPOOLED          200
#define MOST_OF_ONE_WRITER    20
#define HASHES_KEPT           500
#define LONGEST_LETTER        30000
#define MOST_LINES            1000
#define LONGEST_SUBJECT       70
#define SECONDS_BETWEEN_TRIES 600
#define SECONDS_TO_GIVE_UP    86400

// The values of "udpm_status".
#define DELIVERED 1
#define REFUSED   2
#define SPOOLED   3

private mapping *spool() { return (read_record("intermud/spool") || ([ "letters": ({}) ]))["letters"]; }

// The master loads the daemon at the start only if this key is there.
private void store_spool(mapping *letters) {
    if (sizeof(letters)) write_record("intermud/spool", ([ "letters": letters ]));
    else store_delete("intermud/spool");
}

private string spooled_text(mapping letter) {
    return (read_record("intermud/spool/" + letter["name"]) || ([]))["text"];
}

// Takes a letter out of the spool. With a reason, its writer gets it back.
private void settle(mapping letter, string reason) {
    string text = spooled_text(letter);
    if (!text) return;
    if (reason)
        MAIL->return_letter(letter["from"], "postmaster@" + lower_case(query_own_name()), letter["subject"],
            "Your letter to " + capitalize(letter["to"]) + "@" + letter["mud"] + " came back. " + reason
                + "\n\n" + text);
    store_delete("intermud/spool/" + letter["name"]);
    store_spool(filter(spool(), (: $1["name"] != letter["name"] :)));
}

private void try_letter(mapping letter) {
    mapping host = find_host(letter["mud"]);
    string text = spooled_text(letter);
    if (!text) return;
    if (!host) return settle(letter, "That game is no longer linked to this one.");
    mapping fields = ([
        "REQ": "mail", "RCPNT": letter["to"], "SND": letter["from"], "udpm_writer": letter["from"],
        "udpm_subject": uncoloured(letter["subject"]), "udpm_spool_name": letter["name"],
        "DATA": uncoloured(text) + "\n",
    ]);
    ask(host, fields, function void(mapping reply) {
        mixed outcome = reply && reply["udpm_status"];
        if (outcome in ({ DELIVERED, SPOOLED }))
            settle(letter, 0);
        else if (outcome == REFUSED)
            settle(letter, host["name"] + " answered: " + safe_line(field(reply, "DATA"), 200));
        else if (time() - letter["time"] >= SECONDS_TO_GIVE_UP)
            settle(letter, "That game has not taken it in a day.");
    });
}

protected void try_spool() {
    remove_call_out(#'try_spool);
    mapping *letters = spool();
    if (sizeof(letters)) call_out(#'try_spool, SECONDS_BETWEEN_TRIES);
    // One by one, so that the other game's limits are not run into.
    foreach (int index: sizeof(letters)) call_out(#'try_letter, 2 * index, letters[index]);
}

// For /secure/mail: why a player cannot write to these addresses of the form "name@mud", or 0.
string judge_addresses(string writer, string *addresses) {
    require_root();
    foreach (string address: addresses) {
        string *parts = explode(address, "@");
        if (sizeof(parts) != 2 || parts[0] != safe_name(parts[0])) return "An address has the form NAME@GAME.";
        if (!find_host(parts[1])) return NO_SUCH_MUD;
    }
    mapping *letters = spool();
    if (sizeof(letters) + sizeof(addresses) > MOST_SPOOLED
        || sizeof(filter(letters, (: $1["from"] == writer :))) + sizeof(addresses) > MOST_OF_ONE_WRITER)
        return "Too many letters are still on their way to other games.";
    return 0;
}

// For /secure/mail.
void post(string writer, string address, string subject, string text) {
    require_root();
    string *parts = explode(address, "@");
    mapping letter = ([
        "name": "m" + random_code(), "from": writer, "to": parts[0], "mud": find_host(parts[1])["name"],
        "subject": subject, "time": time(),
    ]);
    write_record("intermud/spool/" + letter["name"], ([ "text": text ]));
    store_spool(spool() + ({ letter }));
    if (find_call_out(#'try_spool) < 0) call_out(#'try_spool, SECONDS_BETWEEN_TRIES);
    try_letter(letter);
}

int count_spooled() { return sizeof(spool()); }

private string deliver(mapping host, mapping packet) {
    string text = field(packet, "DATA");
    if (sizeof(printable(text)) > LONGEST_LETTER) return "A letter has " + LONGEST_LETTER + " characters at most.";
    text = safe_text(text);
    if (sizeof(text) - sizeof(text - "\n") >= MOST_LINES) return "The letter has too many lines.";
    string subject = safe_line(field(packet, "udpm_subject"), LONGEST_SUBJECT);
    return MAIL->take_remote(lower_case(safe_name(field(packet, "RCPNT"))),
        lower_case(safe_name(field(packet, "udpm_writer")) + "@" + host["name"]),
        subject == "" ? "(no subject)" : subject, text);
}

// Beyond the rate there is no reply, so that the other game tries again later.
protected mapping serve_mail(mapping host, mapping packet) {
    string *received = (read_record("intermud/received") || ([ "hashes": ({}) ]))["hashes"];
    string fingerprint = hash(TLS_HASH_SHA256, encode(packet - ([ "ID", "SYS", "UDP" ])))[0..31];
    string refusal;
    if (!(fingerprint in received)) {
        if (!spend("letters", host["name"])) return 0;
        refusal = deliver(host, packet);
        // Without a spool name, the same words again may well be a new letter.
        if (!refusal && "udpm_spool_name" in packet)
            write_record("intermud/received", ([ "hashes": (received + ({ fingerprint }))[<HASHES_KEPT..] ]));
    }
    return (packet & ({ "udpm_writer", "udpm_spool_name" }))
        + ([ "udpm_status": refusal ? REFUSED : DELIVERED, "DATA": refusal || field(packet, "RCPNT") ]);
}
