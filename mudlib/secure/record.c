// What the objects of /secure share: records in the store that carry the version of their format.
#pragma no_clone, no_shadow

#include <mudlib.h>
#include <rtlimits.h>

#define AMPLE_TICKS 100000000

// 0 if there is none. A record from a newer mudlib is an error, so that it is never overwritten. Whoever changes a
// format raises `version`, and converts the older records.
protected mapping read_record(string key, int version = 1) {
    mapping record = store_get(key);
    if (record && record["version"] > version)
        raise_error(sprintf("%s has format %d, and this mudlib knows only %d.\n", key, record["version"], version));
    // A closure comes back bound to its reader, so one that a wizard has put there would have all rights. The oldest
    // save format has none.
    return record && regmatch(save_value(record), "#[a-z]:") ? restore_value(save_value(record, 0)) : record;
}

protected void write_record(string key, mapping record, int version = 1) {
    store_set(key, record + ([ "version": version ]));
}

// For saving and restoring, which must not depend on what the caller has left. That pays a hundredth.
protected mixed with_ample_ticks(closure work) { return limited(work, LIMIT_EVAL, AMPLE_TICKS, LIMIT_COST, -1); }

// For functions that only /secure may call.
protected void require_root() {
    if (!is_root(previous_object())) raise_error("Only /secure may call this.\n");
}

// The name of the player who typed. It is an error if there is none of that rank.
protected string require_actor(int rank = RANK_PLAYER) {
    object player = actor();
    if (!player || player->query_rank() < rank) raise_error("Permission denied.\n");
    return player->query_name();
}
