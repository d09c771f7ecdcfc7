// Internal: only "mudlark test" has these efuns. In the game a test still compiles, but cannot run.
#include <mudlib.h>

#if !__EFUN_DEFINED__(scripted_connect)
private mixed refuse() { raise_error("A test runs only under \"mudlark test\".\n"); }

protected int scripted_connect() { return refuse(); }

protected string scripted_type(int client, string line) { return refuse(); }

protected string scripted_hear(int client) { return refuse(); }

protected object scripted_user(int client) { return refuse(); }

protected void scripted_disconnect(int client) { refuse(); }

protected void advance_clock(int seconds) { refuse(); }

protected mixed call_as(object caller, object|string ob, string name, varargs mixed *args) { return refuse(); }

protected string *take_errors() { return refuse(); }
#endif
