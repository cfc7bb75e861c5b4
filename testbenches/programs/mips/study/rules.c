/* Applies many rules to each item in turn, as a compiler's passes do. Its code is larger than an L1 cache. */
#include "study.h"

enum { ITEMS = 128 * SCALE, FIELDS = 16 };

static word items[ITEMS][FIELDS], uses[256];

/* Every rule is a function of its own, with its own fields and constants. */
#define DEFINE(n)                                                    \
  SEPARATE void rule##n(word *item) {                                \
    item[n % 16] += item[(n + 5) % 16] ^ n;                          \
    if ((item[n % 7] >> n % 5 & 15) == 0) item[n % 11] += uses[n]++; \
    if (item[n % 13] != n) item[(n + 9) % 16] -= item[n % 3] >> 3;   \
  }
#define CALL(n) rule##n(item);

/* The numbers 0100 to 0337, in octal. */
#define EIGHT(f, n) f(n##0) f(n##1) f(n##2) f(n##3) f(n##4) f(n##5) f(n##6) f(n##7)
#define LOW_HALF(f, n) EIGHT(f, n##0) EIGHT(f, n##1) EIGHT(f, n##2) EIGHT(f, n##3)
#define HIGH_HALF(f, n) EIGHT(f, n##4) EIGHT(f, n##5) EIGHT(f, n##6) EIGHT(f, n##7)
#define RULES(f) LOW_HALF(f, 01) HIGH_HALF(f, 01) LOW_HALF(f, 02) HIGH_HALF(f, 02) LOW_HALF(f, 03)

RULES(DEFINE)

int main(void) {
  word state = 4, result = 0;
  for (int i = 0; i < ITEMS; i++) {
    word *item = items[i];
    for (int field = 0; field < FIELDS; field++) item[field] = (state = next(state)) >> 8;
    RULES(CALL)
    result += item[i % FIELDS];
  }
  return finish(result, LONG ? -208990562 : -1798662918);
}
