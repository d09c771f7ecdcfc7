inherit "/base";
#include "shop.h"

struct item { string name; int price; };
private int secret = 9;
mapping stock = ([ "rope": 10, "lamp": 25 ]);
coroutine till;
private int price(string name);
closure kept = #'price;
private int price(string name) {
  int net = stock[name];
  float share = net / 40.0;
  return WITH_VAT(net);
}

int bill(string *names, int discount = 1) {
  int sum;
  foreach (string name: names) {
    int one = price(name);
    sum += one;
  }
  // The rest is for the closure.
  struct item gift = (<item> "shell", 3);
  sum = apply_to(function int(int amount) {
    return amount - discount;
  }, sum);
  return rounded(sum +
                 gift.price);
}

int by_closure() { return funcall(kept, "rope"); }
int by_lambda() { return funcall(lambda(0, ({ #'price, "lamp" }))); }
mixed doubled() { return map(({ 4 }), (: $1 * 2 :)); }

int divide(int by) {
  int whole = 100;
  return whole / by;
}

mixed careful(int publishes) {
  mixed error = publishes ? catch(divide(0); publish) : catch(divide(0));
  return error;
}

async void count() {
  for (int coins = 1;; coins++)
    yield(coins);
}

int ring() { return call_coroutine(till ||= count()); }

void raise_by(int number) {
  number += 1;
}

int spend(int rounds) {
  int before = get_eval_cost(), spent;
  for (int round = 0; round < rounds; round++)
    raise_by(&spent);
  return before - get_eval_cost();
}

int dive(int depth) {
  return dive(depth + 1);
}
