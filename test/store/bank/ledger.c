// Two SQLite databases, all of whose rows hold the number of the last posting.
#define ROWS 600

private int is_posting;

private void open() {
  sl_open("/ledger.db");
  sl_exec("ATTACH '/copy.db' AS copy");
  sl_exec("BEGIN");
  foreach (string schema: ({ "main", "copy" })) {
    // So small that a transaction changes the file long before its COMMIT.
    sl_exec("PRAGMA " + schema + ".cache_size = 5");
    sl_exec("CREATE TABLE IF NOT EXISTS " + schema + ".entries AS " +
      "WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n LIMIT " + ROWS + ") " +
      "SELECT id, 0 AS posting, hex(randomblob(100)) AS ballast FROM n");
    sl_exec("CREATE INDEX IF NOT EXISTS " + schema + ".by_posting ON entries (posting)");
  }
  sl_exec("COMMIT");
}

object opened() {
  if (catch(sl_insert_id(); nolog)) open();
  return this_object();
}

// Every other call leaves a transaction open.
void post() {
  if (is_posting = !is_posting) {
    sl_exec("BEGIN");
    sl_exec("UPDATE main.entries SET posting = posting + 1");
  } else {
    sl_exec("UPDATE copy.entries SET posting = posting + 1");
    sl_exec("COMMIT");
    printf("posted %d\n", sl_exec("SELECT max(posting) FROM main.entries")[0][0]);
  }
}

mapping audit() {
  return ([
    "integrity": sl_exec("PRAGMA integrity_check"),
    "postings": sl_exec("SELECT posting, count(*) FROM " +
      "(SELECT * FROM main.entries UNION ALL SELECT * FROM copy.entries) GROUP BY posting"),
  ]);
}
