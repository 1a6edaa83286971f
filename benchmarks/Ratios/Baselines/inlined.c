/* The strong baseline: one cell as a tuned scalar C loop, with its generator and normal sampler inlined.
 *
 *   inlined normal|guarded-lognormal ETA DELTA REPLICATIONS
 *
 * prints the coverage, the mean stopping time and the processor seconds of the loop alone. Normal data run under the
 * textbook rule. The words are xoshiro256+ and the normals are Marsaglia and Tsang's ziggurat. The GNU Scientific
 * Library gives only the t values, before the clock starts. */
#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define INLINE static inline __attribute__((always_inline))

enum { STRIPS = 256, CAP = 100000, GUARDED_FIRST_CHECK = 20 };

/* Where the tail begins when 256 strips of equal area cover the density. */
static const double TAIL_START = 3.654152885361009;

/* Strip i reaches out to reach[i], and lies wholly under the density as far as reach[i + 1]. Strip 0 holds the tail. */
static double reach[STRIPS + 1], density[STRIPS + 1];

/* The rule is met at n observations when n times the sum of squared deviations is at most limit[n]. */
static double limit[CAP + 1];

typedef struct { uint64_t s[4]; } Generator;

INLINE uint64_t next(Generator *g) {
  uint64_t result = g->s[0] + g->s[3], shifted = g->s[1] << 17;
  g->s[2] ^= g->s[0];
  g->s[3] ^= g->s[1];
  g->s[1] ^= g->s[2];
  g->s[0] ^= g->s[3];
  g->s[2] ^= shifted;
  g->s[3] = (g->s[3] << 45) | (g->s[3] >> 19);
  return result;
}

INLINE double open_unit(Generator *g) { return (double)(int64_t)(next(g) >> 11 | 1) * 0x1p-53; }

INLINE double gaussian(Generator *g) {
  while (true) {
    uint64_t bits = next(g);
    size_t strip = (bits >> 3) % STRIPS;
    double z = (double)((int64_t)bits >> 11) * 0x1p-52 * reach[strip];
    if (__builtin_expect(fabs(z) < reach[strip + 1], true)) return z;

    while (strip == 0) {
      double candidate = sqrt(TAIL_START * TAIL_START - 2 * log(open_unit(g)));
      if (open_unit(g) * candidate < TAIL_START) return z < 0 ? -candidate : candidate;
    }
    double level = density[strip + 1] - open_unit(g) * (density[strip + 1] - density[strip]);
    if (level < exp(-0.5 * z * z)) return z;
  }
}

static void build_strips(void) {
  reach[1] = TAIL_START;
  density[1] = exp(-0.5 * TAIL_START * TAIL_START);
  double area = TAIL_START * density[1] + sqrt(M_PI / 2) * erfc(TAIL_START / M_SQRT2);
  reach[0] = area / density[1];
  for (int strip = 1; strip < STRIPS - 1; strip++) {
    density[strip + 1] = density[strip] + area / reach[strip];
    reach[strip + 1] = sqrt(-2 * log(density[strip + 1]));
  }
  density[STRIPS] = 1;
}

/* The guarded rule's factor on the variance, from the sums of the observations' powers. See docs/guarded.md. */
INLINE double widening(double n, double sum, double squares, double cubes) {
  double mean = sum / n, second = squares - mean * sum, third = cubes - mean * (3 * squares - 2 * mean * sum);
  double squared_skewness = n * third * third / (second * second * second);
  return 1 + (7 + 45 * (squared_skewness < 3 ? squared_skewness : 3) + 4 * squared_skewness) / n;
}

/* Inlined once for each case, so that the loop holds no test of which it is. */
INLINE void run(bool guarded, double delta, long paths) {
  Generator g = {{0x243f6a8885a308d3, 0x13198a2e03707344, 0xa4093822299f31d0, 0x082efa98ec4e6c89}};
  long hits = 0, used = 0;
  clock_t began = clock();
  for (long path = 0; path < paths; path++) {
    double sum = 0, squares = 0, cubes = 0, n = 0;
    const double *bound = limit;
    while (true) {
      double x = guarded ? exp(gaussian(&g)) - exp(0.5) : gaussian(&g);
      sum += x;
      squares += x * x;
      cubes += x * x * x;
      n++;

      /* The factor is at least 1, so it is needed only where the textbook rule is met. */
      double spread = n * squares - sum * sum;
      if (spread <= *++bound && (!guarded || spread * widening(n, sum, squares, cubes) <= *bound)) break;
    }
    hits += fabs(sum) <= delta * n;
    used += bound - limit;
  }
  printf("%.9f %.9f %.6f\n", (double)hits / paths, (double)used / paths, (double)(clock() - began) / CLOCKS_PER_SEC);
}

int main(int count, char **words) {
  bool guarded = count == 5 && strcmp(words[1], "guarded-lognormal") == 0;
  if (count != 5 || (!guarded && strcmp(words[1], "normal") != 0)) {
    fprintf(stderr, "usage: inlined normal|guarded-lognormal ETA DELTA REPLICATIONS\n");
    return 2;
  }
  double tail = (1 - atof(words[2])) / 2, delta = atof(words[3]);
  for (int n = 1; n < CAP; n++) {
    bool checked = n >= (guarded ? GUARDED_FIRST_CHECK : 2);
    limit[n] = checked ? (n - 1.0) * pow(delta * n / gsl_cdf_tdist_Qinv(tail, n - 1), 2) : -INFINITY;
  }
  limit[CAP] = INFINITY;
  build_strips();

  if (guarded) run(true, delta, atol(words[4]));
  else run(false, delta, atol(words[4]));
  return 0;
}
