/* Waves on a grid, in whole numbers: each step sweeps three large arrays, with a branch for every eight points. */
#include "study.h"

enum { ROWS = 100, COLUMNS = 250, STEPS = SCALE };

static word height[ROWS][COLUMNS], speed[ROWS][COLUMNS], energy[ROWS][COLUMNS];

int main(void) {
  word state = 5, result = 0;
  for (int row = 0; row < ROWS; row++)
    for (int column = row % 8; column < COLUMNS; column += 8) height[row][column] = (state = next(state)) >> 20;
  for (int step = 0; step < STEPS; step++) {
    for (int row = 1; row < ROWS - 1; row++) {
      for (int first = 1; first < COLUMNS - 1; first += 8) {
#pragma GCC unroll 8
        for (int i = 0; i < 8; i++) {
          int column = first + i;
          word around = height[row - 1][column] + height[row + 1][column] + height[row][column - 1] + height[row][column + 1];
          word now = speed[row][column] += around - 4 * height[row][column];
          height[row][column] += now >> 3;
          result += energy[row][column] += now * now;
        }
      }
    }
  }
  return finish(result, LONG ? -1918566715 : 1553721347);
}
