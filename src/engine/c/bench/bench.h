/* Feeds a model its vectors, and compares what it gives with what the simulation gave. */
#ifndef BENCH_H
#define BENCH_H

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "sl_event.h"

#define BENCH_MOST_SHOWN 10

/* The simulation's samples of one part of one port. */
typedef struct {
    const char *name;
    enum { BENCH_SIGNED, BENCH_UNSIGNED, BENCH_FLOATING } kind;
    size_t word_bytes, words_per_sample;
    uint64_t period; /* In the units that a step has BENCH_STEP_PERIOD of */
    const void *words;
    double largest_difference;
} bench_vector;

static uint64_t bench_step, bench_mismatches, bench_compared;
/* While this is set, differences are measured, and are not mismatches. */
static bool bench_measuring;

static inline void bench_mismatch(const char *format, ...)
{
    if (bench_measuring || ++bench_mismatches > BENCH_MOST_SHOWN) return;
    va_list arguments;
    va_start(arguments, format);
    printf("step %" PRIu64 ": ", bench_step);
    vprintf(format, arguments);
    printf("\n");
    va_end(arguments);
}

static inline size_t bench_samples_before(const bench_vector *v, uint64_t step)
{
    return (size_t)((step * BENCH_STEP_PERIOD + v->period - 1) / v->period);
}

static inline size_t bench_samples_now(const bench_vector *v)
{
    return bench_samples_before(v, bench_step + 1) - bench_samples_before(v, bench_step);
}

static inline const char *bench_words_now(const bench_vector *v)
{
    return (const char *)v->words + bench_samples_before(v, bench_step) * v->words_per_sample * v->word_bytes;
}

static inline void bench_check_count(const bench_vector *v, int32_t count)
{
    if ((size_t)count == bench_samples_now(v)) return;
    bench_mismatch("%s has %ld samples, and in the simulation %ld", v->name, (long)count, (long)bench_samples_now(v));
}

static inline void bench_feed(const bench_vector *v, void *port, int32_t count)
{
    bench_check_count(v, count);
    memcpy(port, bench_words_now(v), bench_samples_now(v) * v->words_per_sample * v->word_bytes);
}

/* A word's value, and its digits. */
static inline double bench_value(const bench_vector *v, const char *word, char text[32])
{
    union {
        int8_t i8;
        int16_t i16;
        int32_t i32;
        int64_t i64;
        float narrow;
        double wide;
    } x;
    const size_t bytes = v->word_bytes;
    memcpy(&x, word, bytes);
    if (v->kind == BENCH_FLOATING) {
        const double value = bytes == sizeof(double) ? x.wide : x.narrow;
        sprintf(text, "%.17g", value);
        return value;
    }
    const int64_t value = bytes == 1 ? x.i8 : bytes == 2 ? x.i16 : bytes == 4 ? x.i32 : x.i64;
    const uint64_t bits = (uint64_t)value & (UINT64_MAX >> (64 - 8 * bytes));
    if (v->kind == BENCH_SIGNED) sprintf(text, "%" PRId64, value);
    else sprintf(text, "%" PRIu64, bits);
    return v->kind == BENCH_SIGNED ? (double)value : (double)bits;
}

/* Every bit counts, but for the bits of a NaN. */
static inline void bench_check(bench_vector *v, const void *port, int32_t count)
{
    bench_check_count(v, count);
    for (size_t i = 0; i < bench_samples_now(v) * v->words_per_sample; i++) {
        const char *got = (const char *)port + i * v->word_bytes, *wanted = bench_words_now(v) + i * v->word_bytes;
        bench_compared += !bench_measuring;
        if (memcmp(got, wanted, v->word_bytes) == 0) continue;
        char ours[32], theirs[32];
        const double a = bench_value(v, got, ours), b = bench_value(v, wanted, theirs);
        if (isnan(a) && isnan(b)) continue;
        if (bench_measuring) v->largest_difference = isnan(a - b) ? INFINITY : fmax(v->largest_difference, fabs(a - b));
        bench_mismatch("%s[%lu] is %s, and in the simulation %s", v->name, (unsigned long)i, ours, theirs);
    }
}

static inline void bench_check_event(const char *name, sl_event event, uint64_t count, uint64_t first_step)
{
    if (event.count == count && (count == 0 || event.first_step == first_step)) return;
    bench_mismatch("%s happened %" PRIu64 " times from step %" PRIu64 ", and in the simulation %" PRIu64
                   " times from step %" PRIu64, name, event.count, event.first_step, count, first_step);
}

/* The exit status. */
static inline int bench_verdict(void)
{
    if (bench_mismatches > 0) {
        printf("FAIL: %" PRIu64 " mismatches\n", bench_mismatches);
        return 1;
    }
    printf("PASS: %" PRIu64 " numbers in %d steps match the simulation to the bit\n", bench_compared, BENCH_STEPS);
    return 0;
}

#endif
