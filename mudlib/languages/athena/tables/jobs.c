// Athena's jobs: their numbers, their names, and their place in its tree of jobs.
//
// That place is what eaclass() gives. Its low byte is the first job, and the flags below say what has become of it.
#pragma no_clone

#include <mudlib.h>
#include "jobs.h"

// Each row counts up from its number and has its flags. After each name come the low three digits of its place.
#define ROWS ({ \
    ({ 0, 0, "Novice:0 Swordman:1 Mage:2 Archer:3 Acolyte:4 Merchant:5 Thief:6 Knight:101 Priest:104 Wizard:102 " \
        "Blacksmith:105 Hunter:103 Assassin:106 Knight2:101 Crusader:201 Monk:204 Sage:202 Rogue:206 Alchemist:205 " \
        "Bard:203 Dancer:203 Crusader2:201 Wedding:8 SuperNovice:100 Gunslinger:9 Ninja:a Xmas:b Summer:c" }), \
    ({ 4001, JOB_UPPER, "Novice_High:0 Swordman_High:1 Mage_High:2 Archer_High:3 Acolyte_High:4 Merchant_High:5 " \
        "Thief_High:6 Lord_Knight:101 High_Priest:104 High_Wizard:102 Whitesmith:105 Sniper:103 Assassin_Cross:106 " \
        "Lord_Knight2:101 Paladin:201 Champion:204 Professor:202 Stalker:206 Creator:205 Clown:203 Gypsy:203 " \
        "Paladin2:201" }), \
    ({ 4023, JOB_BABY, "Baby:0 Baby_Swordman:1 Baby_Mage:2 Baby_Archer:3 Baby_Acolyte:4 Baby_Merchant:5 " \
        "Baby_Thief:6 Baby_Knight:101 Baby_Priest:104 Baby_Wizard:102 Baby_Blacksmith:105 Baby_Hunter:103 " \
        "Baby_Assassin:106 Baby_Knight2:101 Baby_Crusader:201 Baby_Monk:204 Baby_Sage:202 Baby_Rogue:206 " \
        "Baby_Alchemist:205 Baby_Bard:203 Baby_Dancer:203 Baby_Crusader2:201 Super_Baby:100" }), \
    ({ 4046, 0, "Taekwon:7 Star_Gladiator:107 Star_Gladiator2:107 Soul_Linker:207 Gangsi:d Death_Knight:10d " \
        "Dark_Collector:20d" }), \
    ({ 4054, JOB_THIRD, "Rune_Knight:101 Warlock:102 Ranger:103 Arch_Bishop:104 Mechanic:105 Guillotine_Cross:106" }), \
    ({ 4060, JOB_THIRD | JOB_UPPER, "Rune_Knight_T:101 Warlock_T:102 Ranger_T:103 Arch_Bishop_T:104 Mechanic_T:105 " \
        "Guillotine_Cross_T:106" }), \
    ({ 4066, JOB_THIRD, "Royal_Guard:201 Sorcerer:202 Minstrel:203 Wanderer:203 Sura:204 Genetic:205 " \
        "Shadow_Chaser:206" }), \
    ({ 4073, JOB_THIRD | JOB_UPPER, "Royal_Guard_T:201 Sorcerer_T:202 Minstrel_T:203 Wanderer_T:203 Sura_T:204 " \
        "Genetic_T:205 Shadow_Chaser_T:206" }), \
    ({ 4080, JOB_THIRD, "Rune_Knight2:101 - Royal_Guard2:201 - Ranger2:103 - Mechanic2:105" }), \
    ({ 4081, JOB_THIRD | JOB_UPPER, "Rune_Knight_T2:101 - Royal_Guard_T2:201 - Ranger_T2:103 - Mechanic_T2:105" }), \
    ({ 4096, JOB_THIRD | JOB_BABY, "Baby_Rune:101 Baby_Warlock:102 Baby_Ranger:103 Baby_Bishop:104 " \
        "Baby_Mechanic:105 Baby_Cross:106 Baby_Guard:201 Baby_Sorcerer:202 Baby_Minstrel:203 Baby_Wanderer:203 " \
        "Baby_Sura:204 Baby_Genetic:205 Baby_Chaser:206 Baby_Rune2:101 Baby_Guard2:201 Baby_Ranger2:103 " \
        "Baby_Mechanic2:105" }), \
    ({ 4190, JOB_THIRD, "Super_Novice_E:100" }), \
    ({ 4191, JOB_THIRD | JOB_BABY, "Super_Baby_E:100" }), \
    ({ 4211, 0, "Kagerou:10a Oboro:10a - - Rebellion:109 - - Summoner:e" }), \
    ({ 4220, JOB_BABY, "Baby_Summoner:e - Baby_Ninja:a Baby_Kagerou:10a Baby_Oboro:10a Baby_Taekwon:7 " \
        "Baby_Star_Gladiator:107 Baby_Soul_Linker:207 Baby_Gunslinger:9 Baby_Rebellion:109" }), \
    ({ 4238, JOB_BABY, "Baby_Star_Gladiator2:107" }), \
    ({ 4239, JOB_THIRD, "Star_Emperor:107 Soul_Reaper:207" }), \
    ({ 4241, JOB_THIRD | JOB_BABY, "Baby_Star_Emperor:107 Baby_Soul_Reaper:207" }), \
})

