#include <mudlib.h>

inherit COMMAND;

protected void create() {
    set_help("password", "Changes your password.");
    set_private();
}

private void ask_hidden(object me, string prompt, closure next) {
    me->ask(prompt, (: $1 == "" ? me->tell("Nothing was changed.") : funcall(next, $1) :), 1);
}

protected string execute(object me, string argument) {
    me->tell("An empty line leaves it as it is.");
    ask_hidden(me, "Old password: ", function void(string old) {
        ask_hidden(me, "New password: ", function void(string fresh) {
            ask_hidden(me, "New password again: ", function void(string again) {
                if (again == fresh) ACCOUNTS->change_password(old, fresh);
                else me->tell("The two differ. Nothing was changed.");
            });
        });
    });
    return 0;
}
