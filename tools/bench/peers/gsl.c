/* Times GSL's natural cubic spline. Usage: gsl <build|evaluate> <folder> <runs>
 * Reads x, y and q from the folder, writes the values at q to `result`, and prints each run's milliseconds. */
#include <gsl/gsl_spline.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static double *read_doubles(const char *name, size_t *count) {
  FILE *file = fopen(name, "rb");
  if (!file) exit(1);
  fseek(file, 0, SEEK_END);
  *count = ftell(file) / sizeof(double);
  rewind(file);
  double *values = malloc(*count * sizeof(double));
  if (fread(values, sizeof(double), *count, file) != *count) exit(1);
  fclose(file);
  return values;
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

int main(int argc, char **argv) {
  if (argc != 4 || chdir(argv[2]) != 0) return 1;
  int times_building = strcmp(argv[1], "build") == 0;
  size_t knots, points;
  double *x = read_doubles("x", &knots), *y = read_doubles("y", &knots), *q = read_doubles("q", &points);
  double *values = calloc(points, sizeof(double));
  gsl_interp_accel *accelerator = gsl_interp_accel_alloc();
  for (int run = atoi(argv[3]); run > 0; run--) {
    double start = milliseconds();
    gsl_spline *spline = gsl_spline_alloc(gsl_interp_cspline, knots);
    gsl_spline_init(spline, x, y, knots);
    if (!times_building) start = milliseconds();
    for (size_t k = 0; k < points; k++) values[k] = gsl_spline_eval(spline, q[k], accelerator);
    printf("%f\n", milliseconds() - start);
    gsl_spline_free(spline);
  }
  FILE *result = fopen("result", "wb");
  return !result || fwrite(values, sizeof(double), points, result) != points || fclose(result) != 0;
}
