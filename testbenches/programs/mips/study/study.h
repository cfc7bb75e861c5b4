/* What the workloads of the ROB study share. They also compile for the host, which gave each its expected result. */
#ifdef __mips__
#include "../c/syscalls.h"
#else
#include <stdio.h>
#define print_int(value) printf("%d", value)
#define print_char(letter) putchar(letter)
#endif

/* -DLONG gives eight times the work. */
#ifndef LONG
#define LONG 0
#endif
#define SCALE (LONG ? 8 : 1)

typedef unsigned word;

/* Each function stays a function, as in a program of many files. */
#define SEPARATE static __attribute__((noipa))

/* The next state of a random generator. Its upper bits are the good ones. */
static inline word next(word state) { return state * 1664525 + 1013904223; }

/* Prints the result, and gives the exit code. */
static inline int finish(word result, int expected) {
  print_int((int)result);
  print_char('\n');
  return (int)result != expected;
}
