#define VAT 20
#define WITH_VAT(net) ((net) + (net) * VAT / 100)

int rounded(int sum) {
  return sum - sum % 5;
}
