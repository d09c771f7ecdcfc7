// Jobs, skills and status changes, which stand for the game's classes, skills and affects.
#include <character.h>
#include <mudlib.h>
#include "../tables/jobs.h"

virtual inherit "/languages/athena/commands/units";

// By the first job. A novice has no class.
#define USUAL_CLASSES ([ \
    1: "warrior", 2: "mage", 3: "thief", 4: "cleric", 5: "thief", 6: "thief", 7: "warrior", 9: "warrior", 10: "thief", \
    13: "warrior", 14: "mage", \
])
// The jobs of those who have got their class elsewhere.
#define USUAL_JOBS ([ "warrior": 1, "mage": 2, "cleric": 4, "thief": 6 ])
#define USUAL_SKILLS ([ \
    4: "fast healing", 5: "bash", 9: "meditation", 28: "cure light", 29: "haste", 30: "slow", 34: "bless", \
    40: "identify", 48: "second attack", 49: "dodge", 50: "steal", 51: "hide", 52: "envenom", 149: "dirt kicking", \
])
#define USUAL_AFFECTS ([ \
    0: "stunned", 1: "stunned", 2: "stunned", 3: "sleep", 4: "poison", 5: "curse", 7: "drunk", 8: "blindness", \
    9: "plague", 10: "poison", 11: "weaken", 12: "slow", 14: "sleep", 24: "hide", 25: "invisibility", 28: "slow", \
    29: "armor", 30: "bless", 32: "haste", 33: "slow", 35: "giant strength", 39: "shield", 40: "regeneration", \
    63: "wedding finery", 64: "slow", 115: "sanctuary", 204: "fed for str", 205: "fed for dex", 206: "fed for con", \
    207: "fed for int", 208: "fed for dex", 209: "fed for wis", \
])
// For bStr to bLuk.
#define STATS      ({ "str", "dex", "con", "int", "dex", "wis" })
#define FIRST_STAT 13
#define NUMBERED ([ \
    1: "BaseExp", 2: "JobExp", 3: "Karma", 5: "Hp", 6: "MaxHp", 7: "Sp", 8: "MaxSp", 9: "StatusPoint", \
    11: "BaseLevel", 12: "SkillPoint", 19: "Class", 20: "Zeny", 21: "Sex", 24: "Weight", 25: "MaxWeight", \
])
// What each of these affects brings. Its level is its type.
#define COMPANIONS ([ \
    "cart": ([ "capacity": 100 ]), "falcon": ([ "hit": 5 ]), "mount": ([ "capacity": 25, "max_move%": 100 ]), \
    "steed": ([ "max_move%": 100 ]), \
])
// NV_BASIC allows sitting, trading and forming a party, which everybody can do here.
#define BASIC_SKILL 1
// A job level in units of job experience.
#define JOB_STEP 1000

private mapping meanings(string kind) { return frame.script.glossary.meanings[kind]; }

// A job that the list leaves out has the class of the job that it has come from.
private string class_for(int job) {
    int place = JOBS->place_of(job);
    foreach (int origin: ({ job, JOBS->job_at(place & JOB_BRANCH_MASK, 0), JOBS->job_at(place & JOB_FIRST_MASK, 0) }))
        if (meanings("job")[origin]) return meanings("job")[origin] != "none" && meanings("job")[origin];
    return USUAL_CLASSES[place & JOB_FIRST_MASK];
}

// The job that a script has given, for as long as the player has its class.
protected int job_of(object player) {
    string class = player->query(P_CLASS);
    int job = fetch(own_variable(player, "(job)"));
    if (class_for(job) == class) return job;
    int *fitting = m_indices(filter(meanings("job"), (: $2 == class :)));
    return sizeof(fitting) ? min(fitting) : USUAL_JOBS[class];
}

private int place_of(object player) { return JOBS->place_of(job_of(player)); }

private int is_female(object player) { return !read_parameter(player, "Sex"); }

private int upper_of(int place) { return place & JOB_UPPER ? 1 : place & JOB_BABY ? 2 : 0; }

// All the job experience that the player's levels stand for.
private int progress_of(object player) {
    int step = JOB_STEP * (frame.script.glossary.constants["JOB_LEVELS_A_LEVEL"] || 5);
    return step * (player->query(P_LEVEL) - 1) + step * player->query(P_XP) / player->query_xp_needed();
}

private int job_experience(object player) {
    int place = place_of(player);
    int highest = !(place & JOB_BRANCH_MASK) ? 10 : (place & JOB_BRANCH_MASK) == 0x100 ? 99
        : place & JOB_THIRD || place & JOB_UPPER && place & 0x300 || place in ({ 9, 10 }) ? 70 : 50;
    return max(0, min(progress_of(player) - fetch(own_variable(player, "(job start)")), JOB_STEP * (highest - 1)));
}

