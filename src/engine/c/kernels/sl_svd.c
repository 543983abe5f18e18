/* The singular value decomposition, and what is built on it. */
#include "sl_lapack.h"

typedef struct {
    bool converged;
    sl_stored values, u, v_adjoint;
} decomposition;

/* Overwrites `a`. The job is N for no vectors, S for the economy size and A for all. */
static decomposition decomposed(sl_stored a, char job)
{
    sl_workspace *w = a.w;
    const int order = sl_min(a.rows, a.columns), kept = job == 'N' ? 0 : order;
    decomposition d;
    d.values = sl_reals(w, order);
    d.values.exponent = a.exponent;
    d.u = sl_new(w, a.rows, job == 'A' ? a.rows : kept, w->is_complex);
    d.v_adjoint = sl_new(w, job == 'A' ? a.columns : kept, a.columns, w->is_complex);
    const sl_stored work = sl_vector(w, 8 * order + sl_max(a.rows, a.columns));
    int info = 0;
    if (w->is_complex) {
        SL_COMPLEX(w, gesvd)(&job, &job, &a.rows, &a.columns, SL_MATRIX(a), d.values.data, SL_MATRIX(d.u),
                             SL_MATRIX(d.v_adjoint), SL_MATRIX(work), sl_reals(w, 5 * order).data, &info, 1, 1);
    } else {
        SL_REAL(w, gesvd)(&job, &job, &a.rows, &a.columns, SL_MATRIX(a), d.values.data, SL_MATRIX(d.u),
                          SL_MATRIX(d.v_adjoint), SL_MATRIX(work), &info, 1, 1);
    }
    d.converged = info == 0;
    return d;
}

static double value(const decomposition *d, int index)
{
    return creal(sl_at(d->values, index, 0));
}

