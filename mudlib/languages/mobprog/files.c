// The files that a script names: by path, or by a number from a vnums.txt. A mistake is thrown as a message.
#include <files.h>
#include "/std/mobprog/mobprog.h"

virtual inherit "/std/mobprog/types";

#define LONGEST_QUOTATION 40

// The script that is being compiled.
protected struct script script;
// From a number to its file.
private mapping numbered;

protected string quoted(string word) {
    return "\"" + (sizeof(word) > LONGEST_QUOTATION ? word[..LONGEST_QUOTATION - 1] + "..." : word) + "\"";
}

protected void note_error(string file, int line, string message) {
    script.errors += ({ ({ file, line, 0, printable(message) }) });
}

protected int is_number(string word) { return !!regmatch(word, "^[-+]?[0-9]{1,9}$"); }

private string tidy_path(string path, string beside) {
    string file = absolute_path(path, absolute_path("..", beside));
    return file[<2..] == ".c" ? file[..<3] : file;
}

// `tables` are ({ file, text }). A later one wins over an earlier.
protected void read_numbers(string **tables) {
    numbered = ([]);
    foreach (string *table: tables) {
        mapping own = ([]);
        int line;
        foreach (string text: explode(table[1], "\n")) {
            line++;
            string *words = words_of(printable(text));
            if (!sizeof(words) || words[0][0] == '*') continue;
            int number = number_in(words[0]);
            if (!number || sizeof(words) != 2) note_error(table[0], line, "Expected a number from 1, and a file.");
            else if (own[number]) note_error(table[0], line, number + " is " + own[number] + " already.");
            else own[number] = tidy_path(words[1], table[0]);
        }
        numbered += own;
    }
}

protected mapping numbers_by_file() { return mkmapping(m_values(numbered), m_indices(numbered)); }

// Whether a word that could be a name is meant as a file.
protected int looks_like_file(string word) { return !!regmatch(word, "^[0-9]+$|/|\\.(c|prog)$"); }

private int is_present(string file) { return file_size(file[<5..] == ".prog" ? file : file + ".c") >= 0; }

protected int is_beside(string word) { return is_present(tidy_path(word, script.file)); }

// The absolute name, without ".c", of a file that exists.
protected string resolve_file(string word, int may_be_folder = 0) {
    if ("$" in word) throw("A file cannot be named with a variable.");
    string file = regmatch(word, "^[0-9]+$") ? numbered[number_in(word)] : tidy_path(word, script.file);
    if (!file) throw("No vnums.txt in this folder or above it lists " + quoted(word) + ".");
    if (is_present(file) || may_be_folder && file_size(file) == FSIZE_DIR) return file;
    throw("There is no file " + file[..200] + (file[<5..] == ".prog" ? "." : ".c."));
    return 0;
}

// A spell's file, which a word alone names if it is in a domain's folder "spells".
protected string resolve_spell(string word) {
    if (looks_like_file(word)) return resolve_file(word);
    foreach (string domain: get_dir("/domains/", GETDIR_PATH) || ({}))
        if (is_present(domain + "/spells/" + lower_case(word))) return domain + "/spells/" + lower_case(word);
    throw("No domain has a spell " + quoted(word) + ".");
    return 0;
}

// The file and the name of the program that a word means.
protected string *resolve_program(string word, int line) {
    if (!looks_like_file(word)) {
        if (!(lower_case(word) in script.programs)) throw("This file has no \">prog " + word[..40] + "\".");
        return ({ script.file, lower_case(word) });
    }
    string file = resolve_file(word);
    if (file[<5..] != ".prog") throw(file + ".c is no .prog file.");
    script.imports[file] ||= line;
    return ({ file, "" });
}