private int job_level(object player) { return 1 + job_experience(player) / JOB_STEP; }

private void set_job_level(object player, int level) {
    assign(own_variable(player, "(job start)"), progress_of(player) - JOB_STEP * (max(1, level) - 1));
}

private void do_jobchange(int job, int upper = -1) {
    object player = attached();
    int place = JOBS->place_of(job);
    if (place < 0) fail("There is no job " + job + ".");
    if (upper == 1 || upper == 2) place = place & ~(JOB_UPPER | JOB_BABY) | (upper == 1 ? JOB_UPPER : JOB_BABY);
    if (JOBS->job_at(place, 0) >= 0) job = JOBS->job_at(place, is_female(player));
    assign(locate("", "jobchange_level", 0), job_level(player));
    if (class_for(job) != player->query(P_CLASS)) player->take_class(class_for(job));
    assign(own_variable(player, "(job)"), job);
    set_job_level(player, 1);
    player->tell("Your job is now " + JOBS->name_of(job)
        + (class_for(job) ? ", and your class " + class_for(job) : "") + ".");
}

private void forget_skills(object player) {
    foreach (string skill: player->query_known_skills()) {
        if (!player->query_skill_level(skill)) continue;
        // The first skills of a class come without a lesson.
        int given = player->query_skill_level(skill) == 1 && SKILL_AT_FIRST + SKILL_BY_LESSON;
        int taught = min(SKILL_TAUGHT, player->query_skill_percent(skill))
            - (given || SKILL_AT_FIRST - SKILL_BY_LESSON);
        player->set(P_PRACTICES, player->query(P_PRACTICES) + max(0, taught) / SKILL_BY_LESSON);
        player->set_skill(skill, given);
    }
}

private void reset_attributes(object player) {
    foreach (string name: ATTRIBUTES) {
        int trained = max(0, player->query_base_attribute(name) - USUAL_ATTRIBUTE);
        player->set(P_TRAINS, player->query(P_TRAINS) + trained);
        player->set_attribute(name, player->query_base_attribute(name) - trained);
    }
}

private void do_resetlvl(int type) {
    object player = attached();
    if (type < 1 || type > 4) fail("resetlvl has no type " + type + ".");
    int kept_level = type == 3 ? job_level(player) : 1;
    if (type == 1) reset_attributes(player);
    foreach (string property: ({ P_XP, P_PRACTICES, P_TRAINS })[..3 - type]) player->set(property, 0);
    if (type < 4) player->set(P_LEVEL, 1);
    set_job_level(player, kept_level);
    foreach (object item: player->query_equipment()) player->unequip(item);
}

private string stat_named(int stat) {
    return stat >= FIRST_STAT && stat < FIRST_STAT + sizeof(STATS) ? STATS[stat - FIRST_STAT]
        : fail("There is no attribute " + stat + ".");
}

private int do_readparam(mixed which, int|string who = 0) {
    object player = who ? player_for(who) : attached();
    if (!player) return -1;
    if (structp(which) && !which.scope) return read_parameter(player, which.name);
    int number = as_number(fetch(which));
    return NUMBERED[number] ? read_parameter(player, NUMBERED[number])
        : player->query_base_attribute(stat_named(number));
}

private void do_statusup2(int stat, int amount) {
    int value = attached()->query_base_attribute(stat_named(stat)) + amount;
    attached()->set_attribute(stat_named(stat), max(3, min(value, HIGHEST_ATTRIBUTE)));
}

// The number for a number or for the name of a constant. Any other text stays as it is.
private int|string number_for(int|string id) {
    return stringp(id) ? (constant_named(frame.script.glossary, id) || ({ id }))[0] : id;
}

// 0 if the game has none such.
private string skill_for(int|string id) {
    id = number_for(id);
    return intp(id) ? meanings("skill")[id] || USUAL_SKILLS[id] : RULES->query_skill(id) && id;
}

private string needed_skill(int|string id) {
    return skill_for(id) || fail(lack_of("skill", id) + " A \"skill:\" line in scripts.conf can name one for it.");
}

// Levels 1 to 10 are 64 to 100 percent.
private int do_getskilllv(int|string id) {
    if (number_for(id) == BASIC_SKILL && !skill_for(id)) return 9;
    int percentage = skill_for(id) && attached()->query_skill_percent(skill_for(id));
    return percentage && max(1, (percentage - 57) / 4);
}

