/* Stands in for the math library, whose last bits differ from one platform to the next. */
#ifndef BENCH_LIBRARY_H
#define BENCH_LIBRARY_H

#include <float.h>
#include <stdlib.h>

#include "bench.h"

#define BENCH_MOST_ULPS 8

typedef struct {
    double x, y, result;
} bench_result;

/* By value, with -0 before 0. */
static inline int bench_order(double a, double b)
{
    return a != b ? (a > b) - (a < b) : !signbit(a) - !signbit(b);
}

static inline int bench_by_arguments(const void *first, const void *second)
{
    const bench_result *a = first, *b = second;
    const int order = bench_order(a->x, b->x);
    return order != 0 ? order : bench_order(a->y, b->y);
}

/* Holds this platform's result to the simulation's, within rounding, and goes on with the simulation's. */
static inline double bench_library(const char *name, const bench_result *results, size_t count, bench_result own)
{
    if (isnan(own.x) || isnan(own.y)) return own.result;
    const bench_result *found = bsearch(&own, results, count, sizeof own, bench_by_arguments);
    if (!found) {
        bench_mismatch("the simulation never took %s of %.17g", name, own.x);
        return own.result;
    }
    const double a = own.result, b = found->result;
    const bool close = isfinite(b) && fabs(a - b) <= BENCH_MOST_ULPS * DBL_EPSILON * fmax(fabs(b), DBL_MIN);
    if (!close && a != b && !(isnan(a) && isnan(b))) {
        bench_mismatch("%s of %.17g is %.17g, and in the simulation %.17g", name, own.x, a, b);
    }
    return b;
}

#endif
