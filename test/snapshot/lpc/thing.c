#pragma lightweight, clone

struct point { int x; mixed y; };

mixed held;
nosave mixed also_held;
private int count;

void hold(mixed value) { also_held = held; held = value; }
mixed *query_held() { return ({ held, also_held, count }); }
int bump() { return ++count; }
closure own_closure() { return #'bump; }
closure own_variable() { return #'held; }
closure own_inline(mixed value) { return function mixed() { count += 10; return value; }; }
struct point make_point(mixed value) { return (<point> count, value); }
async mixed counter(mixed value) { for (int i; i < 4; i++) value = ({ value, yield(({ i, value, count })) }); return value; }
