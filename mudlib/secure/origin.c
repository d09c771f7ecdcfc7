// Where a connection comes from, for the limits that go by address.
#pragma no_clone, no_shadow

#include <interactive_info.h>

// For a user or an address: the IPv4 address, or the first half of an IPv6 one: a client usually owns a whole /64.
protected string origin_of(object|string user) {
    string address = stringp(user) ? user : interactive_info(user, II_IP_NUMBER);
    if (!(":" in address) || address == "::1") return address;
    string **halves = map(explode(address + "::", "::")[0..1], (: explode($1, ":") - ({ "" }) :));
    // An IPv4 address at the end stands for two groups.
    int gap = 8 - sizeof(halves[0]) - sizeof(halves[1]) - ("." in address);
    string *groups = halves[0] + allocate(gap, "0") + halves[1];
    return sprintf("%x:%x:%x:%x", map(groups[0..3], (: to_int("0x" + $1) :))...);
}

protected int is_loopback(string origin) { return origin == "::1" || strstr(origin, "127.") == 0; }
