// The files that a script names: by path, or by a number from a vnums.txt. A mistake is thrown as a message.
#include <files.h>
#include "/std/mobprog/mobprog.h"

inherit "/languages/mobprog/vnums";

#define LONGEST_QUOTATION 40
#define LARGEST_PICTURE   4000

// The script that is being compiled.
protected struct script script;
// Its vnums.txt files, the nearest first.
protected struct numbering *numberings;
// Whether one of those asks for ROM's leniency.
protected int is_rom;

protected string quoted(string word) {
    return "\"" + (sizeof(word) > LONGEST_QUOTATION ? word[..LONGEST_QUOTATION - 1] + "..." : word) + "\"";
}

protected void note_error(string file, int line, string message) {
    script.errors += ({ ({ file, line, 0, printable(message) }) });
}

protected int is_number(string word) { return !!regmatch(word, "^[-+]?[0-9]{1,9}$"); }

// `tables` are ({ file, text }). A later one wins over an earlier.
protected void read_numbers(string **tables) {
    numberings = reverse(map(tables, (: read_table($1...) :)));
    foreach (struct numbering table: numberings) script.errors += table.errors;
    is_rom = script.is_rom = (map(numberings, (: $1.syntax :)) - ({ 0 }) + ({ 0 }))[0] == "rom";
}

// Whether a word that could be a name is meant as a file.
protected int looks_like_file(string word) { return !!regmatch(word, "^[0-9]+$|/|\\.(c|prog)$"); }

protected int is_present(string file) { return file_size(file[<5..] == ".prog" ? file : file + ".c") >= 0; }

protected int is_beside(string word) { return is_present(tidy_path(word, script.file)); }

// The absolute name, without ".c", of a file that exists. `sort` is "room", "mob", "obj" or "prog", if that is known.
// Under ROM's syntax a number may have no file, since its area may come later.
protected string resolve_file(string word, string sort = 0, int may_be_folder = 0) {
    if ("$" in word) throw("A file cannot be named with a variable.");
    int is_vnum = !!regmatch(word, "^[0-9]+$");
    string *files = is_vnum ? files_of_vnum(numberings, number_in(word), sort) : ({ tidy_path(word, script.file) });
    foreach (string file: files)
        if (is_present(file) || may_be_folder && file_size(file) == FSIZE_DIR) return file;
    if (is_vnum && is_rom) return sizeof(files) ? files[0] : "/vnum/" + word[..9] + (sort == "prog" ? ".prog" : "");
    if (!sizeof(files)) throw("No vnums.txt in this folder or above it lists " + quoted(word) + ".");
    throw("There is no file " + files[0][..200] + (files[0][<5..] == ".prog" ? "." : ".c."));
    return 0;
}

// The file of a spell in a domain's folder "spells", or else the name of a skill or a spell of the rules.
protected string resolve_spell(string word) {
    if (looks_like_file(word)) return resolve_file(word);
    foreach (string domain: get_dir("/domains/", GETDIR_PATH) || ({}))
        if (is_present(domain + "/spells/" + lower_case(word))) return domain + "/spells/" + lower_case(word);
    if (RULES->query_skill(word)) return RULES->skill_name(word);
    string *longer = filter(RULES->query_skills(), (: !strstr($1, lower_case(word)) :));
    if (is_rom) return sizeof(longer) ? longer[0] : lower_case(word);
    throw("Neither the rules nor a domain have a spell or a skill " + quoted(word) + ".");
    return 0;
}

// The text of a file for "mob asset".
protected string read_picture(string word) {
    string file = tidy_path(word, script.file);
    if (!master()->may_read("nobody", file) || file_size(file) <= 0) throw("There is no picture " + file[..200] + ".");
    if (file_size(file) > LARGEST_PICTURE) throw("A picture has at most " + LARGEST_PICTURE + " bytes.");
    return literal(printable(trim(decode_text(read_bytes(file, 0, file_size(file))), 2, "\n")));
}

// The file and the name of the program that a word means.
protected string *resolve_program(string word, int line) {
    if (!looks_like_file(word)) {
        if (!(lower_case(word) in script.programs)) throw("This file has no \">prog " + word[..40] + "\".");
        return ({ script.file, lower_case(word) });
    }
    string file = resolve_file(word, "prog");
    if (file[<5..] != ".prog") throw(file + ".c is no .prog file.");
    if (is_present(file)) script.imports[file] ||= line;
    return ({ file, "" });
}
