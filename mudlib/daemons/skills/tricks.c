// What the skills do that figures cannot say. Each function gets the user, the target and the level.
#pragma no_clone

#include <mudlib.h>

void rescue(object user, object friend, int level) {
    object *enemies = filter(friend->query_enemies() - ({ user }), (: !user->judge_attack($1) :));
    if (!sizeof(enemies)) return user->tell(capitalize(friend->the_name()) + " needs no rescuing.");
    user->tell("You step in front of " + friend->the_name() + ".");
    friend->tell(capitalize(user->the_name()) + " steps in front of you.");
    user->act("steps in front of " + friend->the_name() + ".", friend);
    foreach (object enemy: enemies) {
        enemy->add_enemy(user, 1);
        user->add_enemy(enemy);
    }
}

void disarm(object user, object enemy, int level) {
    object weapon = enemy->query_equipped("weapon");
    if (!weapon || enemy->judge_unequip(weapon)) return user->tell("There is no weapon that you could knock loose.");
    enemy->unequip(weapon);
    user->tell("You knock " + weapon->the_name() + " loose.");
    enemy->tell(coloured("RED", capitalize(user->the_name()) + " disarms you! \"wield\" your weapon again."));
}

// Where most locks can be picked, as in an imported world, is_pickproof() names the exceptions.
private int is_pickable(object holder, string direction) {
    if (function_exists("is_pickproof", holder)) return !holder->is_pickproof(direction);
    mixed pickable = holder->query(P_PICKABLE);
    return pointerp(pickable) ? direction in pickable : !!pickable;
}

// The target is the direction of a door, or a thing with a lid.
void pick_lock(object user, object|string target, int level) {
    object room = environment(user);
    string name = objectp(target) ? target->the_name() : "the " + room->query_door_name(target);
    if ((objectp(target) ? target->query_lid_state() : room->query_door_state(target)) != DOOR_LOCKED)
        return user->tell(capitalize(name) + " is not locked.");
    if (objectp(target) ? !is_pickable(target, 0) : !is_pickable(room, target))
        return user->tell("That lock is beyond any pick.");
    if (objectp(target)) target->set_lid_state(DOOR_CLOSED);
    else room->set_door_state(target, DOOR_CLOSED);
    user->tell("The lock of " + name + " gives with a click.");
    user->act("picks the lock of " + name + ".");
}

void steal(object user, object victim, int level) {
    if (is_player(user) && is_player(victim)) return user->tell("You cannot steal from players.");
    int amount = (victim->query(P_COINS) * (20 + random(31)) + 99) / 100;
    if (!amount || !victim->add_coins(-amount)) return user->tell("You find nothing worth taking.");
    user->add_coins(amount);
    user->tell("You lift " + pence(amount) + " from " + victim->the_name() + ".");
    victim->tell("Your purse feels lighter.");
}
