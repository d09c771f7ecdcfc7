// An imported room that is a pet shop too. See "man /std/imported/room" and "man pet_shop".
#include <imported.h>

#define ROOM_BASE PET_SHOP
#include "room.c"

// Like add_pet(), for the number of a mobile.
protected void add_pet_number(int mobile) {
    string file = MOBILE_FILE(mobile);
    if (file) add_pet(file);
}
