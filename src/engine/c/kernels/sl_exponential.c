/*
 * Scaling and squaring with a [13/13] Pade approximant, after Al-Mohy and Higham, "A new scaling and squaring
 * algorithm for the matrix exponential" (2009).
 */
#include <float.h>

#include "sl_lapack.h"

#define DEGREE 13
#define RADIUS 4.25                        /* Up to this size the approximant is exact in double precision */
#define LEADING_ERROR 8.829961602018678e-36 /* The first term of its error is this times A^27 */
#define MOST_RELIABLE_SQUARINGS 26          /* Each can double the error */

static double coefficient(int power)
{
    double c = 1;
    for (int k = 1; k <= power; k++) c = c * (DEGREE - k + 1) / (k * (2 * DEGREE - k + 1));
    return c;
}

static sl_stored like(sl_stored a)
{
    return sl_new(a.w, a.rows, a.rows, a.is_complex);
}

static void set_even_powers(const sl_stored powers[3], sl_stored a)
{
    sl_multiply_into(powers[0], a, a, "NN");
    sl_multiply_into(powers[1], powers[0], powers[0], "NN");
    sl_multiply_into(powers[2], powers[1], powers[0], "NN");
}

static sl_stored halved(sl_stored target, sl_stored a, double times)
{
    sl_copy_into(target, a);
    sl_scale(target, exp2(-times));
    return target;
}

/* The squarings to add where powers are small only because large terms cancel. */
static double rounding_squarings(sl_stored a)
{
    const sl_stored sums = sl_new(a.w, 1, a.rows, false), next = sl_copy(sums);
    for (int i = 0; i < a.rows; i++) sl_set(sums, 0, i, 1);
    for (int power = 0; power <= 2 * DEGREE; power++) {
        for (int j = 0; j < a.rows; j++) {
            double sum = 0;
            for (int i = 0; i < a.rows; i++) sum += creal(sl_at(sums, 0, i)) * cabs(sl_at(a, i, j));
            sl_set(next, 0, j, sum);
        }
        sl_copy_into(sums, next);
    }
    if (sl_one_norm(sums) == 0) return 0;
    const double error = LEADING_ERROR * (sl_one_norm(sums) / sl_one_norm(a));
    return sl_larger(0, ceil(log2(error / (DBL_EPSILON / 2)) / (2 * DEGREE)));
}

/* Powers tell better than the norm how fast the series converges. */
static int count_squarings(sl_stored a, const sl_stored powers[3], sl_stored spare)
{
    const double size = sl_larger(pow(sl_one_norm(powers[1]), 1.0 / 4), pow(sl_one_norm(powers[2]), 1.0 / 6));
    const double headroom = 32;
    const double by_norm = ceil(headroom + log2(sl_one_norm(halved(spare, a, headroom)) / RADIUS));
    const double by_powers = sl_larger(0, ceil(log2(size / RADIUS)));
    const double count = by_powers + rounding_squarings(halved(spare, a, by_powers));
    return (int)fmax(0, count < by_norm ? count : by_norm);
}

static void add_multiple(sl_stored sum, sl_stored term, double factor)
{
    for (int j = 0; j < sum.columns; j++) {
        for (int i = 0; i < sum.rows; i++) sl_set(sum, i, j, sl_at(sum, i, j) + factor * sl_at(term, i, j));
    }
}

/* The sum of coefficient(first + k) A^k, over the even k from 0 to 12. */
static sl_stored even_polynomial(const sl_stored powers[3], int first)
{
    const sl_stored high = like(powers[0]);
    for (int k = 0; k < 3; k++) add_multiple(high, powers[k], coefficient(first + 8 + 2 * k));
    const sl_stored sum = sl_multiply(powers[2], high, "NN");
    for (int k = 0; k < 3; k++) add_multiple(sum, powers[k], coefficient(first + 2 + 2 * k));
    for (int i = 0; i < sum.rows; i++) sl_set(sum, i, i, sl_at(sum, i, i) + coefficient(first));
    return sum;
}

int sl_exponential(const sl_call *call)
{
    /* Squaring magnifies errors, so single input too is worked in double, and rounded once. */
    sl_workspace w = sl_workspace_for(call);
    w.precision = SL_DOUBLE;
    if (!sl_is_finite(call->in)) return sl_fail(&w, SL_NOT_FINITE);
    /* Pivoting keeps an upper triangle, and not a lower one. */
    sl_stored spare = sl_load_unscaled(&w, call->in, SL_PLAIN, SL_FULL);
    const sl_orientation orientation = sl_is_within(spare, SL_LOWER) ? SL_TRANSPOSED : SL_PLAIN;
    const sl_stored a = sl_load_unscaled(&w, call->in, orientation, SL_FULL);
    const bool triangular = sl_is_within(a, SL_UPPER);

    const sl_stored powers[3] = {like(a), like(a), like(a)};
    set_even_powers(powers, a);
    const int squarings = count_squarings(a, powers, spare);
    const sl_stored scaled = halved(spare, a, squarings);
    if (squarings > 0) set_even_powers(powers, scaled);

    const sl_stored odd = sl_multiply(scaled, even_polynomial(powers, 1), "NN");
    sl_stored result = even_polynomial(powers, 0);
    const sl_stored denominator = sl_copy(result);
    add_multiple(result, odd, 1);
    add_multiple(denominator, odd, -1);
    void *pivots = sl_integers(&w, a.rows);
    int info = 0;
    SL_LAPACK(&w, getrf)(&a.rows, &a.rows, SL_MATRIX(denominator), pivots, &info);
    if (info != 0) return sl_fail(&w, SL_OVERFLOW);
    SL_LAPACK(&w, getrs)("N", &a.rows, &a.rows, SL_MATRIX(denominator), pivots, SL_MATRIX(result), &info, 1);

    for (int left = squarings;; left--) {
        /* A triangular matrix's diagonal is known, so its error need not build up. */
        for (int i = 0; triangular && i < a.rows; i++) sl_set(result, i, i, cexp(sl_scaled(sl_at(a, i, i), -left)));
        if (left == 0) break;
        const sl_stored square = spare;
        sl_multiply_into(square, result, result, "NN");
        spare = result;
        result = square;
    }
    sl_store(result, call->out, orientation);
    return sl_finish(&w, triangular || squarings <= MOST_RELIABLE_SQUARINGS ? SL_OK : SL_ILL_CONDITIONED);
}
