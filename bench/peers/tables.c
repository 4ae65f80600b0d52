// The three dynamic tables in C, as a limit for lib/tables/dynamic/: the same cipher, growth, layouts and probes.
// A rebuild hashes four keys at once in 128-bit vectors. A set or a get has only one key, so vectors cannot help it.
// Strings arrive ready for the cipher, no key is checked, and nothing can be deleted.
#include "input.h"

#define INLINE static inline __attribute__((always_inline))
#define NONE -1

typedef u32 u32x4 __attribute__((vector_size(16), aligned(4)));

// Threefry-4×32 with 13 rounds, in place. It serves single words and vectors alike.
#define MIX(x, y, bits) x += y, y = (y << bits | y >> (32 - bits)) ^ x
#define TWO_ROUNDS(p, q, r, s) MIX(a, b, p), MIX(c, d, q), MIX(a, d, r), MIX(c, b, s)
#define ADD(w, x, y, z) a += w, b += x, c += y, d += z
#define CIPHER(name, T)                                                                            \
  INLINE void name(const T *k, T *block) {                                                         \
    T a = block[0], b = block[1], c = block[2], d = block[3];                                      \
    T k4 = k[0] ^ k[1] ^ k[2] ^ k[3] ^ 0x1bd11bda;                                                 \
    ADD(k[0], k[1], k[2], k[3]);                                                                   \
    TWO_ROUNDS(10, 26, 11, 21), TWO_ROUNDS(13, 27, 23, 5), ADD(k[1], k[2], k[3], k4 + 1);          \
    TWO_ROUNDS(6, 20, 17, 11), TWO_ROUNDS(25, 10, 18, 20), ADD(k[2], k[3], k4, k[0] + 2);          \
    TWO_ROUNDS(10, 26, 11, 21), TWO_ROUNDS(13, 27, 23, 5), ADD(k[3], k4, k[0], k[1] + 3);          \
    MIX(a, b, 6), MIX(c, d, 20);                                                                   \
    block[0] = a, block[1] = b, block[2] = c, block[3] = d;                                        \
  }
CIPHER(encipher, u32)
CIPHER(encipher_four, u32x4)

// A key is a word: an integer, or the place in `text` of a string's length, which its padded code units follow.
static const u32 *text;

// One function onto 2^(32 − shift) cells. `openings` has the first block of a string, by its length.
#define LONGEST 63
typedef struct {
  u32 seed[4], shift, openings[LONGEST + 1][4];
} Hash;

static void draw(Hash *h, const u64 *seed, u32 cells, int strings) {
  for (int i = 0; i < 4; i++) h->seed[i] = seed[i];
  h->shift = __builtin_clz(cells) + 1;
  for (u32 length = 0; strings && length <= LONGEST; length++) {
    memcpy(h->openings[length], (u32[]){length, 0, 0, 1}, 16);
    encipher(h->seed, h->openings[length]);
  }
}

INLINE u32 hash(const Hash *h, u32 key, int strings) {
  u32 seed[4], block[4] = {strings ? 0 : key};
  memcpy(seed, strings ? h->openings[text[key]] : h->seed, 16);
  for (u32 i = 0; strings && 2 * i < text[key]; i += 4) {
    for (int j = 0; j < 4; j++) seed[j] ^= text[key + 1 + i + j];
    encipher(h->seed, seed);
  }
  encipher(seed, block);
  return block[0] >> h->shift;
}

INLINE void hash_all(const Hash *h, const u32 *keys, int n, u32 *homes, int strings) {
  u32x4 shared[4], seed[4];
  for (int j = 0; j < 4; j++) seed[j] = shared[j] = h->seed[j] + (u32x4){0};
  for (const u32 *k = keys; k < keys + n; k += 4, homes += 4) {
    u32x4 block[4] = {strings ? (u32x4){0} : *(const u32x4 *)k};
    if (strings) {
      u32x4 length = {text[k[0]], text[k[1]], text[k[2]], text[k[3]]}, next[4];
#define LANES(of) (u32x4){of(0), of(1), of(2), of(3)}
#define OPENING(lane) h->openings[length[lane]][j]
#define PAIR(lane) text[k[lane] + 1 + i + j]
      for (int j = 0; j < 4; j++) seed[j] = LANES(OPENING);
      for (u32 i = 0;; i += 4) {
        u32x4 running = (u32x4)(length > 2 * i);
        if (!(running[0] | running[1] | running[2] | running[3])) break;
        for (int j = 0; j < 4; j++) next[j] = seed[j] ^ LANES(PAIR);
        encipher_four(shared, next);
        for (int j = 0; j < 4; j++) seed[j] ^= (seed[j] ^ next[j]) & running;
      }
    }
    encipher_four(seed, block);
    *(u32x4 *)homes = block[0] >> h->shift;
  }
}

enum { CHAINED, LINEAR, CUCKOO };

// `links` has, for each entry, the next of its chain, or the sum of its two cells.
typedef struct {
  int cells, size, room, draws, *slots, *links, *values;
  u32 *keys;
  u64 probes;
  Hash h[2];
} Table;

// Eight words for each draw: the seeds of two functions.
static const u64 *seeds;
static size_t seed_words;

INLINE int holds(Table *t, int entry, u32 key, int strings) {
  u32 held = t->keys[entry];
  return held == key || (strings && text[held] == text[key] && !memcmp(text + held + 1, text + key + 1, 2 * text[key]));
}

