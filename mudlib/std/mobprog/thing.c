// What a .prog file with ">object" is cloned from.
#include "mobprog.h"

inherit THING;
inherit SCRIPTED;

protected void create() {
    if (file_of(this_object())[<5..] == ".prog") set_script(file_of(this_object()));
}
