// The GMCP packages that a client has asked for. It asks while it is still logging in, so /secure/login has this too.
#include <mudlib.h>

#define MOST_PACKAGES 100

private string *packages = ({});

// In lower case, without their versions.
protected string *query_packages() { return packages; }

protected int wants(string name) { return name in packages; }

protected void set_packages(string *names) { packages = names[..MOST_PACKAGES - 1]; }

// For the "edit" command. False if the client has no editor.
nomask int open_editor(string file) {
    if (actor() != this_object() || !("mudlark.edit" in packages)) return 0;
    string json = json_serialize(([ "file": file, "user": this_object()->query_name() ]));
    return send_gmcp(this_object(), "Mudlark.Edit.Open", json);
}

private void serve_editor(string verb, string json) {
    mixed request;
    if (catch(request = json_parse(json); nolog) || !mappingp(request) || !intp(request["id"])) return;
    mapping reply = ([ "error": "Something went wrong in the game." ]);
    catch(reply = EDITOR->answer(verb, request); publish, reserve get_eval_cost() / 10);
    if (reply && this_object() && interactive())
        send_gmcp(this_object(), "Mudlark.Edit.Reply", json_serialize(reply + ([ "id": request["id"] ])));
}

// The driver calls this with each GMCP message from the client.
protected void receive_gmcp(string package, string json) {
    string verb;
    mixed listed;
    if (sscanf(lower_case(package), "mudlark.edit.%s", verb) == 1) return serve_editor(verb, json);
    if (sscanf(lower_case(package), "core.supports.%s", verb) != 1) return;
    if (catch(listed = json_parse(json); nolog) || !pointerp(listed)) return;
    string *names = map(filter(listed[..MOST_PACKAGES - 1], #'stringp), (: split_word(lower_case($1[..99]))[0] :));
    if (verb == "set") set_packages(names);
    else if (verb == "add") set_packages(packages - names + names);
    else if (verb == "remove") set_packages(packages - names);
}
