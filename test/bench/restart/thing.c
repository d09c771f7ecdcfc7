// About what a thing of a real mudlib holds: 20 variables, among them two mappings, an array and a closure.
string name, description = "It has lain in the mud for longer than anyone has been looking.";
string *ids;
mapping properties, details;
closure on_use;
int weight, value, condition = 100, a, b, c, d, e, f, g, h, i;
float wear;
object owner;

void decay() { call_out("decay", 3000); }

void create(int number)
{
    name = "thing number " + number;
    ids = ({ "thing", "find", name });
    properties = ([ "weight": number % 50, "value": number, "material": "tin", "wet": 1 ]);
    details = ([ "lid": "It is stuck.", "dent": "Someone was in a hurry." ]);
    on_use = #'decay;
    wear = number / 7.0;
    owner = previous_object();
    if (number % 10 == 0) decay();
}
