/* Systems of equations. */
#include "sl_lapack.h"

/* A square matrix, factored as its structure allows. */
typedef struct {
    enum { GENERAL, TRIANGULAR, BANDED } kind;
    bool singular;
    sl_stored a, lu, packed;
    void *pivots;
    sl_bands bands;
    const char *side;
} factors;

static bool has_zero_on_diagonal(sl_stored a)
{
    for (int i = 0; i < a.rows; i++) {
        if (sl_at(a, i, i) == 0) return true;
    }
    return false;
}

static factors factored(sl_stored a, sl_bands bands)
{
    const int order = a.rows, lower = sl_min(bands.lower, order - 1), upper = sl_min(bands.upper, order - 1);
    factors f = {.a = a, .pivots = sl_integers(a.w, order), .bands = {lower, upper}};
    int info = 0;
    if (bands.lower == 0 || bands.upper == 0) {
        f.kind = TRIANGULAR;
        f.side = bands.lower == 0 ? "U" : "L";
        info = has_zero_on_diagonal(a);
    } else if (sl_min(bands.lower, bands.upper) >= order) {
        f.kind = GENERAL;
        f.lu = sl_copy(a);
        SL_LAPACK(a.w, getrf)(&order, &order, SL_MATRIX(f.lu), f.pivots, &info);
    } else {
        /* Band storage has a row for each diagonal. Pivoting fills `lower` more above them. */
        const sl_stored all = sl_new(a.w, 2 * lower + upper + 1, order, a.is_complex);
        f.kind = BANDED;
        f.packed = sl_part(all, lower, 0, lower + upper + 1, order);
        for (int j = 0; j < order; j++) {
            for (int i = sl_max(0, j - upper); i <= sl_min(order - 1, j + lower); i++) {
                sl_set(f.packed, upper + i - j, j, sl_at(a, i, j));
            }
        }
        f.lu = sl_copy(all);
        SL_LAPACK(a.w, gbtrf)(&order, &order, &lower, &upper, SL_MATRIX(f.lu), f.pivots, &info);
    }
    f.singular = info != 0;
    return f;
}

/* LAPACK's estimate of the reciprocal condition number, in the 1-norm. */
static double condition(const factors *f)
{
    if (f->singular) return 0;
    sl_workspace *w = f->a.w;
    const int order = f->a.rows;
    const sl_scalar norm = sl_scalar_of(w, sl_one_norm(f->a));
    const sl_stored rcond = sl_reals(w, 1);
    void *work = sl_vector(w, 4 * order).data, *more = sl_reals(w, 2 * order).data;
    int info = 0;
    if (f->kind == GENERAL) {
        SL_LAPACK(w, gecon)("1", &order, SL_MATRIX(f->lu), &norm, rcond.data, work, more, &info, 1);
    } else if (f->kind == TRIANGULAR) {
        SL_LAPACK(w, trcon)("1", f->side, "N", &order, SL_MATRIX(f->a), rcond.data, work, more, &info, 1, 1, 1);
    } else {
        SL_LAPACK(w, gbcon)("1", &order, &f->bands.lower, &f->bands.upper, SL_MATRIX(f->lu), f->pivots, &norm,
                            rcond.data, work, more, &info, 1);
    }
    return creal(sl_at(rcond, 0, 0));
}

/* Overwrites the right-hand sides with the solutions. */
static void substitute(const factors *f, const char *form, sl_stored x)
{
    int info = 0;
    if (f->kind == GENERAL) {
        SL_LAPACK(x.w, getrs)(form, &x.rows, &x.columns, SL_MATRIX(f->lu), f->pivots, SL_MATRIX(x), &info, 1);
    } else if (f->kind == TRIANGULAR) {
        SL_LAPACK(x.w, trtrs)(f->side, form, "N", &x.rows, &x.columns, SL_MATRIX(f->a), SL_MATRIX(x), &info,
                              1, 1, 1);
    } else {
        SL_LAPACK(x.w, gbtrs)(form, &x.rows, &f->bands.lower, &f->bands.upper, &x.columns, SL_MATRIX(f->lu),
                              f->pivots, SL_MATRIX(x), &info, 1);
    }
}

