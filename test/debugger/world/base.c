private int secret = 7;
string label = "shop";

int apply_to(closure action, int amount) {
  int result = funcall(action, amount);
  return result;
}