// The key's entry, or NONE. It leaves in `at` the cells that a new entry needs.
INLINE int find(Table *t, u32 key, u32 *at, int kind, int strings) {
  for (int i = 0; kind == CUCKOO && i < 2; i++) {
    int entry = t->slots[at[i] = i * (t->cells / 2) + hash(t->h + i, key, strings)];
    t->probes++;
    if (entry != NONE && holds(t, entry, key, strings)) return entry;
  }
  if (kind == CUCKOO) return NONE;
  int entry = t->slots[*at = hash(t->h, key, strings)];
  for (t->probes++; entry != NONE && !holds(t, entry, key, strings); t->probes++)
    entry = kind == CHAINED ? t->links[entry] : t->slots[*at = (*at + 1) & (t->cells - 1)];
  return entry;
}

// Whether the cuckoo walk found room.
INLINE int evict(Table *t, int newcomer, int cell, int other) {
  t->links[newcomer] = cell + other;
  for (int homeless = newcomer, returns = 0; returns < 2; cell = t->links[homeless] - cell) {
    int evicted = t->slots[cell];
    t->slots[cell] = homeless;
    t->probes++;
    if (evicted == NONE) return 1;
    returns += (homeless = evicted) == newcomer;
  }
  return 0;
}

// Places every entry under fresh functions, and says whether they fitted.
INLINE int rebuild(Table *t, int kind, int strings) {
  int n = t->size, functions = kind == CUCKOO ? 2 : 1, width = t->cells / functions, fits = 1;
  if (8 * (size_t)t->draws >= seed_words) exit(1);
  t->room = (kind == CHAINED ? 0.9 : kind == LINEAR ? 0.5 : 0.45) * t->cells;
  t->keys = realloc(t->keys, 4 * (t->room + PADDING));
  t->values = realloc(t->values, 4 * (t->room + 1));
  if (kind != LINEAR) t->links = realloc(t->links, 4 * (t->room + 1));
  t->slots = memset(realloc(t->slots, 4 * t->cells), NONE, 4 * t->cells);
  memset(t->keys + n, 0, 16);
  for (int i = 0; i < functions; i++) draw(t->h + i, seeds + 8 * t->draws + 4 * i, width, strings);
  t->draws++;
  for (int from = 0; fits && from < n; from += 1024) {
    u32 homes[2][1024];
    int count = n - from < 1024 ? n - from : 1024;
    for (int i = 0; i < functions; i++) hash_all(t->h + i, t->keys + from, count, homes[i], strings);
    for (int i = 0; fits && i < count; i++) {
      u32 cell = homes[0][i];
      if (kind == CUCKOO) fits = evict(t, from + i, cell, width + homes[1][i]);
      if (kind == CHAINED) t->links[from + i] = t->slots[cell], t->probes += from + i + 1 < n;
      if (kind == LINEAR)
        for (t->probes++; t->slots[cell] != NONE; t->probes++) cell = (cell + 1) & (width - 1);
      if (kind != CUCKOO) t->slots[cell] = from + i;
    }
  }
  return fits;
}

// Sets each key to its index in an empty table, and then adds up what it gets for each.
INLINE u64 fill_and_read(const u32 *keys, int n, u64 *probes, int kind, int strings) {
  Table table = {.cells = kind == CUCKOO ? 16 : 8}, *t = &table;
  u32 at[2];
  rebuild(t, kind, strings);
  for (int i = 0; i < n; i++) {
    int entry = find(t, keys[i], at, kind, strings), placed = 1;
    if (entry == NONE) {
      t->keys[entry = t->size++] = keys[i];
      if (t->size > t->room) t->cells *= 2, placed = 0;
      else if (kind == CUCKOO) placed = evict(t, entry, at[0], at[1]);
      else if (kind == CHAINED) t->links[entry] = t->slots[*at], t->slots[*at] = entry;
      else t->slots[*at] = entry;
      while (!placed) placed = rebuild(t, kind, strings);
    }
    t->values[entry] = i;
  }
  u64 sum = 0;
  for (int i = 0; i < n; i++) sum += t->values[find(t, keys[i], at, kind, strings)];
  *probes = t->probes;
  free(t->slots), free(t->links), free(t->values), free(t->keys);
  return sum;
}

// WORK is TABLE-KIND. In place of a modulus comes hashlab's count of probes, which this program must match.
// The time is the best of 7 turns.
int main(int argc, char **argv) {
  if (argc != 5) return 2;
  size_t words, n = 0;
  u64 *input = read_words(argv[3], &words), sum = 0, probes = 0;
  seeds = read_words(argv[4], &seed_words);
  u32 *narrow = calloc(words + LONGEST, 4), *keys = calloc(words, 4);
  for (size_t i = 0; i < words; i++) narrow[i] = input[i];
  text = narrow;
  int strings = strstr(argv[1], "-words") != NULL;
  for (size_t i = 0; i < words; i += strings ? 1 + (text[i] + 7) / 8 * 4 : 1) {
    if (strings && text[i] > LONGEST) return 2;
    keys[n++] = strings ? i : narrow[i];
  }
  double seconds = 1e9;
  for (int turn = 0; turn < 7; turn++) {
    double start = cpu_seconds();
#define RUN(name, kind)      \
  if (strstr(argv[1], name)) \
  sum = strings ? fill_and_read(keys, n, &probes, kind, 1) : fill_and_read(keys, n, &probes, kind, 0)
    RUN("Chained", CHAINED);
    RUN("Linear", LINEAR);
    RUN("Cuckoo", CUCKOO);
    double took = cpu_seconds() - start;
    if (took < seconds) seconds = took;
  }
  if (probes != strtoull(argv[2], NULL, 10)) {
    fprintf(stderr, "%s took %llu probes, not %s\n", argv[1], (unsigned long long)probes, argv[2]);
    return 1;
  }
  printf("%.9f %llu\n", seconds, (unsigned long long)sum);
}
