// The weather of all rooms that name no climate of their own. See "man climate".
#pragma no_clone

#include <mudlib.h>
#include <society.h>

inherit CLIMATE;

protected void create() { set_odds(({ 5, 35, 35, 20, 5 })); }
