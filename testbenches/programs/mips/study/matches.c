/* The search of a compressor: finds where a text repeats itself, through a large table of hashes. */
#include "study.h"

enum { LENGTH = 32768 * SCALE, HASH_BITS = 17, PHRASE = 16, LONGEST = 32 };

static unsigned char text[LENGTH + LONGEST];
static word last_seen[1 << HASH_BITS];

int main(void) {
  word state = 3, result = 0;
  /* Phrases of random letters, of which three in four are among 64 common ones. */
  for (int at = 0; at < LENGTH; at += PHRASE) {
    state = next(state);
    word letters = state >> 30 ? next(state >> 16 & 63) * 40503 : state;
#pragma GCC unroll 16
    for (int i = 0; i < PHRASE; i++) text[at + i] = letters >> i & 63;
  }
  for (int at = 1; at < LENGTH;) {
    word hash = (text[at] << 11 ^ text[at + 1] << 6 ^ text[at + 3]) % (1 << HASH_BITS);
    word earlier = last_seen[hash], length = 0;
    last_seen[hash] = at;
    while (length < LONGEST && text[earlier + length] == text[at + length]) length++;
    result = result * 3 + (length < 3 ? text[at] : at - earlier);
    at += length < 3 ? 1 : length;
  }
  return finish(result, LONG ? -919250140 : 202485924);
}
