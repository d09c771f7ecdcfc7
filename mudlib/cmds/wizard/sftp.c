#include <mudlib.h>

inherit TOOL;

protected void create() {
    set_help("sftp\nsftp add KEY\nsftp remove NUMBER",
        "Shows how to reach your files from your own editor, by SFTP or sshfs, and lists your keys. You log in there "
        "with your name and your password, or with a key. KEY is the one line of a file such as ~/.ssh/id_ed25519.pub.");
}

private string describe(object me) {
    int port = SFTP->query_port();
    string login = me->query_name() + "@HOST";
    string text = !port ? "SFTP is off. An admin can give it a port under [sftp] in mudlark.toml."
        : "On your own machine, with this game's address for HOST:\n"
            "  sftp -P " + port + " " + login + "\n"
            "  sshfs -p " + port + " " + login + ":/ FOLDER\n"
            "The host key is " + SFTP->query_fingerprint();
    string **keys = ACCOUNTS->query_keys(me->query_name());
    text += sizeof(keys) ? "\nYour keys:" : "\nYou have no keys.";
    foreach (int index: sizeof(keys)) {
        string key = keys[index][0];
        text += sprintf("\n  %d. %s ...%s %s", index + 1, split_word(key)[0], key[<12..], literal(keys[index][1]));
    }
    return text;
}

protected string execute(object me, string argument) {
    string *words = split_word(argument);
    if (argument == "") return describe(me);
    if (words[0] == "add" && words[1] != "") return ACCOUNTS->add_key(words[1]);
    if (words[0] == "remove" && number_in(words[1])) return ACCOUNTS->remove_key(number_in(words[1]));
    return show_usage();
}
