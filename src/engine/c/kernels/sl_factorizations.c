/* The factorizations that take a fixed number of steps. */
#include "sl_lapack.h"

/* E A = L U */
int sl_lu(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    sl_stored a = sl_load(&w, call->in, SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    const int order = sl_min(a.rows, a.columns);
    void *pivots = sl_integers(&w, order), *rows = sl_integers(&w, a.rows);
    SL_LAPACK(&w, getrf)(&a.rows, &a.columns, SL_MATRIX(a), pivots, SL_INT(0));
    sl_store_bands(sl_part(a, 0, 0, order, a.columns), &call->out[1], SL_UPPER);

    for (int i = 0; i < a.rows; i++) sl_set_integer(rows, i, i);
    for (int i = 0; i < order; i++) {
        const int other = sl_integer(pivots, i) - 1, row = sl_integer(rows, other);
        sl_set_integer(rows, other, sl_integer(rows, i));
        sl_set_integer(rows, i, row);
        sl_set(a, i, i, 1);
    }
    a.exponent = 0;
    sl_store_bands(sl_part(a, 0, 0, a.rows, order), &call->out[0], SL_LOWER);
    sl_fill(&call->out[2], 0);
    for (int i = 0; i < a.rows; i++) sl_put(&call->out[2], i + sl_integer(rows, i) * a.rows, 1, 0);
    return sl_finish(&w, SL_OK);
}

int sl_determinant(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_stored a = sl_load(&w, call->in, SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    void *pivots = sl_integers(&w, a.rows);
    sl_stored product = sl_vector(&w, 1);
    int info = 0;
    SL_LAPACK(&w, getrf)(&a.rows, &a.rows, SL_MATRIX(a), pivots, &info);
    sl_set(product, 0, 0, info == 0);
    /* The exponent is kept apart, so that only the result can overflow or underflow. */
    for (int i = 0; info == 0 && i < a.rows; i++) {
        const double complex so_far = sl_at(product, 0, 0), pivot = sl_at(a, i, i);
        const double size = round(log2(cabs(pivot)) + log2(cabs(so_far)));
        if (!isfinite(size)) return sl_fail(&w, SL_OVERFLOW);
        sl_set(product, 0, 0, so_far * sl_scaled(sl_integer(pivots, i) == i + 1 ? pivot : -pivot, -(int)size));
        product.exponent += (int)size + a.exponent;
    }
    sl_store(product, call->out, SL_PLAIN);
    /* A determinant of 0 says that the matrix is singular, so one that only underflowed must not pass for it. */
    const bool vanished = info == 0 && sl_re(call->out, 0) == 0 && sl_im(call->out, 0) == 0;
    return sl_finish(&w, vanished ? SL_OVERFLOW : SL_OK);
}

/* A = R' R, from A's upper triangle. */
int sl_cholesky(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    sl_stored a = sl_load(&w, call->in, SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    const sl_scalar norm = sl_scalar_of(&w, sl_one_norm(a));
    const bool hermitian = sl_asymmetry(a) <= sqrt(w.epsilon) * sl_one_norm(a);
    int info = 0;
    SL_LAPACK(&w, potrf)("U", &a.rows, SL_MATRIX(a), &info, 1);
    if (info != 0) return sl_fail(&w, SL_NOT_POSITIVE_DEFINITE);
    a.exponent /= 2;
    sl_store_bands(a, call->out, SL_UPPER);
    if (!hermitian) return SL_NOT_HERMITIAN;
    const sl_stored rcond = sl_reals(&w, 1), work = sl_vector(&w, 3 * a.rows);
    SL_LAPACK(&w, pocon)("U", &a.rows, SL_MATRIX(a), &norm, rcond.data, work.data, sl_reals(&w, a.rows).data,
                         &info, 1);
    return sl_finish_with_condition(&w, creal(sl_at(rcond, 0, 0)));
}

/* A E = Q R. The shapes of Q and R choose between the economy and the full factorization. */
int sl_qr(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_stored a = sl_load(&w, call->in, SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    const sl_stored weights = sl_vector(&w, sl_min(a.rows, a.columns));
    const sl_stored work = sl_vector(&w, 4 * sl_max(a.rows, a.columns)), reals = sl_reals(&w, 2 * a.columns);
    void *pivots = sl_integers(&w, a.columns);
    int info = 0;
    if (!call->pivoting) {
        SL_LAPACK(&w, geqrf)(&a.rows, &a.columns, SL_MATRIX(a), weights.data, SL_MATRIX(work), &info);
    } else if (w.is_complex) {
        SL_COMPLEX(&w, geqp3)(&a.rows, &a.columns, SL_MATRIX(a), pivots, weights.data, SL_MATRIX(work),
                              reals.data, &info);
    } else {
        SL_REAL(&w, geqp3)(&a.rows, &a.columns, SL_MATRIX(a), pivots, weights.data, SL_MATRIX(work), &info);
    }
    sl_store_bands(sl_part(a, 0, 0, call->out[1].rows, a.columns), &call->out[1], SL_UPPER);

    const sl_stored q = sl_new(&w, a.rows, call->out[0].columns, w.is_complex);
    sl_copy_into(q, a);
    (w.is_complex ? SL_COMPLEX(&w, ungqr) : SL_REAL(&w, orgqr))(&q.rows, &q.columns, &weights.rows, SL_MATRIX(q),
                                                                weights.data, SL_MATRIX(work), &info);
    sl_store(q, &call->out[0], SL_PLAIN);
    sl_fill(&call->out[2], 0);
    for (int j = 0; j < a.columns; j++) {
        sl_put(&call->out[2], (call->pivoting ? sl_integer(pivots, j) - 1 : j) + j * a.columns, 1, 0);
    }
    return sl_finish(&w, SL_OK);
}

/* A = Q H Q' */
int sl_hessenberg(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    sl_stored a = sl_load(&w, call->in, SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    const sl_stored weights = sl_vector(&w, a.rows), work = sl_vector(&w, 4 * a.rows);
    int info = 0;
    SL_LAPACK(&w, gehrd)(&a.rows, SL_INT(1), &a.rows, SL_MATRIX(a), weights.data, SL_MATRIX(work), &info);
    sl_store_bands(a, &call->out[0], (sl_bands){1, SL_ALL});
    (w.is_complex ? SL_COMPLEX(&w, unghr) : SL_REAL(&w, orghr))(&a.rows, SL_INT(1), &a.rows, SL_MATRIX(a),
                                                                weights.data, SL_MATRIX(work), &info);
    a.exponent = 0;
    sl_store(a, &call->out[1], SL_PLAIN);
    return sl_finish(&w, SL_OK);
}