/* Improves x, and stores bounds on the errors of each of its columns. */
static void refine(const factors *f, const char *form, sl_stored b, sl_stored x)
{
    sl_workspace *w = x.w;
    const sl_stored forward = sl_reals(w, x.columns), backward = sl_reals(w, x.columns);
    void *work = sl_vector(w, 3 * x.rows).data, *more = sl_reals(w, x.rows).data;
    int info = 0;
    if (f->kind == GENERAL) {
        SL_LAPACK(w, gerfs)(form, &x.rows, &x.columns, SL_MATRIX(f->a), SL_MATRIX(f->lu), f->pivots, SL_MATRIX(b),
                            SL_MATRIX(x), forward.data, backward.data, work, more, &info, 1);
    } else if (f->kind == TRIANGULAR) {
        SL_LAPACK(w, trrfs)(f->side, form, "N", &x.rows, &x.columns, SL_MATRIX(f->a), SL_MATRIX(b), SL_MATRIX(x),
                            forward.data, backward.data, work, more, &info, 1, 1, 1);
    } else {
        SL_LAPACK(w, gbrfs)(form, &x.rows, &f->bands.lower, &f->bands.upper, &x.columns, SL_MATRIX(f->packed),
                            SL_MATRIX(f->lu), f->pivots, SL_MATRIX(b), SL_MATRIX(x), forward.data, backward.data,
                            work, more, &info, 1);
    }
    sl_store(forward, &w->call->out[2], SL_PLAIN);
    sl_store(backward, &w->call->out[3], SL_PLAIN);
}

static sl_orientation orientation_of(const sl_call *call)
{
    return call->from_right ? SL_TRANSPOSED : SL_PLAIN;
}

/* b has a right-hand side in each column, whichever side A is on. */
static int solve_with(factors f, sl_stored b)
{
    const sl_call *call = b.w->call;
    if (f.singular) {
        sl_fail(b.w, SL_SINGULAR);
        sl_fill(&call->out[1], 0);
        return SL_SINGULAR;
    }
    const char *form = call->from_right == call->transpose ? "N" : "T";
    sl_stored x = sl_copy(b);
    x.exponent -= f.a.exponent;
    substitute(&f, form, x);
    if (call->out[2].re) refine(&f, form, b, x);
    sl_store(x, &call->out[0], orientation_of(call));
    const double rcond = condition(&f);
    sl_fill(&call->out[1], rcond);
    return sl_finish_with_condition(b.w, rcond);
}

/* A X = B, or from the right X A = B. */
int sl_solve(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_bands bands = {call->lower_bands, call->upper_bands};
    const sl_stored a = sl_normalized(sl_load_unscaled(&w, &call->in[0], SL_PLAIN, bands));
    const sl_stored b = sl_load(&w, &call->in[1], orientation_of(call));
    return w.read_non_finite ? sl_fail(&w, SL_NOT_FINITE) : solve_with(factored(a, bands), b);
}

/* The row interchanges, counted from 1, that make up a permutation matrix. NULL if it is not one. */
static void *interchanges_of(sl_stored e)
{
    void *pivots = sl_integers(e.w, e.rows), *rows = sl_integers(e.w, e.rows);
    for (int i = 0; i < e.rows; i++) sl_set_integer(rows, i, i);
    for (int i = 0; i < e.rows; i++) {
        int position = -1, count = 0;
        for (int k = 0; k < e.rows; k++) {
            const double complex x = sl_at(e, i, sl_integer(rows, k));
            count += x != 0;
            if (x == 1) position = k;
        }
        if (count != 1 || position < i) return NULL;
        const int row = sl_integer(rows, position);
        sl_set_integer(rows, position, sl_integer(rows, i));
        sl_set_integer(rows, i, row);
        sl_set_integer(pivots, i, position + 1);
    }
    return e.exponent == 0 ? pivots : NULL;
}

