// What a player or a database NPC carries, to and from the store.
#include <keeping.h>
#include <mudlib.h>

// Items whose files did not load. They are tried again at each start, so a wizard's slip costs nobody a sword.
private mapping *waiting = ({});

protected mapping *pack_belongings(mapping known = ([])) {
    return PACKER->pack(this_object(), all_inventory(), known) + waiting;
}

protected void unpack(mapping *entries, object holder) { waiting += PACKER->unpack(entries, holder); }

protected int count_waiting() { return sizeof(waiting); }
