/* Floating-point work that is not generated. A kernel reads `in`, fills `out`, and returns an sl_outcome. */
#ifndef SL_KERNELS_H
#define SL_KERNELS_H

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef enum { SL_DOUBLE, SL_SINGLE } sl_precision;

/* Column by column. A real matrix has no `im`, and one that the call does without has no `re` either. */
typedef struct {
    int rows, columns;
    sl_precision precision;
    void *re, *im;
} sl_matrix;

/* The numbers that a block's status port shows. */
typedef enum {
    SL_OK,
    /* After these, the outputs are NaN. */
    SL_NOT_FINITE,
    SL_SINGULAR,
    SL_NOT_POSITIVE_DEFINITE,
    SL_NOT_CONVERGED,
    SL_NOT_FACTORS,
    /* After these, the outputs are the best there is. */
    SL_ILL_CONDITIONED,
    SL_RANK_DEFICIENT,
    SL_OVERFLOW,
    SL_NOT_HERMITIAN
} sl_outcome;

typedef enum { SL_PLAIN, SL_TRANSPOSED, SL_ADJOINT } sl_orientation;

#define SL_MOST_INPUTS 5
#define SL_MOST_OUTPUTS 4
#define SL_AUTO (-1.0) /* As a tolerance */
#define SL_ALL INT_MAX /* As a number of bands */

typedef struct {
    sl_matrix in[SL_MOST_INPUTS], out[SL_MOST_OUTPUTS];
    double *memory; /* To work in. A kernel allocates nothing. */
    size_t memory_length;

    /* Settings, of which each kernel reads its own. */
    int length, lower_bands, upper_bands, sign;
    bool inverse, pivoting, upper, transpose, from_right;
    double tolerance;
    sl_orientation form_a, form_b;
    enum { SL_NORM_1, SL_NORM_INF, SL_NORM_FROBENIUS, SL_NORM_MAX } norm;
    enum { SL_NONE, SL_LEFT_HALF_PLANE, SL_INSIDE_UNIT_CIRCLE } order;
    enum { SL_ZEROS, SL_REPEAT, SL_HOLD } after_end;
} sl_call;

/* sl_fft.c */
void sl_fft_plan(double *memory, int length);
int sl_fft(const sl_call *call); /* x -> X */

/* sl_playback.c */
int sl_playback(const sl_call *call); /* position, samples -> the next samples */

/* sl_norm.c */
int sl_norm(const sl_call *call); /* A -> its norm */

/* sl_factorizations.c */
int sl_lu(const sl_call *call);          /* A -> L, U, E */
int sl_determinant(const sl_call *call); /* A -> det A */
int sl_cholesky(const sl_call *call);    /* A -> R */
int sl_qr(const sl_call *call);          /* A -> Q, R, E */
int sl_hessenberg(const sl_call *call);  /* A -> H, Q */

/* sl_solve.c */
int sl_solve(const sl_call *call);                     /* A, B -> X, rcond, forward error, backward error */
int sl_solve_factored(const sl_call *call);            /* L, U, E, B -> the same */
int sl_inverse(const sl_call *call);                   /* A -> its inverse */
int sl_reciprocal_condition(const sl_call *call);      /* A -> rcond */
int sl_constrained_least_squares(const sl_call *call); /* A, c, B, d -> x */

/* sl_svd.c */
int sl_svd(const sl_call *call);            /* A -> S, U, V */
int sl_spectral_norm(const sl_call *call);  /* A -> its largest singular value */
int sl_pseudo_inverse(const sl_call *call); /* A -> its pseudo-inverse */
int sl_least_squares(const sl_call *call);  /* A, B -> X, rank */
int sl_bidiagonal_svd(const sl_call *call); /* d, e, U, VT, C -> S, U, V, C */

/* sl_eigen.c */
int sl_eigenvalues(const sl_call *call);             /* A -> values, vectors, left vectors, conditions */
int sl_generalized_eigenvalues(const sl_call *call); /* A, B -> alpha, beta, vectors, left vectors */
int sl_schur(const sl_call *call);                   /* A -> T, Z, eigenvalues */
int sl_sylvester(const sl_call *call);               /* A, B, C -> X */

/* sl_exponential.c */
int sl_exponential(const sl_call *call); /* A -> exp A */

static inline int sl_size(const sl_matrix *a)
{
    return a->rows * a->columns;
}

/* A part that is missing reads as 0, and ignores writes. memcpy lets `memory` hold either precision. */
static inline double sl_read(const void *part, sl_precision precision, int index)
{
    float narrow;
    double wide;
    if (!part) return 0;
    if (precision == SL_SINGLE) {
        memcpy(&narrow, (const float *)part + index, sizeof narrow);
        return narrow;
    }
    memcpy(&wide, (const double *)part + index, sizeof wide);
    return wide;
}

static inline void sl_write(void *part, sl_precision precision, int index, double value)
{
    const float narrow = (float)value;
    if (!part) return;
    if (precision == SL_SINGLE) memcpy((float *)part + index, &narrow, sizeof narrow);
    else memcpy((double *)part + index, &value, sizeof value);
}

static inline double sl_re(const sl_matrix *a, int index)
{
    return sl_read(a->re, a->precision, index);
}

static inline double sl_im(const sl_matrix *a, int index)
{
    return sl_read(a->im, a->precision, index);
}

static inline void sl_put(const sl_matrix *a, int index, double re, double im)
{
    sl_write(a->re, a->precision, index, re);
    sl_write(a->im, a->precision, index, im);
}

static inline void sl_fill(const sl_matrix *a, double value)
{
    for (int i = 0; i < sl_size(a); i++) sl_put(a, i, value, value);
}

/* The larger, or NaN if either is. */
static inline double sl_larger(double a, double b)
{
    return a > b || isnan(a) ? a : b;
}

/* The largest magnitude of an element. */
static inline double sl_largest(const sl_matrix *a)
{
    double largest = 0;
    for (int i = 0; i < sl_size(a); i++) largest = sl_larger(largest, hypot(sl_re(a, i), sl_im(a, i)));
    return largest;
}

static inline bool sl_is_finite(const sl_matrix *a)
{
    for (int i = 0; i < sl_size(a); i++) {
        if (!isfinite(sl_re(a, i)) || !isfinite(sl_im(a, i))) return false;
    }
    return true;
}

#endif
