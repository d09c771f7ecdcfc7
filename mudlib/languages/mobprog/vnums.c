// Reads a vnums.txt, which says what the numbers in the scripts of its folder, and of those below, stand for:
//
//   3001 town/quay                  one number
//   mob 3001 npcs/baker.prog        the same for one sort: room, mob, obj or prog
//   room 3000-3399 town/room*       a range; the star is the number
//   syntax rom                      the scripts are read as ROM reads them
#include "/std/mobprog/mobprog.h"

virtual inherit "/std/mobprog/types";

#define SORTS       ({ "mob", "obj", "room", "prog" })
#define MOST_TABLES 200

// From the file of a table to its text, and to what has been made of that.
private mapping known = ([:2]);

protected string tidy_path(string path, string beside) {
    string file = absolute_path(path, absolute_path("..", beside));
    return file[<2..] == ".c" ? file[..<3] : file;
}

// Gives the mistake, or 0.
private string read_entry(struct numbering table, string file, string *words) {
    if (words[0] == "syntax") {
        table.syntax = implode(words[1..], " ");
        return !(table.syntax in ({ "rom", "strict" })) && "The syntax is rom or strict.";
    }
    string sort = words[0] in SORTS ? words[0] : "";
    if (sort != "") words = words[1..];
    int *range = sizeof(words) == 2 ? map(explode(words[0], "-"), #'number_in) : ({ 0 });
    if (0 in range || sizeof(range) > 2) return "Expected a number from 1, and a file.";
    string path = tidy_path(words[1], file);
    if (sizeof(range) == 2) {
        string *ends = explode(path, "*");
        if (sizeof(ends) != 2 || range[0] > range[1]) return "A range goes upwards, and its file has one *.";
        table.ranges += ({ (<vnum_range> sort, range[0], range[1], ends[0], ends[1]) });
        return 0;
    }
    if (table.files[sort + range[0]]) return range[0] + " is " + table.files[sort + range[0]] + " already.";
    table.files[sort + range[0]] = path;
    table.numbers[path] = range[0];
    return 0;
}

protected struct numbering read_table(string file, string text) {
    if (known[file] == text) return known[file, 1];
    struct numbering table = (<numbering> files: ([]), numbers: ([]), ranges: ({}), errors: ({}));
    for (int at = 0, int line = 1, int end = 0; at < sizeof(text); at = end + 1, line++) {
        if ((end = strstr(text, "\n", at)) < 0) end = sizeof(text);
        string *words = words_of(printable(text[at..end - 1]));
        string mistake = sizeof(words) && words[0][0] != '*' && read_entry(table, file, words);
        if (mistake && sizeof(table.errors) < 20) table.errors += ({ ({ file, line, 0, mistake }) });
    }
    if (sizeof(known) >= MOST_TABLES) known = ([:2]);
    m_add(known, file, text, table);
    return table;
}

// The files that a number may stand for, the likeliest first. `sort` is 0 if any will do.
protected string *files_of_vnum(struct numbering *tables, int number, string sort) {
    string *sorts = sort ? ({ sort, "" }) : ({ "" }) + SORTS;
    string *files = ({});
    foreach (struct numbering table: tables) {
        foreach (string each: sorts) files += ({ table.files[each + number] });
        foreach (struct vnum_range range: table.ranges)
            if (number >= range.first && number <= range.last && range.sort in sorts)
                files += ({ range.before + number + range.after });
    }
    return files - ({ 0 });
}
