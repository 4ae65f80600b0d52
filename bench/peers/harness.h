// What plain.c and tuned.c share: the input of a load trial, and the timing.
#include "input.h"

#define P31 0x7fffffffu
#define P61 0x1fffffffffffffffull

// n keys, also cut to 32 bits for the families that take those, and m buckets. Neither size is known when compiling.
typedef struct {
  size_t n;
  u32 m;
  const u64 *wide;
  const u32 *narrow;
  void *counters;
} Input;

typedef struct {
  u64 max_load, sum_of_squares;
} Loads;

typedef Loads Trial(Input input, const u64 *coefficients);
static Trial carter_wegman_31, carter_wegman_61, multiply_shift, tabulation;

static const struct {
  const char *name;
  Trial *trial;
  size_t coefficients;
} WORKS[] = {
    {"load-31", carter_wegman_31, 2},
    {"load-61", carter_wegman_61, 2},
    {"load-shift", multiply_shift, 1},
    {"load-tabulation", tabulation, 1024},
};

// Simple tabulation of a key, with the four tables end to end.
static inline u32 look_up(const u32 *t, u32 x) {
  return t[x & 255] ^ (t + 256)[x >> 8 & 255] ^ (t + 512)[x >> 16 & 255] ^ (t + 768)[x >> 24];
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  size_t work = 0, n, words;
  while (strcmp(WORKS[work].name, argv[1]))
    if (++work == sizeof WORKS / sizeof *WORKS) return 2;
  u32 m = strtoul(argv[2], NULL, 10);
  u64 *wide = read_words(argv[3], &n), *coefficients = read_words(argv[4], &words);
  u32 *narrow = calloc(n + PADDING, 4);
  for (size_t i = 0; i < n; i++) narrow[i] = wide[i];
  Input input = {n, m, wide, narrow, malloc(4 * (size_t)m)};

  WORKS[work].trial(input, coefficients); // brings the pages in
  u64 max_loads = 0, squares = 0;
  double start = cpu_seconds();
  for (size_t i = 0; i < words; i += WORKS[work].coefficients) {
    Loads loads = WORKS[work].trial(input, coefficients + i);
    max_loads += loads.max_load;
    squares += loads.sum_of_squares;
  }
  printf("%.9f %llu,%llu\n", cpu_seconds() - start, (unsigned long long)max_loads, (unsigned long long)squares);
}
