#include <files.h>
#include <mudlib.h>

inherit TOOL;

#define MOST_HITS   500
#define SPARE_TICKS 200000

protected void create() {
    set_help("grep [-i] [-r] PATTERN PATH...",
        "Shows the lines that match a regular expression. -i ignores case, and -r goes into folders. Put a "
        "pattern with blanks in \"quotes\".");
}

private string *search(object me, string pattern, string file, int goes_deep) {
    if (get_eval_cost() < SPARE_TICKS) return ({ "Stopped before " + literal(file) + ": search fewer files at once." });
    string *hits = ({});
    if (goes_deep && file_size(file) == FSIZE_DIR) {
        foreach (string entry: get_dir(file + "/", GETDIR_PATH) || ({})) {
            hits += search(me, pattern, entry, 1);
            if (sizeof(hits) >= MOST_HITS || get_eval_cost() < SPARE_TICKS && sizeof(hits) && hits[<1][0] != '/') break;
        }
        return hits;
    }
    if (judge_file(me, file)) return ({ judge_file(me, file) });
    string *lines = read_lines(file);
    if (!sizeof(regexp(lines, pattern))) return hits;
    foreach (int index: sizeof(lines))
        if (sizeof(hits) < MOST_HITS && regmatch(lines[index], pattern))
            hits += ({ literal(file) + ":" + (index + 1) + ": " + lines[index] });
    return hits;
}

protected string execute(object me, string argument) {
    string flags = regmatch(argument, "^(-[ir]+ +)*");
    string rest = argument[sizeof(flags)..];
    string pattern, paths;
    if (sscanf(rest, "\"%s\" %s", pattern, paths) != 2 && sscanf(rest, "%s %s", pattern, paths) != 2)
        return show_usage();
    if ("i" in flags) pattern = "(?i)" + pattern;
    string error = catch(regmatch("", pattern); nolog);
    if (error) return literal(trim(error, 3, "*\n"));
    string *hits = ({});
    foreach (string path: words_of(paths))
        foreach (string file: expand(me, path))
            if (sizeof(hits) < MOST_HITS) hits += search(me, pattern, file, "r" in flags);
    if (sizeof(hits) >= MOST_HITS) hits[MOST_HITS..] = ({ "The search stops at " + MOST_HITS + " lines." });
    me->page_unwrapped(sizeof(hits) ? implode(hits, "\n") : "No line matches.");
    return 0;
}