private void do_skill(int|string id, int level, int flag = 1) {
    if (number_for(id) == BASIC_SKILL && !skill_for(id)) return;
    object player = attached();
    string name = needed_skill(id);
    struct place loans = own_variable(player, "(lent skills)$");
    if (flag == 2) level += do_getskilllv(id);
    if (flag == 1 || flag == 2)
        assign(element(loans, size_of(loans)), player->query_skill_percent(name) + " " + name);
    else foreach (int at: indices_of(loans))
        if (regreplace(fetch(element(loans, at)), "^[0-9]+ ", "", 0) == name) assign(element(loans, at), "");
    if (level > 0 && !player->query_skill_percent(name)) player->tell("You learn " + name + ".");
    player->set_skill(name, level > 0 && min(100, 60 + 4 * level));
}

// A temporary skill lasts until the next login.
protected void take_back_skills(object player) {
    struct place loans = own_variable(player, "(lent skills)$");
    foreach (int at: reverse(indices_of(loans))) {
        string *parts = match_groups(fetch(element(loans, at)), "^([0-9]+) (.*)");
        player->set_skill(parts[2], to_int(parts[1]));
        assign(element(loans, at), "");
    }
}

private void cast(object caster, int|string id, int level, object target) {
    string name = needed_skill(id);
    if (!caster || !target) return;
    if (environment(caster) != environment(target)) caster = target;
    SKILLS->apply(name, caster, target, max(1, min(5 * level, HIGHEST_LEVEL)));
}

private string affect_for(int|string change) { return meanings("status")[change] || USUAL_AFFECTS[change]; }

private void start_status(int|string change, int milliseconds, int value, int rate = 10000, int flags = 0, int id = 0) {
    string name = affect_for(change)
        || fail(lack_of("status", change) + " A \"status:\" line in scripts.conf can name an affect for it.");
    object who = id ? unit_for(id) : attached();
    if (!who || random(10000) >= rate) return;
    who->add_affect(name, milliseconds < 0 ? ENDLESS : (milliseconds + 999) / 1000, max(1, min(value, HIGHEST_LEVEL)),
        strstr(name, "fed for ") == 0 && ([ name[<3..]: (value + 4) / 5 ]));
}

private void do_sc_start2(int|string change, int milliseconds, int value, int second, varargs int *rest) {
    start_status(change, milliseconds, value, rest...);
}

private void do_sc_start4(int|string change, int milliseconds, int value, varargs int *rest) {
    start_status(change, milliseconds, value, rest[3..]...);
}

private void do_sc_end(int|string change, int id = 0) {
    object who = id ? unit_for(id) : attached();
    foreach (string name: !who ? ([]) : change == -1 ? who->query_affects() - COMPANIONS : ([ affect_for(change) ]))
        if (name) who->remove_affect(name);
}

private int do_getstatus(int|string change, int type = 0) {
    int level = affect_for(change) && attached()->has_affect(affect_for(change));
    if (!level || type < 2) return type ? level : !!level;
    int seconds = type == 5 && attached()->query_affects()[RULES->affect_name(affect_for(change))];
    return seconds == ENDLESS ? -1 : capped(1000 * seconds);
}

private void set_companion(string name, varargs int *type) {
    int level = (type + ({ 1 }))[0];
    if (!level != !attached()->has_affect(name))
        attached()->tell(level ? "You now have a " + name + "." : "You give up your " + name + ".");
    if (level) attached()->add_affect(name, ENDLESS, level, COMPANIONS[name]);
    else attached()->remove_affect(name);
}

#define OPTIONS \
    ([ 2: "hide", 4: "invisibility", 16: "falcon", 32: "mount", 64: "invisibility", 4096: "wedding finery" ])

private int do_checkoption(int options, int id = 0) {
    return sizeof(filter(OPTIONS, (: $1 & options && subject(id)->has_affect($2) :))) > 0;
}

private void do_setoption(int options, varargs int *flag) {
    if (options & ~(2 | 4 | 16 | 32 | 64 | 4096) && (flag + ({ 1 }))[0]) fail("The game has no option " + options + ".");
    object player = subject(sizeof(flag) > 1 && flag[1]);
    // Without a flag, the options are all that the player is to have.
    foreach (int option, string name: OPTIONS)
        if (sizeof(flag) ? option & options && !flag[0] : !(option & options)) player->remove_affect(name);
    foreach (int option, string name: OPTIONS)
        if (option & options && (flag + ({ 1 }))[0]) player->add_affect(name, ENDLESS, 1, COMPANIONS[name]);
}

private void restore(object *players, int health, int mana) {
    foreach (object player: players) change_vigour(player, player->query(P_MAX_HP) * health / 100,
        player->query(P_MAX_MANA) * mana / 100);
}

