// What every peer in C needs: the files that peers.ts describes, and a clock.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef uint8_t u8;
typedef uint32_t u32;
typedef uint64_t u64;
typedef unsigned __int128 u128;

// Vectors may read this many keys past the last.
#define PADDING 8

static u64 *read_words(const char *path, size_t *count) {
  FILE *file = fopen(path, "rb");
  if (!file || fseek(file, 0, SEEK_END)) exit(1);
  *count = ftell(file) / 8;
  rewind(file);
  u64 *words = calloc(*count + PADDING, 8);
  if (fread(words, 8, *count, file) != *count) exit(1);
  fclose(file);
  return words;
}

static double cpu_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}
