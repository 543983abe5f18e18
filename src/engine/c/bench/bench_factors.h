/* Factors are not unique: two LAPACKs may differ in signs and order. These check what every right answer has in common. */
#ifndef BENCH_FACTORS_H
#define BENCH_FACTORS_H

#include <complex.h>
#include <float.h>

#include "sl_kernels.h"

#define BENCH_ROUNDING_MARGIN 16

typedef long double complex bench_number;

/* The product of up to three matrices. Each letter of `form` takes one as it is (N), as its adjoint (C), or as a diagonal (D). */
typedef struct {
    const char *form;
    const sl_matrix *factors[3];
} bench_product;

#define BENCH_PRODUCT(form, ...) ((bench_product){form, {__VA_ARGS__}})
#define BENCH_IDENTITY BENCH_PRODUCT("", NULL)

static inline bench_number bench_element(const sl_matrix *a, int index)
{
    return sl_re(a, index) + (long double)sl_im(a, index) * I;
}

static inline double bench_epsilon(const sl_call *call)
{
    return call->out[0].precision == SL_SINGLE ? FLT_EPSILON : DBL_EPSILON;
}

/* The error that rounding may leave in a result of this size. It grows with the matrices' sides. */
static inline long double bench_rounding(const sl_call *call, long double size)
{
    const double side = call->length ? 1 + log2(call->length) : call->in[0].rows + call->in[0].columns;
    const double least = call->out[0].precision == SL_SINGLE ? FLT_MIN : DBL_MIN;
    return BENCH_ROUNDING_MARGIN * side * bench_epsilon(call) * (size + least);
}

/* A diagonal is given as a column, or as a matrix that has it. */
static inline bench_number bench_diagonal(const sl_matrix *d, int i)
{
    if (d->columns == 1) return i < d->rows ? bench_element(d, i) : 0;
    return i < d->rows && i < d->columns ? bench_element(d, i * (d->rows + 1)) : 0;
}

/* An element of the product of the factors from `first` on. Beyond its edges a matrix is 0. */
static inline bench_number bench_entry(const bench_product *p, int first, int row, int column)
{
    const char form = p->form[first];
    if (!form) return row == column;
    const sl_matrix *a = p->factors[first];
    if (form == 'D') return bench_diagonal(a, row) * bench_entry(p, first + 1, row, column);
    const int rows = form == 'N' ? a->rows : a->columns, columns = form == 'N' ? a->columns : a->rows;
    const bool only_diagonals_follow = strspn(p->form + first + 1, "D") == strlen(p->form + first + 1);
    const int end = only_diagonals_follow && column < columns ? column + 1 : columns;
    bench_number sum = 0;
    for (int k = only_diagonals_follow ? column : 0; row < rows && k < end; k++) {
        const bench_number x = form == 'N' ? bench_element(a, row + k * rows) : conjl(bench_element(a, k + row * columns));
        sum += x * bench_entry(p, first + 1, k, column);
    }
    return sum;
}

static inline long double bench_bound(const bench_product *p)
{
    long double bound = 1;
    for (int i = 0; p->form[i]; i++) bound *= sl_largest(p->factors[i]);
    return bound;
}

static inline bool bench_same(const sl_call *call, int rows, int columns, bench_product a, bench_product b)
{
    const long double most = bench_rounding(call, bench_bound(&a) + bench_bound(&b));
    for (int j = 0; j < columns; j++) {
        for (int i = 0; i < rows; i++) {
            if (!(cabsl(bench_entry(&a, 0, i, j) - bench_entry(&b, 0, i, j)) <= most)) return false;
        }
    }
    return true;
}

static inline bool bench_is_orthonormal(const sl_call *call, const sl_matrix *q)
{
    return bench_same(call, q->columns, q->columns, BENCH_PRODUCT("CN", q, q), BENCH_IDENTITY);
}

static inline bool bench_has_unit_columns(const sl_call *call, const sl_matrix *v)
{
    for (int j = 0; j < v->columns; j++) {
        if (!(cabsl(bench_entry(&BENCH_PRODUCT("CN", v, v), 0, j, j) - 1) <= bench_rounding(call, 1))) return false;
    }
    return true;
}

static inline bool bench_is_zero_below(const sl_matrix *a, int bands)
{
    for (int i = 0; i < sl_size(a); i++) {
        if (i % a->rows - i / a->rows > bands && bench_element(a, i) != 0) return false;
    }
    return true;
}

static inline bool bench_lu(const sl_call *call, const sl_matrix *recorded)
{
    const sl_matrix *a = call->in, *l = &call->out[0], *u = &call->out[1], *e = &call->out[2];
    /* LAPACK picks a complex pivot by |re| + |im|. */
    return sl_largest(l) <= (recorded->im ? 1.415 : 1) && bench_is_zero_below(u, 0) && bench_is_orthonormal(call, e) &&
           bench_same(call, a->rows, a->columns, BENCH_PRODUCT("NN", e, a), BENCH_PRODUCT("NN", l, u));
}

