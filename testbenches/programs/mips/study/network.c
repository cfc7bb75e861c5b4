/* Shortest paths by relaxing every arc of a random graph: a stream of arcs, each pointing at scattered nodes. */
#include "study.h"

enum { NODES = 8192, ARCS = 12288, PASSES = 2 * SCALE };

static struct node {
  word saving, changes, unused[5];
  struct node *parent;
} nodes[NODES];

static struct arc {
  struct node *from, *to;
  word cost, uses;
} arcs[ARCS];

int main(void) {
  word state = 1, result = 0;
  for (int i = 0; i < ARCS; i++) {
    state = next(state);
    arcs[i] = (struct arc){&nodes[i / 2], &nodes[state >> 19], (state >> 8) & 255, 0};
  }
  for (int pass = 0; pass < PASSES; pass++) {
    for (struct arc *arc = arcs; arc < arcs + ARCS; arc++) {
      int offer = arc->from->saving + 24 - arc->cost;
      if (offer > (int)arc->to->saving) {
        arc->to->saving = offer;
        arc->to->parent = arc->from;
        arc->to->changes++;
        arc->uses++;
      }
      result += arc->to->changes + arc->uses;
    }
  }
  return finish(result, LONG ? 73103 : 7744);
}
