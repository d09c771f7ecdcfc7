// The chat world, with a crowd of things in it.
inherit "/chat";

#define H_CREATE_CLONE 6

object room_for_things;

void fill(int count)
{
    foreach (int number: count) {
        if (number % 20 == 0) room_for_things = clone_object("/room");
        move_object(clone_object("/thing", number), room_for_things);
    }
}

void inaugurate_master(int arg)
{
    ::inaugurate_master(arg);
    set_driver_hook(H_CREATE_CLONE, "create");
}
