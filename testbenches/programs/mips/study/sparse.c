/* Multiplies a sparse matrix by a vector, in whole numbers: independent scattered loads, and a branch for each row. */
#include "study.h"

enum { ROWS = 2304, TERMS = 16, COLUMNS = 8192, PRODUCTS = SCALE };

static struct term {
  word column, factor;
} matrix[ROWS][TERMS];
static word vector[COLUMNS];

int main(void) {
  word state = 6, result = 0;
  for (int row = 0; row < ROWS; row++) {
    word bits = vector[3 * row] = state = next(state);
#pragma GCC unroll 16
    for (int i = 0; i < TERMS; i++) matrix[row][i] = (struct term){(bits >> i) % COLUMNS, row + i};
  }
  for (int product = 0; product < PRODUCTS; product++) {
    for (int row = 0; row < ROWS; row++) {
      word sum = 0;
#pragma GCC unroll 16
      for (int i = 0; i < TERMS; i++) sum += matrix[row][i].factor * vector[matrix[row][i].column];
      result += vector[row] = sum;
    }
  }
  return finish(result, LONG ? 1018679028 : -310453355);
}
