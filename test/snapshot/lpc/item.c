#include "/sys/configuration.h"

inherit "/thing";

int act() { return bump(); }
void heart_beat() { bump(); }
void reset() { bump(); }
void later(mixed value) { hold(value); }
void plan(int delay, mixed value) { call_out(delay % 2 ? "later" : #'later, delay, value); }
void beat(int is_on) { configure_object(this_object(), OC_HEART_BEAT, is_on); }
void wake() { configure_object(this_object(), OC_COMMANDS_ENABLED, 1); }
void init() { add_action(bump() % 2 ? "act" : #'act, "do" + bump()); }
int cover(object victim) { return shadow(victim); }
