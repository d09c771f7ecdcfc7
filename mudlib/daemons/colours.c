// The colours beyond the named ones, in the nearest form that a terminal has.
//
//   %^#ff8800%^     red, green and blue, as in a web page
//   %^COLOUR208%^   one of the 256 of xterm
//   %^B_#ff8800%^   the same two as a background, with B_ before them
#pragma no_clone

#include <clients.h>
#include <mudlib.h>
#include <regexp.h>

#define MOST_REMEMBERED 2000
// Of the 256, 16 to 231 are a cube with these levels, and the rest are greys.
#define CUBE_LEVELS ({ 0, 95, 135, 175, 215, 255 })
#define FIRST_CUBE  16
#define FIRST_GREY  232

private nosave mapping remembered = ([]);

private int *rgb_of(int index) {
    if (index >= FIRST_GREY) return allocate(3, 8 + 10 * (index - FIRST_GREY));
    index -= FIRST_CUBE;
    return map(({ index / 36, index / 6 % 6, index % 6 }), (: CUBE_LEVELS[$1] :));
}

private int distance(int *one, int *other) {
    int sum = 0;
    foreach (int part: 3) sum += (one[part] - other[part]) * (one[part] - other[part]);
    return sum;
}

private int nearest_of_256(int *rgb) {
    int *steps = map(rgb, (: $1 < 48 ? 0 : max(1, ($1 - 35) / 40) :));
    int in_cube = FIRST_CUBE + 36 * steps[0] + 6 * steps[1] + steps[2];
    int grey = FIRST_GREY + max(0, min(23, ((rgb[0] + rgb[1] + rgb[2]) / 3 - 3) / 10));
    return distance(rgb, rgb_of(grey)) < distance(rgb, rgb_of(in_cube)) ? grey : in_cube;
}

// By hue, since the nearest in distance would make most muted colours grey. From 8 on they are bright.
private int nearest_of_16(int *rgb) {
    int most = max(rgb), least = min(rgb);
    if (most - least < 32) return most < 32 ? 0 : most < 128 ? 8 : most < 224 ? 7 : 15;
    int index = most < 208 ? 0 : 8;
    foreach (int part: 3)
        if (2 * rgb[part] > most + least) index += 1 << part;
    return index;
}

// A client with 16 colours may know "bright" only as bold, and not at all for a background.
private string basic_code(int index, int is_background) {
    if (is_background) return "\e[4" + index % 8 + "m";
    return "\e[" + (index < 8 ? "22" : "1") + ";3" + index % 8 + "m";
}

private string work_out(string key, int depth) {
    mixed *parts = regmatch(key, "^(B_|)(#[0-9a-fA-F]{6}|COLOUR[0-9]{1,3})\\z", RE_MATCH_SUBS);
    if (!parts) return "";
    int is_background = parts[1] != "";
    string start = is_background ? "\e[48;" : "\e[38;";
    if (parts[2][0] != '#') {
        int index = to_int(parts[2][6..]);
        if (index > 255) return "";
        if (depth > COLOURS_16) return start + "5;" + index + "m";
        return basic_code(index < FIRST_CUBE ? index : nearest_of_16(rgb_of(index)), is_background);
    }
    int *rgb = map(({ 1, 3, 5 }), (: to_int("0x" + parts[2][$1..$1 + 1]) :));
    if (depth == COLOURS_TRUE) return start + sprintf("2;%d;%d;%dm", rgb...);
    if (depth == COLOURS_256) return start + "5;" + nearest_of_256(rgb) + "m";
    return basic_code(nearest_of_16(rgb), is_background);
}

// The escape for what stands between %^ and %^, or "" if that is no colour. `depth` is one of <clients.h>.
string code_for(string key, int depth) {
    if (sizeof(remembered) >= MOST_REMEMBERED) remembered = ([]);
    return remembered[depth + " " + key[..15]] ||= work_out(key, depth);
}
