/* The system calls of SPIM and MARS, for C. */
#ifndef SYSCALLS_H
#define SYSCALLS_H

static inline int system_call(int number, int first, int second) {
  register int v0 __asm__("$2") = number;
  register int a0 __asm__("$4") = first;
  register int a1 __asm__("$5") = second;
  __asm__ volatile("syscall" : "+r"(v0) : "r"(a0), "r"(a1) : "memory");
  return v0;
}

static inline void print_int(int value) { system_call(1, value, 0); }
static inline void print_string(const char *text) { system_call(4, (int)text, 0); }
static inline void print_char(char letter) { system_call(11, letter, 0); }
static inline void print_hex(unsigned value) { system_call(34, (int)value, 0); }
static inline int read_int(void) { return system_call(5, 0, 0); }
static inline void read_string(char *buffer, int size) { system_call(8, (int)buffer, size); }
static inline int read_char(void) { return system_call(12, 0, 0); }
static inline void *sbrk(int bytes) { return (void *)system_call(9, bytes, 0); }

static inline void print_float(float value) {
  register int v0 __asm__("$2") = 2;
  register float f12 __asm__("$f12") = value;
  __asm__ volatile("syscall" : : "r"(v0), "f"(f12));
}

static inline void print_double(double value) {
  register int v0 __asm__("$2") = 3;
  register double f12 __asm__("$f12") = value;
  __asm__ volatile("syscall" : : "r"(v0), "f"(f12));
}

static inline float read_float(void) {
  register int v0 __asm__("$2") = 6;
  register float f0 __asm__("$f0");
  __asm__ volatile("syscall" : "=f"(f0) : "r"(v0));
  return f0;
}

static inline double read_double(void) {
  register int v0 __asm__("$2") = 7;
  register double f0 __asm__("$f0");
  __asm__ volatile("syscall" : "=f"(f0) : "r"(v0));
  return f0;
}

#endif
