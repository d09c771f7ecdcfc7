#include <mudlib.h>

inherit THING;

protected void create() {
    ::create();
    set(P_SHORT, "a green ledger");
    set(P_LONG, "Mrs Quill's accounts, in a beautiful hand. You could read it.");
    set(P_IDS, ({ "book", "accounts" }));
    set(P_TEXT, "\"To S. Gannet, for silencing one bell, 40s. Recharged to the client.\" The client is the same on "
        "every page: \"The Mayor and Corporation of Wrackham (Old).\"");
}
