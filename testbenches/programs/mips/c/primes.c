/* Lists the primes below 100, and factors a number. */
#include "syscalls.h"

#define LIMIT 100

struct factor {
  int prime;
  int power;
  struct factor *next;
};

static char composite[LIMIT];
int number = 2 * 2 * 2 * 7 * 7 * 97;

static void sieve(void) {
  for (int n = 2; n * n < LIMIT; n++)
    for (int multiple = n * n; multiple < LIMIT; multiple += n) composite[multiple] = 1;
}

/* The factors of `rest`, none of which is below `prime`, as a list on the heap. */
static struct factor *factors(int rest, int prime) {
  if (rest == 1) return 0;
  while (rest % prime != 0) prime++;
  struct factor *first = sbrk(sizeof *first);
  first->prime = prime;
  for (first->power = 0; rest % prime == 0; rest /= prime) first->power++;
  first->next = factors(rest, prime + 1);
  return first;
}

int main(void) {
  sieve();
  print_string("primes:");
  for (int n = 2; n < LIMIT; n++) {
    if (composite[n]) continue;
    print_char(' ');
    print_int(n);
  }
  print_char('\n');

  print_int(number);
  const char *before = " = ";
  for (struct factor *factor = factors(number, 2); factor; factor = factor->next) {
    print_string(before);
    print_int(factor->prime);
    print_char('^');
    print_int(factor->power);
    before = " * ";
  }
  print_char('\n');
  return 0;
}
