// Builds a random world, one step for each three numbers, and tells all that LPC can see of it.
#include "/sys/commands.h"
#include "/sys/configuration.h"
#include "/sys/object_info.h"

mixed *pool = ({ 0, 1, -7, "", "größe \U0001f980", 2.5, 1 << 62, b"\x00\xff", 'name, ''twice, [int|string*] });
object *items = ({});

private mixed pick(int n) { return pool[n % sizeof(pool)]; }
private mixed pick_such(int n, closure fits) {
    mixed *fitting = filter(pool, fits);
    return sizeof(fitting) && fitting[n % sizeof(fitting)];
}
private object item(int n) {
    items -= ({ 0 });
    if (!sizeof(items)) items = ({ clone_object("/item") });
    return items[n % sizeof(items)];
}

private mixed make(int kind, int a, int b) {
    mixed *array = pick_such(a, (: pointerp($1) && sizeof($1) :)) || ({ a });
    mapping table = pick_such(a, #'mappingp) || ([]);
    mixed first = pick(a), second = pick(b);
    switch (kind) {
    case 0: return ({ first, second });
    case 1: return ([ first: second, "same": a ]);
    case 2: return ([ first: second; a, b: 0; first ]);
    case 3: return ([ first, second ]);
    case 4: array[b % sizeof(array)] = second; return array;
    case 5: if (widthof(table)) table[pick(a + b)] = second; return table;
    case 6: return ({ &(array[b % sizeof(array)]), &first, &first });
    case 7: { mixed text = "sequence"; return ({ &(text[1..3]), &(text[5]), &text }); }
    case 8: return widthof(table) && ({ &(table[second]), &(table[second, 0..0]) });
    case 9: return quote(array);
    case 10: items += ({ clone_object("/item") }); return items[<1];
    case 11: return new_lwobject("/thing");
    case 12: (pick_such(a, #'lwobjectp) || item(a))->hold(second); return a;
    case 13: return item(a)->make_point(second);
    case 14: return item(a)->own_closure();
    case 15: return item(a)->own_variable();
    case 16: return item(a)->own_inline(second);
    case 17: return lambda(0, ({ #'({, quote(array), b, ({ item(a)->own_closure() }) }));
    case 18: return bind_lambda(unbound_lambda(0, ({ #'switch, b, ({ 1, #'[..], 50 }), "low", #'break, ({ #'default }), ({ #'this_object }), #'break })), item(a));
    case 19: return compile_string(0, "({ lent, function int() : int n { return ++n; } })", (<compile_string_options> variables: ([ 'lent: second ])));
    case 20: return ({ #'this_object, #'+, symbol_function("bump", item(a)) })[b % 3];
    case 21: return funcall(pick_such(a, #'closurep));
    case 22: return item(a)->counter(second);
    case 23: return call_coroutine(pick_such(a, #'coroutinep) || item(a)->counter(0), second);
    case 24: move_object(item(a), item(b)); return a;
    case 25: item(a)->wake(); return a;
    case 26: return item(a)->cover(item(b));
    case 27: item(a)->plan(b % 9, second); return a;
    case 28: item(a)->beat(b % 3); return a;
    case 29: if (!first_inventory(item(a))) destruct(item(a)); return a;
    case 30: configure_object(item(a), OC_EUID, "wizard" + b % 3); return a;
    case 31: rename_object(item(a), "named" + b); return a;
    case 32: return to_struct(({ first, second }));
    default: { mixed *grown = allocate(70); grown += ({ second }); return grown; }
    }
}

void step(int kind, int a, int b) {
    mixed made;
    mixed error = catch(made = make(kind, a, b); nolog);
    pool += ({ error || made });
}

private mixed outline(mixed value, mapping seen) {
    if (intp(value) || stringp(value) || floatp(value)) return value;
    if (value in seen) return "again " + seen[value];
    seen[value] = sizeof(seen);
    if (pointerp(value)) return map(value, #'outline, seen);
    if (structp(value)) return ({ "struct", outline(to_array(value), seen) });
    if (mappingp(value)) return ({ widthof(value), map(unmkmapping(value), (: map($1, #'outline, seen) :)) });
    if (lwobjectp(value)) return ({ "lwobject", outline(value->query_held(), seen) });
    if (coroutinep(value)) return "coroutine";
    if (!objectp(value)) return regreplace(sprintf("%O", closurep(value) || symbolp(value) || bytesp(value) || lpctypep(value) ? value : "quoted"), "0x[0-9a-f]+", "", 1);
    return ({
        object_name(value), geteuid(value), living(value), object_info(value, OC_HEART_BEAT),
        map(({ environment(value), all_inventory(value), object_info(value, OI_SHADOW_NEXT), value->query_held() }), #'outline, seen),
        outline(query_actions(value, QA_VERB | QA_OBJECT | QA_FUNCTION), seen),
    });
}

mixed describe() {
    mapping seen = ([]);
    return ({ outline(pool, seen), outline(items, seen), outline(call_out_info(), seen), outline(heart_beat_info(), seen), map(objects(), #'object_name) });
}
