/*
 * The operations that plain C leaves undefined, or to the compiler, for some operands. Optimizing compilers
 * turn most of them into one instruction.
 */
#ifndef SL_ARITHMETIC_H
#define SL_ARITHMETIC_H

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "sl_event.h"

#if INT_MAX < 2147483647
#error "The model needs an int of at least 32 bits."
#endif
#if defined(__FAST_MATH__) || FLT_EVAL_METHOD == 1 || FLT_EVAL_METHOD == 2
#error "The model needs IEEE rounding after each operation: no -ffast-math, and on x86 -msse2 -mfpmath=sse."
#endif
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#endif

static inline void sl_count(sl_event *event, uint64_t step)
{
    if (event->count++ == 0) event->first_step = step;
}

/* The same bits, as two's complement. */
static inline int64_t sl_signed(uint64_t x)
{
    return x <= INT64_MAX ? (int64_t)x : -(int64_t)~x - 1;
}

/* Arithmetic modulo 2^64, which words of more than 64 bits are built from. */
static inline int64_t sl_wrapping_add(int64_t a, int64_t b)
{
    return sl_signed((uint64_t)a + (uint64_t)b);
}

static inline int64_t sl_wrapping_subtract(int64_t a, int64_t b)
{
    return sl_signed((uint64_t)a - (uint64_t)b);
}

static inline int64_t sl_wrapping_multiply(int64_t a, int64_t b)
{
    return sl_signed((uint64_t)a * (uint64_t)b);
}

/* The divisor is never 0. */
static inline int64_t sl_divide_unsigned(int64_t a, int64_t b)
{
    return sl_signed((uint64_t)a / (uint64_t)b);
}

/* a < b, as unsigned numbers. */
static inline bool sl_below(int64_t a, int64_t b)
{
    return (uint64_t)a < (uint64_t)b;
}

static inline int64_t sl_shift_left(int64_t x, int64_t bits)
{
    return sl_signed((uint64_t)x << (bits & 63));
}

/* x / 2^bits, rounded down. */
static inline int64_t sl_shift_right(int64_t x, int64_t bits)
{
    return x < 0 ? ~(~x >> (bits & 63)) : x >> (bits & 63);
}

static inline int64_t sl_shift_right_unsigned(int64_t x, int64_t bits)
{
    return sl_signed((uint64_t)x >> (bits & 63));
}

/* x, wrapped to a signed word of so many bits. */
static inline int64_t sl_wrap(int64_t x, int bits)
{
    return sl_shift_right(sl_shift_left(x, 64 - bits), 64 - bits);
}

/* These round toward zero and saturate, and give 0 for NaN. */
static inline int64_t sl_to_integer(double x)
{
    if (fabs(x) < 0x1p63) return (int64_t)x;
    return isnan(x) ? 0 : x < 0 ? INT64_MIN : INT64_MAX;
}

static inline int64_t sl_to_unsigned(double x)
{
    return sl_signed(x >= 0x1p64 ? UINT64_MAX : x > 0 ? (uint64_t)x : 0);
}

static inline double sl_from_bits(int64_t bits)
{
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* C makes 1 of 1^NaN and of 1^Inf, and the simulation NaN. */
static inline double sl_pow(double x, double y)
{
    return fabs(x) == 1 && !isfinite(y) ? NAN : pow(x, y);
}

/*
 * Dot products add in the simulation's order, which also suits SIMD: whole vectors of 16 bytes go to four
 * accumulators in turn, those and then their lanes are added in pairs, and the rest follow one by one.
 */
static inline double sl_dot(const double *a, const double *b, int length)
{
    const int whole = length - length % 2;
    double part[8] = {0};
    for (int i = 0; i < whole; i++) part[i % 8] += a[i] * b[i];
    for (int i = 0; i < 2; i++) part[i] = (part[i] + part[i + 2]) + (part[i + 4] + part[i + 6]);
    double sum = part[0] + part[1];
    for (int i = whole; i < length; i++) sum += a[i] * b[i];
    return sum;
}

static inline float sl_dotf(const float *a, const float *b, int length)
{
    const int whole = length - length % 4;
    float part[16] = {0};
    for (int i = 0; i < whole; i++) part[i % 16] += a[i] * b[i];
    for (int i = 0; i < 4; i++) part[i] = (part[i] + part[i + 4]) + (part[i + 8] + part[i + 12]);
    float sum = (part[0] + part[1]) + (part[2] + part[3]);
    for (int i = whole; i < length; i++) sum += a[i] * b[i];
    return sum;
}

/* product = a b, all column by column. Each sum starts from 0 and goes in index order. */
static inline void sl_matrix_product(double *product, const double *a, const double *b, int rows, int inner,
                                     int columns)
{
    for (int j = 0; j < columns; j++, product += rows, b += inner) {
        for (int i = 0; i < rows; i++) product[i] = 0;
        for (int k = 0; k < inner; k++) {
            for (int i = 0; i < rows; i++) product[i] += a[i + k * rows] * b[k];
        }
    }
}

static inline void sl_matrix_productf(float *product, const float *a, const float *b, int rows, int inner,
                                      int columns)
{
    for (int j = 0; j < columns; j++, product += rows, b += inner) {
        for (int i = 0; i < rows; i++) product[i] = 0;
        for (int k = 0; k < inner; k++) {
            for (int i = 0; i < rows; i++) product[i] += a[i + k * rows] * b[k];
        }
    }
}

#endif
