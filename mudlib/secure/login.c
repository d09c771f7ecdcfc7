// Holds a new connection until it has a name and a password, then hands it to a player. A client may give the two
// over GMCP, or a token in place of the password.
#pragma no_inherit, no_shadow

#include <clients.h>
#include <configuration.h>
#include <input_to.h>
#include <interactive_info.h>
#include <mudlib.h>
#include <protocols.h>

inherit "/std/player/encoding";
inherit "/std/player/packages";

#define SECONDS_TO_LOG_IN 300
#define MOST_TRIES        3
#define RESERVED          ({ "all", "me", "self", "here", "root", "admin", "nobody", "secure" })

private string name;
private int tries;
// The GMCP message that tells the client how its own attempt has gone, while one is open.
private string result_package;

private void ask_name();

private void show(string text) { tell_object(this_object(), text + "\n"); }

// 0 for a success.
private void report(string refusal) {
    string package = result_package;
    result_package = 0;
    // LPC has no value that becomes JSON's true.
    string json = refusal ? "{\"success\":false,\"message\":" + json_serialize(refusal) + "}" : "{\"success\":true}";
    if (package && interactive()) send_gmcp(this_object(), package, json);
}

private void part(string text) {
    report(text);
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
    report(0);
    remove_input_to(this_object());
    TOKENS->end(name);
    if (interactive(player)) player->tell("Somebody has logged in as you from elsewhere.");
    // An older connection comes to this object in exchange, and ends with it.
    exec(player, this_object());
    catch(player->connect(is_back, query_packages()); publish);
    if (player && wants("mudlark.resume")) TOKENS->issue(player);
    if (player && advice) player->tell(advice);
    destruct(this_object());
}

// The player goes on by typing.
private void refuse_client(string refusal) {
    report(refusal);
    show(refusal);
    remove_input_to(this_object());
    ask_name();
}

private void check_password(string password) {
    string refusal = GUESSES->begin(name, this_object());
    if (refusal) return part(refusal);
    string claimed = name;
    ACCOUNTS->check_password(claimed, password, function void(int is_right, int lacks_letters) {
        if (is_right) {
            name = claimed;
            GUESSES->succeed(name, this_object());
            enter(lacks_letters && "Your password is stored without its accented letters, and so is easier to guess. "
                "Type \"password\" to set it again.");
        } else if (++tries >= MOST_TRIES) {
            part("Wrong password.");
        } else if (result_package) {
            refuse_client("Wrong password.");
        } else {
            show("Wrong password. If you are not " + capitalize(name) + ", just press Enter.");
            ask_hidden("Password: ", #'check_password);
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
    if (name in ({ "quit", "exit", "~q" }) && !ACCOUNTS->exists(name)) {
        part("Goodbye.");
    } else if (!regmatch(name, "^[a-z]{2,16}$") || name in RESERVED) {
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

private void check_token(string token) {
    string refusal = GUESSES->begin(name, this_object());
    if (refusal) return part(refusal);
    if (TOKENS->redeem(name, token)) {
        GUESSES->succeed(name, this_object());
        enter();
    } else if (++tries < MOST_TRIES) {
        refuse_client("Your session has ended. Please log in again.");
    } else {
        part("Your session has ended.");
    }
}

// A client that has no account to give sends an empty object, and its player types.
private void take_credentials(string json, string secret, closure check, string package) {
    mixed given;
    if (result_package || catch(given = json_parse(json); nolog) || !mappingp(given) || !sizeof(given)) return;
    result_package = package;
    if (!stringp(given["account"]) || !stringp(given[secret])) return refuse_client("Your client sent no name or no " + secret + ".");
    // Games with several characters to an account write "account:character".
    string account = lower_case(trim(explode(given["account"], ":")[<1]));
    if (!regmatch(account, "^[a-z]{2,16}\\z") || !ACCOUNTS->exists(account))
        return refuse_client("There is no character of that name. Type a name to make one.");
    name = account;
    funcall(check, given[secret]);
}

protected void receive_gmcp(string package, string json) {
    int was_offered = wants("char.login");
    packages::receive_gmcp(package, json);
    if (wants("char.login") && !was_offered)
        send_gmcp(this_object(), "Char.Login.Default", json_serialize(([ "type": ({ "password-credentials" }) ])));
    if (lower_case(package) == "char.login.credentials")
        take_credentials(json, "password", #'check_password, "Char.Login.Result");
    else if (lower_case(package) == "mudlark.resume.login")
        take_credentials(json, "token", #'check_token, "Mudlark.Resume.Result");
}

protected int logon() {
    configure_interactive(this_object(), IC_PROTOCOLS,
        interactive_info(this_object(), IC_PROTOCOLS) | PROTOCOL_MXP | PROTOCOL_ENVIRON);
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
