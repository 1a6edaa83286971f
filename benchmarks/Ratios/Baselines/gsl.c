/* The plain baseline: one cell of the textbook rule as a plain C loop on the GNU Scientific Library.
 *
 *   gsl normal|exponential|ar1 ETA DELTA REPLICATIONS
 *
 * prints the coverage, the mean stopping time and the processor seconds of the loop alone. It uses the library's
 * fastest generator and normal sampler, and its t values are tabulated before the clock starts. */
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum model { NORMAL, EXPONENTIAL, AR1 };
enum { CAP = 20000 };

static const double RHO = 0.5;
static double limit[CAP + 1];

/* Each model's output less its true mean. */
static inline double draw(enum model model, const gsl_rng *rng, double previous) {
  if (model == EXPONENTIAL) return gsl_ran_exponential(rng, 1) - 1;
  double noise = gsl_ran_gaussian_ziggurat(rng, 1);
  return model == AR1 ? RHO * previous + noise : noise;
}

/* Inlined once for each model, so that the loop holds no test of which it is. */
static inline __attribute__((always_inline)) void run(enum model model, double delta, long paths) {
  gsl_rng *rng = gsl_rng_alloc(gsl_rng_taus2);
  long hits = 0, used = 0;
  clock_t began = clock();
  for (long path = 0; path < paths; path++) {
    double x = draw(model, rng, 0) / (model == AR1 ? sqrt(1 - RHO * RHO) : 1);
    double sum = x, sum_of_squares = x * x;
    int n = 2;
    for (;; n++) {
      x = draw(model, rng, x);
      sum += x;
      sum_of_squares += x * x;
      if (n * sum_of_squares - sum * sum <= limit[n] || n == CAP) break;
    }
    hits += fabs(sum) <= delta * n;
    used += n;
  }
  printf("%.9f %.9f %.6f\n", (double)hits / paths, (double)used / paths, (double)(clock() - began) / CLOCKS_PER_SEC);
  gsl_rng_free(rng);
}

int main(int count, char **words) {
  if (count != 5) {
    fprintf(stderr, "usage: gsl normal|exponential|ar1 ETA DELTA REPLICATIONS\n");
    return 2;
  }
  double tail = (1 - atof(words[2])) / 2, delta = atof(words[3]);
  for (int n = 2; n <= CAP; n++) limit[n] = (n - 1.0) * pow(delta * n / gsl_cdf_tdist_Qinv(tail, n - 1), 2);

  long paths = atol(words[4]);
  if (strcmp(words[1], "exponential") == 0) run(EXPONENTIAL, delta, paths);
  else if (strcmp(words[1], "ar1") == 0) run(AR1, delta, paths);
  else run(NORMAL, delta, paths);
  return 0;
}