/* A = U diag(S) V'. The shapes of U and V choose between the economy and the full decomposition. */
int sl_svd(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_stored a = sl_load(&w, call->in, SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    const int widest = sl_max(call->out[1].columns, call->out[2].columns);
    const decomposition d = decomposed(a, widest == 0 ? 'N' : widest > sl_min(a.rows, a.columns) ? 'A' : 'S');
    if (!d.converged) return sl_fail(&w, SL_NOT_CONVERGED);
    sl_store_values(d.values, &call->out[0]);
    sl_store(d.u, &call->out[1], SL_PLAIN);
    sl_store(d.v_adjoint, &call->out[2], SL_ADJOINT);
    return sl_finish(&w, SL_OK);
}

int sl_spectral_norm(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_stored a = sl_load(&w, call->in, SL_PLAIN);
    if (w.read_non_finite) {
        sl_fill(call->out, sl_largest(call->in));
        return SL_NOT_FINITE;
    }
    const decomposition d = decomposed(a, 'N');
    if (!d.converged) return sl_fail(&w, SL_NOT_CONVERGED);
    sl_store(sl_part(d.values, 0, 0, 1, 1), call->out, SL_PLAIN);
    return sl_finish(&w, SL_OK);
}

static int count_above(const decomposition *d, double threshold)
{
    int count = 0;
    while (count < d->values.rows && value(d, count) > threshold) count++;
    return count;
}

/* Singular values at or below this are rounding noise. */
static double noise_level(const decomposition *d)
{
    return sl_max(d->u.rows, d->v_adjoint.columns) * d->u.w->epsilon * value(d, 0);
}

/* Keeps the first `rank` vectors, and divides those of U by their singular values. */
static void invert(decomposition *d, int rank)
{
    for (int j = 0; j < rank; j++) sl_scale(sl_part(d->u, 0, j, d->u.rows, 1), 1 / value(d, j));
    d->u.exponent = -d->values.exponent;
    d->u.columns = d->v_adjoint.rows = rank;
}

/* Singular values at or below the tolerance count as 0. */
int sl_pseudo_inverse(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_stored a = sl_load(&w, call->in, SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    decomposition d = decomposed(a, 'S');
    if (!d.converged) return sl_fail(&w, SL_NOT_CONVERGED);
    const int rank = count_above(&d, call->tolerance < 0 ? noise_level(&d) : ldexp(call->tolerance, -a.exponent));
    invert(&d, rank);
    sl_store(sl_multiply(d.v_adjoint, d.u, "CC"), call->out, SL_PLAIN);
    if (rank < d.values.rows) return sl_finish(&w, SL_RANK_DEFICIENT);
    return sl_finish(&w, count_above(&d, w.epsilon * value(&d, 0)) < rank ? SL_ILL_CONDITIONED : SL_OK);
}

/* The X of least norm among those with the least |A X - B|. The tolerance is relative to the largest singular value. */
int sl_least_squares(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_orientation orientation = call->from_right ? SL_TRANSPOSED : SL_PLAIN;
    const sl_stored a = sl_load(&w, &call->in[0], orientation), b = sl_load(&w, &call->in[1], orientation);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    decomposition d = decomposed(a, 'S');
    if (!d.converged) return sl_fail(&w, SL_NOT_CONVERGED);
    const int rank = count_above(&d, call->tolerance < 0 ? noise_level(&d) : call->tolerance * value(&d, 0));
    invert(&d, rank);
    sl_store(sl_multiply(d.v_adjoint, sl_multiply(d.u, b, "CN"), "CN"), &call->out[0], orientation);
    sl_fill(&call->out[1], rank);
    if (count_above(&d, noise_level(&d)) == d.values.rows) return sl_finish(&w, SL_OK);
    return sl_finish(&w, rank < d.values.rows ? SL_RANK_DEFICIENT : SL_ILL_CONDITIONED);
}

/*
 * LAPACK takes a real B. This fills the diagonals of two identities so that an upper B = first |B| second:
 * each element of the chain is its magnitude times one phase of each.
 */
static void take_out_phases(sl_stored chain, sl_stored first, sl_stored second)
{
    double complex phase = 1;
    for (int k = 0; k < chain.rows; k++) {
        const double complex x = sl_at(chain, k, 0);
        /* Scaled, since a subnormal magnitude has too few digits to divide by. */
        phase = (x == 0 ? 1 : sl_scaled(x, cabs(x) < 1 ? 500 : 0)) * conj(phase);
        phase /= cabs(phase);
        sl_set(k % 2 == 0 ? first : second, (k + 1) / 2, (k + 1) / 2, phase);
    }
}

/* B = Q diag(S) P', which gives S, U Q, (P' VT)' and Q' C. An input that is left out is the identity. */
int sl_bidiagonal_svd(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const int order = sl_size(&call->in[0]);
    /* The elements in the order d1, e1, d2 and so on: each shares a row or a column with the one before. */
    sl_stored chain = sl_vector(&w, 2 * order - 1);
    for (int k = 0; k < chain.rows; k++) {
        sl_set(chain, k, 0, sl_complex(sl_re(&call->in[k % 2], k / 2), sl_im(&call->in[k % 2], k / 2)));
    }
    chain = sl_normalized(chain);
    const sl_stored u = sl_load(&w, &call->in[2], SL_PLAIN), vt = sl_load(&w, &call->in[3], SL_PLAIN);
    const sl_stored c = sl_load(&w, &call->in[4], SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);

    const sl_stored q = sl_identity(&w, order), p_adjoint = sl_identity(&w, order), no_c = sl_vector(&w, 1);
    take_out_phases(chain, call->upper ? q : p_adjoint, call->upper ? p_adjoint : q);
    sl_stored d = sl_reals(&w, order), e = sl_reals(&w, order);
    for (int k = 0; k < chain.rows; k++) sl_set(k % 2 == 0 ? d : e, k / 2, 0, cabs(sl_at(chain, k, 0)));
    int info = 0;
    SL_LAPACK(&w, bdsqr)(call->upper ? "U" : "L", &order, &order, &order, SL_INT(0), d.data, e.data,
                         SL_MATRIX(p_adjoint), SL_MATRIX(q), SL_MATRIX(no_c), sl_reals(&w, 4 * order).data, &info, 1);
    if (info != 0) return sl_fail(&w, SL_NOT_CONVERGED);
    d.exponent = chain.exponent;
    sl_store(d, &call->out[0], SL_PLAIN);
    sl_store(u.rows > 0 ? sl_multiply(u, q, "NN") : q, &call->out[1], SL_PLAIN);
    sl_store(vt.rows > 0 ? sl_multiply(p_adjoint, vt, "NN") : p_adjoint, &call->out[2], SL_ADJOINT);
    if (c.rows > 0) sl_store(sl_multiply(q, c, "CN"), &call->out[3], SL_PLAIN);
    return sl_finish(&w, SL_OK);
}