/* The same, given E A = L U. */
int sl_solve_factored(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_stored l = sl_load(&w, &call->in[0], SL_PLAIN), u = sl_load(&w, &call->in[1], SL_PLAIN);
    const sl_stored e = sl_load(&w, &call->in[2], SL_PLAIN), b = sl_load(&w, &call->in[3], orientation_of(call));
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    factors f = {.kind = GENERAL, .singular = has_zero_on_diagonal(u), .lu = u, .pivots = interchanges_of(e)};
    bool valid = f.pivots && l.exponent == 0 && sl_is_within(l, SL_LOWER) && sl_is_within(u, SL_UPPER);
    for (int i = 0; i < l.rows; i++) valid = valid && sl_at(l, i, i) == 1;
    if (!valid) return sl_fail(&w, SL_NOT_FACTORS);
    f.a = sl_multiply(e, sl_multiply(l, u, "NN"), "CN");
    for (int j = 0; j < l.columns; j++) {
        for (int i = j + 1; i < l.rows; i++) sl_set(u, i, j, sl_at(l, i, j));
    }
    return solve_with(f, b);
}

int sl_inverse(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_stored a = sl_load(&w, call->in, SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    const factors f = factored(a, SL_FULL);
    return solve_with(f, sl_identity(&w, a.rows));
}

int sl_reciprocal_condition(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_stored a = sl_load(&w, call->in, call->norm == SL_NORM_1 ? SL_PLAIN : SL_TRANSPOSED);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    const factors f = factored(a, SL_FULL);
    sl_fill(call->out, condition(&f));
    return SL_OK;
}

/* The binary exponent of the rough size of A \ b, which is not finite if either is 0. */
static double solution_exponent(sl_stored a, sl_stored b)
{
    if (sl_one_norm(a) == 0) return -INFINITY;
    return b.exponent - a.exponent + round(log2(sl_one_norm(b)) - log2(sl_one_norm(a)));
}

/* 1 / (|inv R| norm), for the upper triangle R of a factored matrix that had this norm. */
static double condition_of_triangle(sl_stored r, double norm)
{
    for (int j = 0; j < r.columns; j++) {
        for (int i = j + 1; i < r.rows; i++) sl_set(r, i, j, 0);
    }
    const factors f = factored(r, SL_UPPER);
    return condition(&f) * (sl_one_norm(r) / norm);
}

/* The x with the least |A x - c| that has B x = d. */
int sl_constrained_least_squares(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_stored a = sl_load(&w, &call->in[0], SL_PLAIN), b = sl_load(&w, &call->in[2], SL_PLAIN);
    sl_stored c = sl_load(&w, &call->in[1], call->in[1].columns == 1 ? SL_PLAIN : SL_TRANSPOSED);
    sl_stored d = sl_load(&w, &call->in[3], call->in[3].columns == 1 ? SL_PLAIN : SL_TRANSPOSED);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);

    /* Both systems must scale x alike. */
    sl_stored x = sl_vector(&w, a.columns);
    const double exponent = fmax(solution_exponent(a, c), solution_exponent(b, d));
    x.exponent = isfinite(exponent) ? (int)exponent : 0;
    sl_rescale(&c, a.exponent + x.exponent);
    sl_rescale(&d, b.exponent + x.exponent);

    const double a_norm = sl_one_norm(a), b_norm = sl_one_norm(b);
    int info = 0;
    SL_LAPACK(&w, gglse)(&a.rows, &a.columns, &b.rows, SL_MATRIX(a), SL_MATRIX(b), c.data, d.data, x.data,
                         SL_WORK(&w, 2 * (a.rows + a.columns + b.rows)), &info);
    if (info != 0) return sl_fail(&w, SL_SINGULAR);
    sl_store(x, call->out, SL_PLAIN);

    const int loose = a.columns - b.rows;
    double rcond = condition_of_triangle(sl_part(b, 0, loose, b.rows, b.rows), b_norm);
    if (loose > 0) rcond = fmin(rcond, condition_of_triangle(sl_part(a, 0, 0, loose, loose), a_norm));
    return sl_finish(&w, rcond > sl_max(a.rows, a.columns) * w.epsilon ? SL_OK : SL_ILL_CONDITIONED);
}
