// Exact minimum number of shared product terms over every fixed or mixed polarity.
// The native baseline that the `polarity` suite times xorsyn against.
//
//   cc -O3 -march=native -o rm-exact rm-exact.c && ./rm-exact fprm|mprm FILE.pla
//
// Reads the on-set only (don't-cares count as 0). A term used by several outputs counts once,
// and the constant 1 is a term. At most 26 inputs (fprm), 18 (mprm) and 64 outputs.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { LEAF = 7 };  // variables expanded breadth-first, so that inner loops vectorise
static int radix;   // polarities per variable
static size_t pow3[27], width[27];
static uint32_t *spare[27], leaf_a[2187], leaf_b[2187];

// out = the weights of one variable's polarities, from those of f0, f1 and f0^f1.
static inline void combine(uint32_t *restrict out, size_t stride, const uint32_t *w0,
                           const uint32_t *w1, const uint32_t *w2, size_t n) {
  for (size_t i = 0; i < n; i++) out[i] = w0[i] + w2[i];
  for (size_t i = 0; i < n; i++) out[stride + i] = w1[i] + w2[i];
  if (radix == 3) for (size_t i = 0; i < n; i++) out[2 * stride + i] = w0[i] + w1[i];
}

// One word holds every output at one input assignment. Each leaf step takes the lowest digit
// of the index and puts it back as the highest, which keeps every store contiguous.
#define DEFINE_SEARCH(T)                                                                  \
  static void weights_##T(const T *f, int k, T *scratch, uint32_t *out) {                 \
    if (k <= LEAF) {                                                                      \
      T a[2187], b[2187], *from = a, *to = b;                                             \
      size_t n = (size_t)1 << k;                                                          \
      memcpy(a, f, n * sizeof(T));                                                        \
      for (int v = 0; v < k; v++) {                                                       \
        size_t h = n / 2;                                                                 \
        for (size_t i = 0; i < h; i++) {                                                  \
          T x = from[2 * i], y = from[2 * i + 1];                                         \
          to[i] = x, to[h + i] = y, to[2 * h + i] = x ^ y;                                \
        }                                                                                 \
        n = 3 * h;                                                                        \
        T *t = from; from = to; to = t;                                                   \
      }                                                                                   \
      uint32_t *w = leaf_a, *next = leaf_b;                                               \
      for (size_t i = 0; i < n; i++) w[i] = from[i] != 0;                                 \
      size_t blocks = 1;                                                                  \
      for (int v = k - 1; v >= 0; v--, blocks *= radix) {                                 \
        size_t s = pow3[v];                                                               \
        for (size_t j = 0; j < blocks; j++)                                               \
          combine(next + j * radix * s, s, w + j * 3 * s, w + j * 3 * s + s,              \
                  w + j * 3 * s + 2 * s, s);                                              \
        uint32_t *t = w; w = next; next = t;                                              \
      }                                                                                   \
      memcpy(out, w, width[k] * sizeof *out);                                             \
      return;                                                                             \
    }                                                                                     \
    size_t h = (size_t)1 << (k - 1), s = width[k - 1];                                    \
    T any = 0;                                                                            \
    for (size_t i = 0; i < h; i++) scratch[i] = f[i] ^ f[h + i], any |= f[i] | f[h + i];  \
    if (!any) { memset(out, 0, width[k] * sizeof *out); return; }                         \
    uint32_t *w = spare[k];                                                               \
    weights_##T(f, k - 1, scratch + h, w);                                                \
    weights_##T(f + h, k - 1, scratch + h, w + s);                                        \
    weights_##T(scratch, k - 1, scratch + h, w + 2 * s);                                  \
    combine(out, s, w, w + s, w + 2 * s, s);                                              \
  }                                                                                       \
  static void search_##T(const uint64_t *table, int n, uint32_t *out) {                   \
    T *f = malloc(2 * sizeof(T) << n);                                                    \
    for (size_t i = 0; i < (size_t)1 << n; i++) f[i] = (T)table[i];                       \
    weights_##T(f, n, f + ((size_t)1 << n), out);                                         \
    free(f);                                                                              \
  }
DEFINE_SEARCH(uint8_t)
DEFINE_SEARCH(uint16_t)
DEFINE_SEARCH(uint32_t)
DEFINE_SEARCH(uint64_t)

static int fail(const char *why) { fprintf(stderr, "rm-exact: %s\n", why); return 2; }

int main(int argc, char **argv) {
  if (argc != 3) return fail("usage: rm-exact fprm|mprm FILE.pla");
  radix = strcmp(argv[1], "mprm") ? 2 : 3;
  FILE *file = fopen(argv[2], "r");
  if (!file) return fail("cannot open the file");
  int n = 0, m = 0, at = 0;
  uint64_t *table = NULL, ones = 0, dashes = 0, outputs = 0;
  for (char line[8192]; fgets(line, sizeof line, file);) {
    if (line[0] == '.') {
      if (line[2] == ' ') sscanf(line, ".i %d", &n), sscanf(line, ".o %d", &m);
      continue;
    }
    for (char *c = line; *c && *c != '#'; c++) {
      if (!strchr("01-~234", *c)) continue;
      if (!n || !m || n > (radix == 2 ? 26 : 18) || m > 64) return fail("too large");
      if (!table) table = calloc((size_t)1 << n, sizeof *table);
      if (at >= n) outputs |= (uint64_t)(*c == '1' || *c == '4') << (at - n);
      else if (*c == '1') ones |= 1ull << at;
      else if (*c != '0') dashes |= 1ull << at;
      if (++at < n + m) continue;
      uint64_t free_bits = 0;
      do table[ones | free_bits] |= outputs; while ((free_bits = (free_bits - dashes) & dashes));
      at = 0, ones = dashes = outputs = 0;
    }
  }
  if (!table) return fail("no cubes");
  pow3[0] = width[0] = 1;
  for (int k = 1; k <= n; k++) {
    pow3[k] = 3 * pow3[k - 1], width[k] = radix * width[k - 1];
    spare[k] = malloc(3 * width[k - 1] * sizeof(uint32_t));
  }
  uint32_t *w = malloc(width[n] * sizeof *w), best = UINT32_MAX;
  clock_t start = clock();
  (m <= 8 ? search_uint8_t : m <= 16 ? search_uint16_t : m <= 32 ? search_uint32_t : search_uint64_t)(table, n, w);
  for (size_t i = 0; i < width[n]; i++) if (w[i] < best) best = w[i];
  printf("inputs %d outputs %d pprm %u best %u seconds %.3f\n", n, m, w[0], best,
         (double)(clock() - start) / CLOCKS_PER_SEC);
}
