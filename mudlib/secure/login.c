// Holds a new connection until it has a name and a password, then hands it to a player.
#pragma no_inherit, no_shadow

#include <configuration.h>
#include <input_to.h>
#include <mudlib.h>
#include <protocols.h>

inherit "/std/player/encoding";
inherit "/std/player/packages";

#define SECONDS_TO_LOG_IN 300
#define MOST_TRIES        3
#define RESERVED          ({ "all", "me", "self", "here", "root", "admin", "nobody", "secure" })

private string name;
private int tries;

private void ask_name();

private void show(string text) { tell_object(this_object(), text + "\n"); }

private void part(string text) {
    show(text);
    destruct(this_object());
}

private void ask(string prompt, closure handler, int flags = 0) {
    input_to(handler, flags | INPUT_PROMPT | INPUT_IGNORE_BANG, prompt);
}

// The client does not echo the end of a hidden line either. An empty one is the way back from a mistyped name.
private void ask_hidden(string prompt, closure handler) {
    ask(prompt, function void(string answer) {
        show("");
        if (answer == "") ask_name();
        else funcall(handler, answer);
    }, INPUT_NOECHO);
}

private void enter(string advice = 0) {
    if (ACCOUNTS->query_ban(name)) return part("This character is banned: " + ACCOUNTS->query_ban(name));
    object player = find_player(name);
    int is_back = !!player;
    if (!player && catch(player = CHARACTERS->restore(name); publish))
        return part("Your character cannot be loaded. Please tell an admin.");
    if (interactive(player)) player->tell("Somebody has logged in as you from elsewhere.");
    // An older connection comes to this object in exchange, and ends with it.
    exec(player, this_object());
    catch(player->connect(is_back, query_packages()); publish);
    if (player && advice) player->tell(advice);
    destruct(this_object());
}

private void check_password(string password) {
    string refusal = GUESSES->begin(name, this_object());
    if (refusal) return part(refusal);
    ACCOUNTS->check_password(name, password, function void(int is_right, int lacks_letters) {
        if (is_right) {
            GUESSES->succeed(name, this_object());
            enter(lacks_letters && "Your password is stored without its accented letters, and so is easier to guess. "
                "Type \"password\" to set it again.");
        } else if (++tries < MOST_TRIES) {
            show("Wrong password. If you are not " + capitalize(name) + ", just press Enter.");
            ask_hidden("Password: ", #'check_password);
        } else {
            part("Wrong password.");
        }
    });
}

private void sign_up(string hash) {
    if (!hash) return part("That failed. Please try again later.");
    if (ACCOUNTS->exists(name)) return part("Somebody has just taken that name.");
    ACCOUNTS->update(name, ([ "hash": hash ]));
    enter();
}

private void take_password(string password) {
    string refusal = SIGN_UPS->begin(this_object());
    if (refusal) part(refusal);
    else password_hash(password, #'sign_up);
}

private void choose_password(string password) {
    string fault = ACCOUNTS->judge_password(password);
    if (fault) {
        show(fault);
        return ask_hidden("Choose a password: ", #'choose_password);
    }
    ask_hidden("Again: ", function void(string again) {
        if (again == password) return take_password(password);
        show("The two differ.");
        ask_hidden("Choose a password: ", #'choose_password);
    });
}

private void take_name(string answer) {
    name = lower_case(trim(answer));
    if (!regmatch(name, "^[a-z]{2,16}$") || name in RESERVED) {
        show(name in RESERVED ? "That name is reserved." : "A name has 2 to 16 letters, a to z.");
        ask_name();
    } else if (ACCOUNTS->exists(name)) {
        ask_hidden("Password: ", #'check_password);
    } else {
        show(capitalize(name) + " is new here. If that was a slip, just press Enter to go back.");
        ask_hidden("Choose a password: ", #'choose_password);
    }
}

private void ask_name() { ask("What is your name? ", #'take_name); }

protected int logon() {
    set_up_encoding();
    configure_interactive(this_object(), IC_REPEAT_PROMPT, 1);
    show("\n" + MUD_NAME + "\n\n" + (read_file("/doc/welcome.txt") || ""));
    call_out(#'part, SECONDS_TO_LOG_IN, "\nThat took too long. Goodbye.");
    ask_name();
    return 1;
}

void lose_connection() {
    if (is_root(previous_object())) destruct(this_object());
}