static inline bool bench_qr(const sl_call *call, const sl_matrix *recorded)
{
    const sl_matrix *a = call->in, *q = &call->out[0], *r = &call->out[1], *e = &call->out[2];
    const long double first_gap = cabsl(bench_element(r, 0)) - cabsl(bench_element(&recorded[1], 0));
    return fabsl(first_gap) <= bench_rounding(call, sl_largest(r)) &&
           bench_is_zero_below(r, 0) && bench_is_orthonormal(call, q) && bench_is_orthonormal(call, e) &&
           bench_same(call, a->rows, a->columns, BENCH_PRODUCT("NN", a, e), BENCH_PRODUCT("NN", q, r));
}

/* Negative if the eigenvalue at this place on the diagonal of a Schur form is of those that come first. */
static inline long double bench_side(const sl_call *call, const sl_matrix *t, int i)
{
    const int n = t->rows;
    const int top = i > 0 && bench_element(t, i + (i - 1) * n) != 0 ? i - 1 : i;
    const bench_number x = bench_diagonal(t, i);
    const bench_number pair = top + 1 < n ? bench_element(t, top + 1 + top * n) * bench_element(t, top + (top + 1) * n) : 0;
    return call->order == SL_LEFT_HALF_PLANE ? creall(x) : sqrtl(cabsl(x * x - pair)) - 1;
}

/* The Hessenberg and Schur forms. */
static inline bool bench_similar(const sl_call *call, const sl_matrix *recorded)
{
    const sl_matrix *a = call->in, *t = &call->out[0], *z = &call->out[1];
    const long double rounding = bench_rounding(call, sl_largest(recorded));
    for (int i = 1; call->order != SL_NONE && i < t->rows; i++) {
        if (bench_side(call, t, i - 1) > rounding && bench_side(call, t, i) < -rounding) return false;
    }
    return bench_is_zero_below(t, 1) && bench_is_orthonormal(call, z) &&
           bench_same(call, a->rows, a->rows, BENCH_PRODUCT("NN", a, z), BENCH_PRODUCT("NN", z, t));
}

/* U S V' is the simulation's. */
static inline bool bench_same_product(const sl_call *call, const sl_matrix *recorded)
{
    const sl_matrix *s = &call->out[0], *u = &call->out[1], *v = &call->out[2];
    return bench_same(call, u->rows, v->rows, BENCH_PRODUCT("NDC", u, s, v),
                      BENCH_PRODUCT("NDC", &recorded[1], &recorded[0], &recorded[2]));
}

static inline bool bench_svd(const sl_call *call, const sl_matrix *recorded)
{
    return bench_same_product(call, recorded) && bench_is_orthonormal(call, &call->out[1]) &&
           bench_is_orthonormal(call, &call->out[2]);
}

static inline bool bench_bidiagonal(const sl_call *call, const sl_matrix *recorded)
{
    const sl_matrix *u = &call->out[1], *v = &call->out[2], *c = &call->out[3];
    return bench_same_product(call, recorded) &&
           bench_same(call, u->rows, u->rows, BENCH_PRODUCT("NC", u, u), BENCH_PRODUCT("NC", &recorded[1], &recorded[1])) &&
           bench_same(call, v->rows, v->rows, BENCH_PRODUCT("NC", v, v), BENCH_PRODUCT("NC", &recorded[2], &recorded[2])) &&
           bench_same(call, u->rows, c->columns, BENCH_PRODUCT("NN", u, c), BENCH_PRODUCT("NN", &recorded[1], &recorded[3]));
}

static inline bool bench_eigenvectors(const sl_call *call, const sl_matrix *recorded)
{
    const sl_matrix *a = call->in, *values = &call->out[0], *v = &call->out[1], *w = &call->out[2];
    (void)recorded;
    return bench_has_unit_columns(call, v) && bench_has_unit_columns(call, w) &&
           bench_same(call, v->rows, v->rows, BENCH_PRODUCT("NN", a, v), BENCH_PRODUCT("ND", v, values)) &&
           bench_same(call, w->rows, w->rows, BENCH_PRODUCT("CN", w, a), BENCH_PRODUCT("DC", values, w));
}

static inline bool bench_generalized(const sl_call *call, const sl_matrix *recorded)
{
    const sl_matrix *a = &call->in[0], *b = &call->in[1];
    const sl_matrix *alpha = &call->out[0], *beta = &call->out[1], *v = &call->out[2], *w = &call->out[3];
    (void)recorded;
    return bench_has_unit_columns(call, v) && bench_has_unit_columns(call, w) &&
           bench_same(call, v->rows, v->rows, BENCH_PRODUCT("NND", a, v, beta), BENCH_PRODUCT("NND", b, v, alpha)) &&
           bench_same(call, w->rows, w->rows, BENCH_PRODUCT("DCN", beta, w, a), BENCH_PRODUCT("DCN", alpha, w, b));
}

#endif
