#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("pet\npet name NAME\npet call\npet release",
        "Shows your pet, names it, calls it to you, or sends it away for good. A pet follows you, fights for you and "
        "takes your \"order\"; if you order it to sit, it stays. It leaves the game with you, and hands you what it "
        "carries first. Some shops sell pets: \"buy dog\", or \"buy dog named Rex\".");
}

protected string execute(object me, string argument) {
    string *parts = split_word(lower_case(argument));
    if (parts[0] == "release") return PETS->release(me) ? "You no longer have a pet." : "You have no pet.";
    object pet = PETS->query_pet(me);
    object stroked = argument != "" && find_living(me, argument);
    if (stroked) {
        me->act("pets " + stroked->the_name() + ".", stroked);
        stroked->tell(capitalize(me->the_name()) + " pets you.");
        me->tell("You pet " + stroked->the_name() + ".");
        me->emit("social", "pet", stroked);
        return 0;
    }
    if (parts[0] == "call") return pet && environment(pet) == environment(me) ? "Your pet is here." : PETS->summon(me);
    if (!pet) return is_player(me) && PETS->judge_owner(me) || "You have no pet.";
    if (parts[0] == "name") return PETS->rename_pet(me, parts[1]) || "Your pet is now " + pet->a_name() + ".";
    if (argument != "") return show_usage();
    return sprintf("Your pet is %s: level %d, health %d/%d.%s", pet->a_name(), pet->query(P_LEVEL), pet->query(P_HP),
        pet->query(P_MAX_HP), environment(pet) == environment(me) ? "" : " It is not here: try \"pet call\".");
}