// The branches that have one job for men and the next for women.
#define PAIRED ({ 0x203, 0x10a })

// By the number of a job.
private mapping names = ([]);
private mapping places = ([]);
// From a place to its jobs, in order.
private mapping holders = ([]);

protected void create() {
    holders = ([]);
    foreach (mixed *row: ROWS) {
        int job = row[0];
        foreach (string word: words_of(row[2])) {
            string *parts = explode(word, ":");
            if (word != "-") {
                int place = places[job] = row[1] | to_int("0x" + parts[1]);
                names[job] = parts[0];
                holders[place] = (holders[place] || ({})) + ({ job });
            }
            job++;
        }
    }
}

// -1 if there is no such job.
int place_of(int job) { return job in places ? places[job] : -1; }

// -1 if no job has that place.
int job_at(int place, int is_female) {
    return holders[place] ? holders[place][is_female && (place & JOB_BRANCH_MASK) in PAIRED] : -1;
}

// As players read it, such as "High Swordsman"; 0 if there is no such job.
string name_of(int job) {
    if (!names[job]) return 0;
    string name = regreplace(regreplace(names[job], "(_T)?2?$", "", 0), "^(.*)_High$", "High_\\1", 0);
    name = regreplace(regreplace(name, "Swordman", "Swordsman", 0), "SuperNovice", "Super_Novice", 0);
    return implode(explode(name, "_"), " ");
}

// The Job_ and EAJ_ constants.
mapping query_constants() {
    mapping all = ([
        "EAJL_2_1": 0x100, "EAJL_2_2": 0x200, "EAJL_2": 0x300, "EAJL_UPPER": JOB_UPPER, "EAJL_BABY": JOB_BABY,
        "EAJL_THIRD": JOB_THIRD, "EAJ_BASEMASK": JOB_FIRST_MASK, "EAJ_UPPERMASK": JOB_BRANCH_MASK,
        "EAJ_THIRDMASK": JOB_BRANCH_MASK | JOB_THIRD, "EAJ_SUPER_NOVICE": 0x100, "EAJ_BARDDANCER": 0x203,
        "EAJ_CLOWNGYPSY": 0x1203, "EAJ_BABY_BARDDANCER": 0x2203, "EAJ_MINSTRELWANDERER": 0x4203,
        "EAJ_MINSTRELWANDERER_T": 0x5203, "EAJ_BABY_MINSTRELWANDERER": 0x6203, "EAJ_KAGEROUOBORO": 0x10a,
    ]);
    foreach (int job, string name: names) {
        all["Job_" + name] = job;
        all["EAJ_" + upper_case(name)] = places[job];
    }
    return all;
}
