// A harmless monster near whom players can "practise" and "train". Call set_teaching("warrior") in create().
//
// It answers to "training" and to the names of its classes. Any other monster teaches too if it has P_TEACHES.
#include <character.h>
#include <mudlib.h>

inherit MONSTER;

protected void create() {
    ::create();
    set(P_HARMLESS, 1);
}

private string advise(object asker) {
    string *classes = query(P_TEACHES);
    if (!asker->query(P_CLASS))
        return "You have no calling yet. Say the word: \"choose "
            + (classes[0] == "all" ? "class" : classes[0]) + "\".";
    if (!sizeof(classes & ({ asker->query(P_CLASS), "all" })))
        return "I have nothing to teach a " + asker->query(P_CLASS) + ".";
    return "\"practise\" a skill or \"train\" an attribute, and I will tell you what you are doing wrong.";
}

// The classes that it teaches, or "all".
protected void set_teaching(varargs string *classes) {
    if (!sizeof(classes)) raise_error("A trainer needs a class to teach.\n");
    foreach (string name: classes - ({ "all" }))
        if (!RULES->query_class(name)) raise_error("There is no class called " + name + ".\n");
    set(P_TEACHES, classes);
    add_answer(({ "", "training", "train", "practise", "practice", "skills", "class", "lessons" }) + classes, #'advise);
}