private void do_recovery(int|string whom = 0) {
    restore(stringp(whom) ? players_in(file_of("map", whom)) : whom ? ({ subject(whom) }) : players(), 100, 100);
}

private void define_property(string name, string property) {
    define_parameter(name, (: $1->query(property) :),
        (: $1->set(property, property == P_ALIGNMENT ? $2 : max(0, $2)) :));
}

protected void define_career() {
    define_parameter("Class", #'job_of);
    define_parameter("BaseJob", (: JOBS->job_at(place_of($1) & JOB_BRANCH_MASK, is_female($1)) :));
    define_parameter("BaseClass", (: JOBS->job_at(place_of($1) & JOB_FIRST_MASK, 0) :));
    define_parameter("Upper", (: upper_of(place_of($1)) :));
    define_parameter("JobLevel", #'job_level, #'set_job_level);
    define_parameter("JobExp", (: job_experience($1) % JOB_STEP :));
    define_parameter("NextJobExp", (: JOB_STEP :));
    define_parameter("MaxSp", (: $1->query(P_MAX_MANA) :));
    define_property("Sp", P_MANA);
    define_property("SkillPoint", P_PRACTICES);
    define_property("StatusPoint", P_TRAINS);
    define_property("Karma", P_ALIGNMENT);

    define("jobchange", "i?i", #'do_jobchange);
    define("jobname", "i", (: JOBS->name_of($1) || "Unknown Job" :));
    define("eaclass", "?i",
        function int(varargs int *job) { return JOBS->place_of(sizeof(job) ? job[0] : job_of(attached())); });
    define("roclass", "i?i", function int(int place, varargs int *sex) {
        return JOBS->job_at(place, sizeof(sex) ? !sex[0] : run.player && is_female(run.player));
    });
    define("resetlvl", "i", #'do_resetlvl);
    define("resetskill", "", (: forget_skills(attached()) :));
    define("resetstatus", "", (: reset_attributes(attached()) :));
    define("readparam", "a?v", #'do_readparam);
    define("statusup", "i", (: !attached()->train_attribute(stat_named($1)) :));
    define("statusup2", "ii", #'do_statusup2);

    define("getskilllv", "v", #'do_getskilllv);
    define("skill", "vi?i", #'do_skill);
    define("addtoskill", "vi?i",
        function void(mixed id, int level, varargs int *flag) { do_skill(id, level, (flag + ({ 2 }))[0]); });
    define("basicskillcheck", "", (: !!skill_for(BASIC_SKILL) :));
    define("npcskill", "viii", (: cast(run.npc.body || attached(), $1, $2, attached()) :));
    define("unitskilluseid", "ivi?i", (: cast(unit_for($1), $2, $3, unit_for($4 || $1)) :));

    define("sc_start", "Sii?iii", #'start_status);
    define("sc_start2", "Siii?iii", #'do_sc_start2);
    define("sc_start4", "Siiiii?iii", #'do_sc_start4);
    define("sc_end", "S?i", #'do_sc_end);
    define("getstatus", "S?i", #'do_getstatus);
    define("checkhiding", "?i", (: do_checkoption(2 | 4, $1) :));
    define("checkoption", "i?i", #'do_checkoption);
    define("setoption", "i?ii", #'do_setoption);
    define("recovery", "?viiii", #'do_recovery);
    define("areapercentheal", "Miiiiii", (: restore(players_in($1), $6, $7) :));
    define("itemheal", "ii", (: change_vigour(attached(), $1, $2) :));
    define("sit", "?s", (: subject($1)->change_position("sitting"), 0 :));
    define("stand", "?s", (: subject($1)->change_position("standing"), 0 :));
    define("issit", "?s", (: subject($1)->query_position() != "standing" :));

    define("setcart", "?i", function void(varargs int *type) { set_companion("cart", type...); });
    define("setfalcon", "?i", function void(varargs int *type) { set_companion("falcon", type...); });
    define("setmount", "?ii", function void(varargs int *type) { set_companion("mount", type...); });
    define("setcashmount", "", (: set_companion("steed", !attached()->has_affect("steed")), 1 :));
    define("checkcart", "", (: !!attached()->has_affect("cart") :));
    define("checkfalcon", "", (: !!attached()->has_affect("falcon") :));
    define("checkmount", "", (: attached()->has_affect("mount") :));
    define("checkwug", "", (: attached()->has_affect("mount") == 2 :));
    define("hascashmount", "", (: !!attached()->has_affect("steed") :));

    // Nothing shows these numbers, but scripts read them back.
    define("setlook", "ii", (: assign(own_variable(attached(), "(look)", $1), $2) :));
    define("getlook", "i", (: fetch(own_variable(attached(), "(look)", $1)) :));
}
