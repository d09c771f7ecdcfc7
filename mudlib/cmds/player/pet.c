#include <mudlib.h>
#include <society.h>

inherit COMMAND;

protected void create() {
    set_help("pet\npet name NAME\npet call\npet release",
        "Shows your pet, names it, calls it to you, or sends it away for good. A pet follows you, fights for you and "
        "takes your \"order\". It leaves the game with you, and hands you what it carries first. Some shops sell pets: "
        "\"buy dog\", or \"buy dog named Rex\".");
}

private string call_over(object me, object pet) {
    if (environment(pet) == environment(me)) return "Your pet is here.";
    string refusal = judge_move(pet, environment(me));
    if (!refusal) pet->travel(environment(me), "pricks up its ears, and runs off.", "comes running.");
    return refusal;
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
    if (!pet) return "You have no pet.";
    if (parts[0] == "name") return PETS->rename_pet(me, parts[1]) || "Your pet is now " + pet->a_name() + ".";
    if (parts[0] == "call") return call_over(me, pet);
    if (argument != "") return show_usage();
    return sprintf("Your pet is %s: level %d, health %d/%d.%s", pet->a_name(), pet->query(P_LEVEL), pet->query(P_HP),
        pet->query(P_MAX_HP), environment(pet) == environment(me) ? "" : " It is not here: try \"pet call\".");
}
