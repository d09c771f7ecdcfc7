// What a player or a database NPC carries, to and from the store.
#include <mudlib.h>

// Items whose files did not load. They are tried again at each start, so a wizard's slip costs nobody a sword.
private mapping *waiting = ({});

protected mapping *pack_belongings() { return PACKER->pack(this_object(), all_inventory()) + waiting; }

protected void unpack_belongings(mapping *entries) { waiting = PACKER->unpack(entries, this_object()); }

protected int count_waiting() { return sizeof(waiting); }
