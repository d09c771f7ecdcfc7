// The weather of an area. A room gets it with set_climate(FILE), and players outdoors there are then told of each
// change, and of sunrise and sunset. All other rooms have the weather of /daemons/weather, without being told.
//
// The sky is SKY_DRY, SKY_CLOUDLESS, SKY_CLOUDY, SKY_RAIN or SKY_STORM, and the wind from WIND_STILL to WIND_GALE, as
// <society.h> has them. Both follow from the time, so a restart does not change them.
#include <mudlib.h>
#include <society.h>
#include <tls.h>

inherit BASE;

#define SECONDS_PER_SPELL 360
#define SKIES ({ "The air is dry and hot", "The sky is clear", "The sky is overcast", "It is raining", \
                 "A thunderstorm is overhead" })
#define WINDS ({ "there is no wind", "there is a breath of wind", "a breeze is blowing", "a strong wind is blowing", \
                 "a gale is blowing" })
#define CHANGES ({ "The air turns dry and hot.", "The clouds break up.", "Clouds gather.", "It starts to rain.", \
                   "Lightning flickers, and the rain comes down in sheets." })

private int *odds;
private int *cycle;
private int began = time();
private mapping effects = ([]);
private mapping lines = ([]);
private int announced_sky = -1;

// How likely each of the five skies is, as ({ 5, 35, 35, 20, 5 }). The weather may change every six hours.
protected void set_odds(int *weights) {
    if (sizeof(weights) != sizeof(SKIES) || min(weights) < 0 || !max(weights))
        raise_error("set_odds() takes five weights, one for each sky.\n");
    odds = weights;
}

// A fixed round in place of chance, as ({ SKY_RAIN, 300, SKY_CLOUDY, 420 }): each sky, and its seconds. It begins when
// the file is loaded.
protected void set_cycle(int *round) {
    int is_sound = sizeof(round) && sizeof(round) % 2 == 0;
    for (int at = 0; is_sound && at < sizeof(round); at += 2)
        is_sound = round[at] >= SKY_DRY && round[at] <= SKY_STORM && round[at + 1] > 0;
    if (!is_sound) raise_error("set_cycle() takes pairs of a sky and its seconds.\n");
    cycle = round;
}

// The particle effect that plays outdoors under a sky. See "man emitter".
protected void set_sky_effect(int sky, string file) { effects[sky] = file; }

// What players outdoors are told when a sky begins, or at "sunrise", "sunset" or "rain ends". "" is nothing.
protected void set_line(int|string change, string text) { lines[change] = text; }

private int roll(string what, int sides) {
    string seed = object_name() + what + time() / SECONDS_PER_SPELL;
    return to_int("0x" + hash(TLS_HASH_SHA1, seed)[0..6]) % sides;
}

// The sky, and the seconds for which it is sure to last.
private int *find_spell() {
    int total, at;
    if (cycle) {
        for (at = 1; at < sizeof(cycle); at += 2) total += cycle[at];
        int elapsed = max(0, time() - began) % total;
        for (at = 0; elapsed >= cycle[at + 1]; at += 2) elapsed -= cycle[at + 1];
        return ({ cycle[at], cycle[at + 1] - elapsed });
    }
    int *weights = odds || ({ 5, 35, 35, 20, 5 });
    foreach (int weight: weights) total += weight;
    for (int left = roll("sky", total); left >= weights[at]; at++) left -= weights[at];
    return ({ at, SECONDS_PER_SPELL - time() % SECONDS_PER_SPELL });
}

// From SKY_DRY to SKY_STORM.
int query_sky() { return find_spell()[0]; }

// From WIND_STILL to WIND_GALE. The worse the sky, the more wind.
int query_wind() { return max(0, query_sky() - SKY_CLOUDLESS) + roll("wind", 2); }

// The file of the effect that plays outdoors now, or 0.
string query_effect() { return sizeof(effects) && effects[query_sky()]; }

// What the "weather" command says.
string describe(object viewer) { return SKIES[query_sky()] + ", and " + WINDS[query_wind()] + "."; }

private void tell_outdoors(int|string change, string usual) {
    string line = lines[change] || usual;
    foreach (object player: players()) {
        object room = environment(player);
        if (!room || room->query(P_CLIMATE) != object_name() || !room->is_outdoors()) continue;
        if (line != "") player->tell(line);
        player->update_effect();
    }
}

private void announce_sky() {
    int *spell = find_spell();
    int sky = spell[0], former = announced_sky;
    call_out(#'announce_sky, spell[1]);
    announced_sky = sky;
    if (former < 0 || former == sky) return;
    if (former >= SKY_RAIN && sky < SKY_RAIN) tell_outdoors("rain ends", "The rain stops.");
    else tell_outdoors(sky, former == SKY_STORM ? "The thunder moves off, but the rain stays." : CHANGES[sky]);
}

private void announce_twilight() {
    call_out(#'announce_twilight, CALENDAR->seconds_until_twilight());
    if (CALENDAR->is_night()) tell_outdoors("sunset", "The sun goes down.");
    else tell_outdoors("sunrise", "The sun comes up.");
}

// For set_climate(). Until a room asks for it, a climate needs no timer.
void begin_announcing() {
    if (announced_sky >= 0) return;
    announce_sky();
    call_out(#'announce_twilight, CALENDAR->seconds_until_twilight());
}

protected void clear() {
    ::clear();
    odds = cycle = 0;
    effects = ([]);
    lines = ([]);
}
