// The driver hooks: how objects begin, move and take commands.
#pragma no_simul_efuns

#include "/include/mudlib.h"
#include "/sys/configuration.h"
#include "/sys/driver_hook.h"
#include "/sys/protocols.h"
#include "/sys/quotas.h"

virtual inherit "/secure/identity";
virtual inherit "/secure/master/keeping";
virtual inherit "/secure/master/places";

// What the code of one wizard or domain may have, unless mudlark.toml says otherwise.
#define QUOTAS ([ DC_CALL_OUTS_PER_UID: 50000, DC_CLONES_PER_UID: 20000, DC_HEART_BEAT_TICKS_PER_UID: 10000000 ])

// An object's init() can give `living` actions with add_action().
private void introduce(object ob, object living) {
    if (!ob || !living || !living(living) || !function_exists("init", ob)) return;
    set_this_player(living);
    catch(ob->init(); publish);
}

private void move(object item, object place) {
    if (is_trusted(item) || is_trusted(place) || is_lib_blueprint(item))
        raise_error("The lib's own objects cannot be moved or entered.\n");
    relocate(item, place);
    object player = this_player();
    introduce(place, item);
    introduce(item, place);
    object *others = place && item && (living(item) || function_exists("init", item)) ? all_inventory(place) : ({});
    foreach (object other: (item && living(item) ? others : filter(others, #'living)) - ({ item })) {
        if (!item || environment(item) != place) break;
        if (!other || environment(other) != place) continue;
        introduce(other, item);
        introduce(item, other);
    }
    set_this_player(player);
}

// A uid gives no rights, but the call_outs of one share their ticks. These three choose it for what they clone.
private string|string* clone_uids(object blueprint, string name) {
    mixed cloner = previous_object();
    return is_root(cloner) && object_name(cloner) in ({ SCRIPTS, NPCS, CHARACTERS })
        ? ({ cloner->query_clone_uid(), "nobody" }) : owner_of(name);
}

protected void inaugurate_master(int reason) {
    set_driver_hook(H_INCLUDE_DIRS, ({ "/include/", "/sys/" }));
    set_driver_hook(H_LOAD_UIDS, (: owner_of($1) :));
    set_driver_hook(H_CLONE_UIDS, #'clone_uids);
    set_driver_hook(H_LWOBJECT_UIDS, (: owner_of(object_name($1)) :));
    set_driver_hook(H_CREATE_SUPER, "create");
    set_driver_hook(H_CREATE_OB, "create");
    set_driver_hook(H_CREATE_CLONE, "create");
    set_driver_hook(H_CREATE_LWOBJECT, "create");
    set_driver_hook(H_RESET, "reset");
    set_driver_hook(H_CLEAN_UP, "clean_up");
    set_driver_hook(H_MOVE_OBJECT0, unbound_lambda(({ 'item, 'to }), ({ #'move, 'item, 'to })));
    set_driver_hook(H_COMMAND, "perform");
    set_driver_hook(H_DEFAULT_METHOD, "call_scripts");

    configure_driver(DC_EXEMPT_UIDS, ({ "lib", "players", "nobody" }));
    foreach (int quota, int most: QUOTAS)
        if (driver_info(quota) < 0) configure_driver(quota, most);

    configure_interactive(0, IC_ENCODING, "UTF-8");
    configure_interactive(0, IC_PROTOCOLS, PROTOCOL_ALL);
}
