/* FTCS on the diffusive SIR model between closed ends. Arguments: points and steps. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static const double BETA = 2, GAMMA = 0.1, K = 1, DX = 0.05, DT = 0.0001;

/* Each row has a ghost point at both ends. */
static void step(int n, double *restrict from, double *restrict to) {
  const double d = K * DT / (DX * DX);
  double *S = from, *I = from + n + 2, *R = from + 2 * (n + 2);
  for (double *u = S; u <= R; u += n + 2) u[0] = u[2], u[n + 1] = u[n - 1];
  for (int j = 1; j <= n; j++) {
    const double infections = BETA * S[j] * I[j];
    to[j] = S[j] + DT * (1 - infections - S[j]) + d * (S[j - 1] - 2 * S[j] + S[j + 1]);
    to[n + 2 + j] = I[j] + DT * (infections - (1 + GAMMA) * I[j]) + d * (I[j - 1] - 2 * I[j] + I[j + 1]);
    to[2 * (n + 2) + j] = R[j] + DT * (GAMMA * I[j] - R[j]) + d * (R[j - 1] - 2 * R[j] + R[j + 1]);
  }
}

int main(int argc, char **argv) {
  const int n = atoi(argv[1]), steps = atof(argv[2]);
  double *now = calloc(3 * (n + 2), sizeof *now), *next = calloc(3 * (n + 2), sizeof *next);
  struct timespec start, end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  for (int j = 1; j <= n; j++) {
    now[j] = 10, now[n + 2 + j] = 2 + cos((j - 1) * DX / 4), now[2 * (n + 2) + j] = 1;
  }
  for (int k = 0; k < steps; k++) {
    step(n, now, next);
    double *old = now;
    now = next, next = old;
  }
  clock_gettime(CLOCK_MONOTONIC, &end);
  printf("{\"seconds\": %g, \"values\": [%.17g, %.17g, %.17g]}\n",
         end.tv_sec - start.tv_sec + 1e-9 * (end.tv_nsec - start.tv_nsec), now[1], now[n + 3], now[2 * n + 5]);
}
