// The game's side of the browser client's editor. It works with the rights of the wizard whose client asks.
//
// A file travels as its bytes, one to a character, so its encoding and line ends are the client's business. Its
// stamp is a digest of those bytes, or "" if it is missing.
#pragma no_clone

#include <driver_info.h>
#include <files.h>
#include <mudlib.h>
#include <tls.h>

#define LARGEST_FILE  200000
#define BYTES_AT_ONCE 50000
#define MOST_PROBLEMS 100
#define ONE_TO_ONE    "ISO-8859-1"

// From a wizard to the parts of a file that have come so far.
private mapping uploads = ([]);

// During an update, the file and what has gone wrong.
private string updating;
private mapping *problems;

// Why the wizard who is acting cannot open the file, or 0.
string judge(string file) {
    if (!actor() || !master()->may_read(geteuid(actor()), file)) return file + ": permission denied.";
    if (" " in file || printable(file) != file) return "A file's name cannot hold blanks or control characters.";
    int size = file_size(file);
    if (size == FSIZE_DIR) return file + " is a folder.";
    if (size > LARGEST_FILE) return file + " is larger than " + LARGEST_FILE + " bytes.";
    if (size >= 0) return 0;
    if (!master()->may_write(geteuid(actor()), file)) return file + ": there is no such file.";
    string folder = absolute_path("..", file);
    return file_size(folder) != FSIZE_DIR && "There is no folder " + folder + ". \"mkdir\" makes one.";
}

private bytes content_of(string file) { return file_size(file) > 0 ? read_bytes(file) : b""; }

private string stamp_of(string file) { return file_size(file) < 0 ? "" : hash(TLS_HASH_SHA1, content_of(file)); }

private mapping stat(string file) {
    return ([
        "stamp": stamp_of(file), "size": max(file_size(file), 0),
        "writable": master()->may_write(geteuid(actor()), file),
    ]);
}

private mapping read(string file, int offset) {
    return stat(file) + ([ "data": to_text(content_of(file)[offset..offset + BYTES_AT_ONCE - 1], ONE_TO_ONE) ]);
}

// A part that does not fit is dropped, which the save then notices.
private void take_part(int offset, string data) {
    if (!offset) uploads[actor()] = "";
    if (offset == sizeof(uploads[actor()]) && offset + sizeof(data) <= LARGEST_FILE) uploads[actor()] += data;
}

// `stamp` is that of the version which the wizard means to replace.
private mapping save(string file, int size, string stamp) {
    string data = size && uploads[actor()] || "";
    m_delete(uploads, actor());
    if (size > LARGEST_FILE) return ([ "error": "A file may have at most " + LARGEST_FILE + " bytes here." ]);
    if (sizeof(data) != size) return ([ "error": "A part of the text has not arrived. Nothing was saved." ]);
    if (stamp != stamp_of(file)) return ([ "changed": 1 ]);
    return write_file(file, data, 1, ONE_TO_ONE) ? stat(file) : ([ "error": file + " cannot be written." ]);
}

private void add_problem(string file, int line, int column, string message, int is_warning = 0) {
    if (sizeof(problems) < MOST_PROBLEMS)
        problems += ({ ([ "file": file, "line": line, "column": column, "message": message, "warning": is_warning ]) });
}

// For the master.
void note_compile_error(string file, string message, int is_warning, int line) {
    if (!updating || !is_root(previous_object())) return;
    string text = explode(message, "\n")[0];
    int column;
    sscanf(text, "%~s, column %d: %s", column, text);
    add_problem(absolute_path(file), line, column, text, is_warning);
}

// For the master. The error is put where the file that is being edited has led to it.
void note_runtime_error(string message) {
    if (!updating || !is_root(previous_object()) || "Error in loading object" in message) return;
    mixed **frames = filter((driver_info(DI_TRACE_LAST_ERROR) || ({ 0 }))[1..], (: $1[TRACE_LOC] > 0 :));
    // An include file follows its program, in brackets.
    string *files = map(frames, (: absolute_path(trim(words_of($1[TRACE_PROGRAM])[<1], 3, "()")) :));
    int at = updating in files ? rmember(files, updating) : sizeof(files) - 1;
    if (at >= 0) add_problem(files[at], frames[at][TRACE_LOC], 0, trim(message[..500], 3, "*\n"));
}

private string update_script(string file, int is_mobprog) {
    foreach (mixed *fault: call_other(is_mobprog ? MOBPROGS : ATHENA, "check", file)) add_problem(fault...);
    if (sizeof(problems)) return file + " was not updated.";
    return is_mobprog ? MOBPROGS->update(file) : ATHENA->request("load", file) || "Loading " + file + ".";
}

private string update_file(string file) {
    if (file[<5..] == ".prog" || file[<4..] == ".npc") return update_script(file, file[<5..] == ".prog");
    if (file[<2..] != ".c") return RELOADER->update_includers(file);
    string name = file[..<3];
    if (find_object(name)) return RELOADER->update(name);
    return catch(load_object(name); publish) || !find_object(name) ? name + " does not load." : "Loaded " + name + ".";
}

private mapping update(string file) {
    string text, euid = geteuid(actor());
    updating = file;
    problems = ({});
    catch(text = update_file(file); publish, reserve get_eval_cost() / 5);
    updating = 0;
    return ([
        "text": text || file + " was not updated.",
        "problems": filter(problems, (: master()->may_read(euid, $1["file"]) :)),
    ]);
}

// Answers a request of the client. A "part" gets no answer.
mapping answer(string verb, mapping request) {
    if (!actor() || actor() != previous_object() || actor()->query_rank() < RANK_WIZARD)
        return verb != "part" && ([ "error": "Log in as a wizard first." ]);
    mixed offset = request["offset"], size = request["size"];
    int is_sound = intp(offset) && offset >= 0 && offset <= LARGEST_FILE && intp(size);
    if (verb == "part") {
        if (is_sound && stringp(request["data"]) && !regmatch(request["data"], "[^\\x00-\\xff]"))
            take_part(offset, request["data"]);
        return 0;
    }
    if (!is_sound || !stringp(request["file"]) || sizeof(request["file"]) > 1000)
        return ([ "error": "The request is malformed." ]);
    string file = absolute_path(request["file"]);
    string refusal = judge(file);
    if (refusal) return ([ "error": refusal ]);
    if (verb == "stat") return stat(file);
    if (verb == "read") return read(file, offset);
    if (!master()->may_write(geteuid(actor()), file)) return ([ "error": "You may not write " + file + "." ]);
    if (verb == "save" && stringp(request["stamp"])) return save(file, size, request["stamp"]);
    return verb == "update" ? update(file) : ([ "error": "The request is malformed." ]);
}
