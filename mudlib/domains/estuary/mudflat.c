// A room where searching turns up a few things to sell. Each reset is a tide, and brings more.
#include <mudlib.h>
#include "estuary.h"

inherit "/domains/estuary/open_air";

#define FINDS          ({ "bottle", "buckle", "token" })
#define FINDS_PER_TIDE 3

protected void create() {
    ::create();
    // How much each has found since the last tide, by name.
    set("found", ([]));
    keep("found");
}

string search(object searcher, string what) {
    mapping found = query("found");
    string name = searcher->a_name();
    if (found[name] >= FINDS_PER_TIDE) return "You have picked this patch clean. The next tide will bring more.";
    found[name]++;
    object item = searcher->receive(ESTUARY "/items/" + FINDS[random(sizeof(FINDS))]);
    return "You go in up to the elbow, and come out with " + item->a_name() + ".";
}

protected void reset() {
    ::reset();
    set("found", ([]));
    announce("The tide slides in round your ankles, thinks better of it, and goes out again.");
}
