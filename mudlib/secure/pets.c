// Pets. A pet is a charmed monster that leaves the game with its owner and comes back with it, also after a restart.
// A player has one at most. "man groups" has the rest on servants, and "man pet_shop" sells them.
//
// The record "pet/NAME" has the monster's file, its kept properties and its name. What a pet carries is not in there:
// its owner gets that on quitting, and after a shutdown or a crash it lies where the pet was.
#pragma no_clone, no_inherit, no_shadow

#include <keeping.h>
#include <mudlib.h>
#include <society.h>

inherit "/secure/record";

// From the name of an owner to its pet, and to the pet's name.
private mapping pets = ([:2]);

private string name_of(object owner) { return is_player(owner) && owner->query_name(); }

private string key_of(object owner) { return "pet/" + name_of(owner); }

// A player's pet, or 0.
object query_pet(object owner) { return pets[name_of(owner)]; }

// The player whose pet it is, or 0.
object query_owner(object pet) {
    object master = find_object(GROUPS) && GROUPS->query_master(pet);
    return master && query_pet(master) == pet ? master : 0;
}

// Why a living cannot have a pet now, or 0.
string judge_owner(object owner) {
    if (!is_player(owner)) return "Only players have pets.";
    if (pets[name_of(owner)]) return "You have a pet already.";
    return read_record(key_of(owner)) && "You have a pet that is away. See \"help pet\".";
}

// Why a pet cannot have that name, or 0.
string judge_name(string name) { return !regmatch(name, "^[A-Za-z]{2,16}\\z") && "A pet's name has 2 to 16 letters."; }

private void write(object owner) {
    object pet = query_pet(owner);
    write_record(key_of(owner),
        ([ "file": PACKER->file_of(pet), "state": PACKER->pack_state(pet), "name": pets[name_of(owner), 1] ]));
}

// The name is shown beside the kind, so that a pet cannot pass for a player.
private void give_name(object owner, string name) {
    object pet = pets[name_of(owner)];
    string former = pets[name_of(owner), 1];
    string kind = regreplace(pet->a_name(), " named [A-Za-z]+$", "", 0);
    pets[name_of(owner), 1] = name;
    pet->set(P_SHORT, kind + " named " + capitalize(name));
    pet->set(P_IDS, (pet->query(P_IDS) || ({})) - ({ former }) + ({ name }));
}

private string bind(object owner, object pet, string name) {
    if (GROUPS->query_master(pet) == owner) GROUPS->stop_following(pet);
    string refusal = GROUPS->charm(pet, owner);
    if (refusal) return refusal;
    m_add(pets, name_of(owner), pet, 0);
    pet->set(P_IDS, (pet->query(P_IDS) || ({})) | ({ "pet" }));
    if (name) give_name(owner, lower_case(name));
    return 0;
}

// Makes a monster a player's pet, with a name if you like. Gives the reason why it cannot, or 0.
string adopt(object owner, object pet, string name = 0) {
    if (!clonep(pet) || load_name(pet) == DATABASE_NPC) return capitalize(pet->the_name()) + " is nobody's pet.";
    string refusal = judge_owner(owner) || name && judge_name(name) || bind(owner, pet, name);
    if (!refusal) write(owner);
    return refusal;
}

// Names a player's pet. Gives the reason why it cannot, or 0.
string rename_pet(object owner, string name) {
    string refusal = pets[name_of(owner)] ? judge_name(name) : "You have no pet.";
    if (refusal) return refusal;
    give_name(owner, lower_case(name));
    write(owner);
    return 0;
}

private void take_away(object owner) {
    object pet = pets[name_of(owner)];
    m_delete(pets, name_of(owner));
    if (!pet) return;
    foreach (object item: all_inventory(pet)) PACKER->put(item, owner);
    owner->add_coins(pet->query(P_COINS));
    pet->act("trots off.");
    destruct(pet);
}

// Sends a player's pet away for good. False if there is none.
int release(object owner) {
    if (!is_player(owner) || !read_record(key_of(owner))) return 0;
    take_away(owner);
    return store_delete(key_of(owner));
}

private void require_society() {
    if (previous_object() != find_object(SOCIETY)) raise_error("Only " SOCIETY " may call this.\n");
}

void note_death(object pet) {
    require_society();
    object owner = query_owner(pet);
    if (!owner) return;
    m_delete(pets, name_of(owner));
    store_delete(key_of(owner));
    owner->tell(coloured("RED", "Your pet is dead."));
}

void put_away(object owner) {
    require_society();
    if (!pets[name_of(owner)]) return;
    write(owner);
    take_away(owner);
}

// Brings a player's pet to its side, wherever it is. Gives the reason why it cannot, or 0.
string summon(object owner) {
    mapping record = is_player(owner) && read_record(key_of(owner));
    object pet = query_pet(owner), room = environment(owner);
    if (!record) return "You have no pet.";
    if (!pet) {
        // Without contents it comes empty-handed, or each login would bring new gear.
        pet = PACKER->unpack_item(record & ({ "file", "state" }), room, 0, 1, ([]))[0];
        if (!pet) return "Your pet cannot be loaded. It will be back when it is mended.";
        pet->set(P_COINS, 0);
        string refusal = bind(owner, pet, record["name"]);
        if (refusal) destruct(pet);
        else pet->act("trots in.");
        return refusal;
    }
    // Its owner may have been put out of the game without it.
    string refusal = GROUPS->query_master(pet) != owner && bind(owner, pet, record["name"]);
    if (refusal || environment(pet) == room) return refusal;
    if (!(refusal = judge_move(pet, room))) pet->travel(room, "pricks up its ears, and runs off.", "comes running.");
    return refusal;
}

void bring_back(object owner) {
    require_society();
    string refusal = is_player(owner) && read_record(key_of(owner)) && summon(owner);
    if (refusal) owner->tell(refusal);
}
