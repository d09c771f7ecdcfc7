// A line "seen A N" tells the client that account A has made N transfers.
#define ACCOUNTS 6

void give(int from) {
  object payer = "/master"->account(from);
  int count = payer->count_transfer();
  // Before the writes, and now and then with enough to make the connection flush at once.
  string news = sprintf("seen %d %d%s\n", from, count, count % 50 ? "" : " " * 40000);
  write(news);
  if (count % 7 == 0) filter(users() - ({ this_object() }), #'tell_object, news);
  payer->add(-count);
  "/master"->account((from + 1 + count % (ACCOUNTS - 1)) % ACCOUNTS)->add(count);
  store_delete(sprintf("receipt/%d/%d", from, count - 1));
  store_set(sprintf("receipt/%d/%d", from, count), 1);
}

void look(int number) {
  mapping account = store_get("account/" + number);
  printf("seen %d %d\n", number, account && account["transfers"]);
}

void list(int number) {
  foreach (string key: store_keys("receipt/" + number))
    printf("seen %d %s\n", number, explode(key, "/")[2]);
}

void post() { "/ledger"->opened()->post(); }

void audit() {
  mixed *accounts = ({});
  foreach (int number: ACCOUNTS) accounts += ({ (store_get("account/" + number) || ([])) - ([ "ballast" ]) });
  printf("audit %s\n", json_serialize(([ "accounts": accounts, "receipts": store_keys("receipt/"),
    "ledger": "/ledger"->opened()->audit() ])));
}

void take(string line) {
  input_to("take");
  string *words = explode(line, " ");
  call_other(this_object(), words[0], to_int(words[<1]));
  write("done\n");
}

void logon() { input_to("take"); }
