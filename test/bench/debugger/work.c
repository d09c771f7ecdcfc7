mapping properties = ([]);
int total;

void cold() {
  total = 0;
}

void warm(int round) {
  total += round;
}

int add(int left, int right) { return (left + right) & 0xffff; }
mixed query(string key) { return properties[key]; }
void set(string key, mixed value) { properties[key] = value; }

void calls() {
  foreach (int round: 1000) {
    warm(round);
    foreach (int step: 500) total = add(total, this_object()->add(round, step));
  }
}

void loops() {
  foreach (int round: 1000) {
    int sum = round;
    for (int step = 0; step < 3000; step++)
      sum = (sum * 31 + step) % 1000003;
    warm(sum);
  }
}

void commands() {
  foreach (int round: 1000) {
    warm(round);
    foreach (int step: 10) {
      string *words = explode("give the " + step + " lamps to ada", " ");
      foreach (string word: words) this_object()->set(word, query(word) + 1);
      set("said", sprintf("%-30s %d", implode(map(words, #'capitalize), " "), round));
    }
  }
}

async void count() {
  for (int number = 0;; number++)
    yield(number);
}

void coroutines() {
  foreach (int round: 1000) {
    coroutine counter = count();
    warm(round);
    foreach (int step: 200) total = call_coroutine(counter);
  }
}
