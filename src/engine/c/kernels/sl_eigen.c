/* Eigenvalues, the Schur form, and what is built on it. */
#include "sl_lapack.h"

/* The residual that eigenvectors may have, in units of N eps |A|. */
#define RESIDUAL_LIMIT 10

/* Eigenvalues as LAPACK gives them: all in `first` for a complex matrix, and part by part for a real one. */
typedef struct {
    sl_stored first, imaginary;
} spectrum;

/* Vectors that were not asked for have no columns. */
typedef struct {
    bool converged;
    sl_stored values, right, left;
} eigensystem;

static spectrum new_spectrum(sl_workspace *w, int order)
{
    const sl_stored first = sl_vector(w, order);
    return (spectrum){first, sl_reals(w, order)};
}

static double complex value_at(spectrum s, int i)
{
    const double complex first = sl_at(s.first, i, 0);
    return s.first.is_complex ? first : sl_complex(creal(first), creal(sl_at(s.imaginary, i, 0)));
}

static sl_stored values_of(spectrum s, int exponent)
{
    sl_stored values = sl_new(s.first.w, s.first.rows, 1, true);
    for (int i = 0; i < values.rows; i++) sl_set(values, i, 0, value_at(s, i));
    values.exponent = exponent;
    return values;
}

/* Complex unit columns. For a real matrix, LAPACK packs a conjugate pair as its real and imaginary part. */
static sl_stored vectors_of(spectrum s, sl_stored packed)
{
    const sl_stored vectors = sl_new(packed.w, packed.rows, packed.columns, true);
    sl_copy_into(vectors, packed);
    for (int j = 0; !packed.is_complex && j + 1 < packed.columns; j++) {
        if (cimag(value_at(s, j)) == 0) continue;
        for (int i = 0; i < packed.rows; i++) {
            sl_set(vectors, i, j, sl_complex(creal(sl_at(packed, i, j)), creal(sl_at(packed, i, j + 1))));
            sl_set(vectors, i, j + 1, conj(sl_at(vectors, i, j)));
        }
        j++;
    }
    for (int j = 0; j < vectors.columns; j++) {
        const double length = sl_column_length(vectors, j);
        if (length > 0) sl_scale(sl_part(vectors, 0, j, vectors.rows, 1), 1 / length);
    }
    return vectors;
}

static sl_stored room_for_vectors(sl_stored a, bool wanted)
{
    return sl_new(a.w, a.rows, wanted ? a.rows : 0, a.is_complex);
}

static const char *job(sl_stored vectors)
{
    return vectors.columns > 0 ? "V" : "N";
}

static eigensystem hermitian_system(sl_stored a, bool with_vectors)
{
    sl_stored values = sl_reals(a.w, a.rows);
    int info = 0;
    if (a.is_complex) {
        const sl_stored reals = sl_reals(a.w, 3 * a.rows);
        SL_COMPLEX(a.w, heev)(with_vectors ? "V" : "N", "U", &a.rows, SL_MATRIX(a), values.data,
                              SL_WORK(a.w, 4 * a.rows), reals.data, &info, 1, 1);
    } else {
        SL_REAL(a.w, syev)(with_vectors ? "V" : "N", "U", &a.rows, SL_MATRIX(a), values.data,
                           SL_WORK(a.w, 4 * a.rows), &info, 1, 1);
    }
    values.exponent = a.exponent;
    a.exponent = 0; /* It now holds vectors, which do not scale. */
    return (eigensystem){info == 0, values, a, a};
}

static eigensystem general_system(sl_stored a, const char *balance, bool wants_right, bool wants_left)
{
    sl_workspace *w = a.w;
    const int order = a.rows;
    const spectrum s = new_spectrum(w, order);
    const sl_stored right = room_for_vectors(a, wants_right), left = room_for_vectors(a, wants_left);
    const sl_stored work = sl_vector(w, 8 * order);
    void *scales = sl_reals(w, order).data, *norm = sl_reals(w, 1).data, *more = sl_reals(w, 2 * order).data;
    void *unused[2] = {sl_reals(w, order).data, sl_reals(w, order).data};
    int low = 0, high = 0, info = 0;
    if (w->is_complex) {
        SL_COMPLEX(w, geevx)(balance, job(left), job(right), "N", &order, SL_MATRIX(a), s.first.data,
                             SL_MATRIX(left), SL_MATRIX(right), &low, &high, scales, norm, unused[0], unused[1],
                             SL_MATRIX(work), more, &info, 1, 1, 1, 1);
    } else {
        SL_REAL(w, geevx)(balance, job(left), job(right), "N", &order, SL_MATRIX(a), s.first.data,
                          s.imaginary.data, SL_MATRIX(left), SL_MATRIX(right), &low, &high, scales, norm,
                          unused[0], unused[1], SL_MATRIX(work), more, &info, 1, 1, 1, 1);
    }
    return (eigensystem){info == 0, values_of(s, a.exponent), vectors_of(s, right), vectors_of(s, left)};
}

/* Whether A V = V diag(values), or for left vectors the adjoint of that. */
static bool vectors_fit(sl_stored a, sl_stored values, sl_stored vectors, bool left)
{
    const double limit = RESIDUAL_LIMIT * a.rows * a.w->epsilon * sl_one_norm(a);
    for (int j = 0; j < vectors.columns; j++) {
        const double complex value = left ? conj(sl_at(values, j, 0)) : sl_at(values, j, 0);
        for (int i = 0; i < a.rows; i++) {
            double complex residual = -value * sl_at(vectors, i, j);
            for (int k = 0; k < a.rows; k++) {
                residual += (left ? conj(sl_at(a, k, i)) : sl_at(a, i, k)) * sl_at(vectors, k, j);
            }
            if (!(cabs(residual) <= limit)) return false;
        }
    }
    return true;
}

/* Balancing saves the values of a badly scaled matrix, but can ruin the vectors of a nearly triangular one. */
static eigensystem balanced_system(sl_stored a, bool right, bool left)
{
    const size_t used = a.w->used;
    const eigensystem e = general_system(sl_copy(a), "B", right, left);
    if (e.converged && vectors_fit(a, e.values, e.right, false) && vectors_fit(a, e.values, e.left, true)) return e;
    a.w->used = used;
    return general_system(a, "P", right, left);
}

int sl_eigenvalues(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_stored a = sl_load(&w, call->in, SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    const sl_matrix *conditions = &call->out[3];
    const bool right = call->out[1].re || conditions->re, left = call->out[2].re || conditions->re;
    const eigensystem e = sl_asymmetry(a) == 0 ? hermitian_system(a, right || left) : balanced_system(a, right, left);
    if (!e.converged) return sl_fail(&w, SL_NOT_CONVERGED);
    sl_store_values(e.values, &call->out[0]);
    sl_store(e.right, &call->out[1], SL_PLAIN);
    sl_store(e.left, &call->out[2], SL_PLAIN);
    for (int j = 0; j < sl_size(conditions); j++) {
        double complex overlap = 0;
        for (int i = 0; i < a.rows; i++) overlap += conj(sl_at(e.left, i, j)) * sl_at(e.right, i, j);
        sl_put(conditions, j, overlap == 0 ? INFINITY : fmax(1, 1 / cabs(overlap)), 0);
    }
    return sl_finish(&w, SL_OK);
}

/* beta A v = alpha B v */
int sl_generalized_eigenvalues(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_stored a = sl_load(&w, &call->in[0], SL_PLAIN), b = sl_load(&w, &call->in[1], SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    const int order = a.rows;
    const double alpha_noise = order * w.epsilon * sl_one_norm(a), beta_noise = order * w.epsilon * sl_one_norm(b);
    const spectrum s = new_spectrum(&w, order);
    const sl_stored right = room_for_vectors(a, call->out[2].re), left = room_for_vectors(a, call->out[3].re);
    const sl_stored work = sl_vector(&w, 8 * order);
    sl_stored beta = sl_vector(&w, order);
    int info = 0;
    if (w.is_complex) {
        SL_COMPLEX(&w, ggev)(job(left), job(right), &order, SL_MATRIX(a), SL_MATRIX(b), s.first.data, beta.data,
                             SL_MATRIX(left), SL_MATRIX(right), SL_MATRIX(work), sl_reals(&w, 8 * order).data,
                             &info, 1, 1);
    } else {
        SL_REAL(&w, ggev)(job(left), job(right), &order, SL_MATRIX(a), SL_MATRIX(b), s.first.data,
                          s.imaginary.data, beta.data, SL_MATRIX(left), SL_MATRIX(right), SL_MATRIX(work), &info, 1, 1);
    }
    if (info != 0) return sl_fail(&w, SL_NOT_CONVERGED);
    beta.exponent = b.exponent;
    sl_store(values_of(s, a.exponent), &call->out[0], SL_PLAIN);
    sl_store(beta, &call->out[1], SL_PLAIN);
    sl_store(vectors_of(s, right), &call->out[2], SL_PLAIN);
    sl_store(vectors_of(s, left), &call->out[3], SL_PLAIN);
    for (int i = 0; i < order; i++) {
        if (cabs(value_at(s, i)) <= alpha_noise && cabs(sl_at(beta, i, 0)) <= beta_noise) return SL_ILL_CONDITIONED;
    }
    return sl_finish(&w, SL_OK);
}

typedef struct {
    bool converged;
    sl_stored z;
    spectrum s;
} schur_form;

/* Overwrites `a` with its Schur form. */
static schur_form schur_form_of(sl_stored a)
{
    sl_workspace *w = a.w;
    const sl_stored z = room_for_vectors(a, true), work = sl_vector(w, 4 * a.rows);
    const spectrum s = new_spectrum(w, a.rows);
    int sorted = 0, info = 0;
    if (w->is_complex) {
        SL_COMPLEX(w, gees)("V", "N", NULL, &a.rows, SL_MATRIX(a), &sorted, s.first.data, SL_MATRIX(z),
                            SL_MATRIX(work), sl_reals(w, a.rows).data, NULL, &info, 1, 1);
    } else {
        SL_REAL(w, gees)("V", "N", NULL, &a.rows, SL_MATRIX(a), &sorted, s.first.data, s.imaginary.data,
                         SL_MATRIX(z), SL_MATRIX(work), NULL, &info, 1, 1);
    }
    /* The complex iteration takes the phase of each subdiagonal element, and can get a subnormal one wrong. */
    for (int j = 0; j < z.columns; j++) {
        if (!(fabs(sl_column_length(z, j) - 1) <= 100 * z.rows * w->epsilon)) info = 1;
    }
    return (schur_form){info == 0, z, s};
}

/* Fails where two eigenvalues that must change places are too close to tell apart. */
static bool reorder(sl_stored t, schur_form form)
{
    sl_workspace *w = t.w;
    void *chosen = sl_integers(w, t.rows), *unused = sl_reals(w, 1).data;
    for (int i = 0; i < t.rows; i++) {
        const double complex x = value_at(form.s, i);
        sl_set_integer(chosen, i, w->call->order == SL_LEFT_HALF_PLANE ? creal(x) < 0 : ldexp(cabs(x), t.exponent) < 1);
    }
    int count = 0, info = 0;
    if (w->is_complex) {
        SL_COMPLEX(w, trsen)("N", "V", chosen, &t.rows, SL_MATRIX(t), SL_MATRIX(form.z), form.s.first.data, &count,
                             unused, unused, SL_WORK(w, t.rows), &info, 1, 1);
    } else {
        SL_REAL(w, trsen)("N", "V", chosen, &t.rows, SL_MATRIX(t), SL_MATRIX(form.z), form.s.first.data,
                          form.s.imaginary.data, &count, unused, unused, SL_WORK(w, t.rows), SL_INT(0), SL_INT(1),
                          &info, 1, 1);
    }
    return info == 0;
}

/* A = Z T Z' */
int sl_schur(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    const sl_stored t = sl_load(&w, call->in, SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    const schur_form form = schur_form_of(t);
    if (!form.converged || (call->order != SL_NONE && !reorder(t, form))) return sl_fail(&w, SL_NOT_CONVERGED);
    sl_store(t, &call->out[0], SL_PLAIN);
    sl_store(form.z, &call->out[1], SL_PLAIN);
    sl_store(values_of(form.s, t.exponent), &call->out[2], SL_PLAIN);
    return sl_finish(&w, SL_OK);
}

/* A X + sign X B = C, by the method of Bartels and Stewart. */
int sl_sylvester(const sl_call *call)
{
    sl_workspace w = sl_workspace_for(call);
    sl_stored a = sl_load(&w, &call->in[0], call->form_a), b = sl_load(&w, &call->in[1], call->form_b);
    const sl_stored c = sl_load(&w, &call->in[2], SL_PLAIN);
    if (w.read_non_finite) return sl_fail(&w, SL_NOT_FINITE);
    const bool a_is_larger = a.exponent + log2(sl_one_norm(a)) > b.exponent + log2(sl_one_norm(b));
    const int exponent = a_is_larger ? a.exponent : b.exponent;
    sl_rescale(&a, exponent);
    sl_rescale(&b, exponent);
    const double margin = (a.rows + b.rows) * w.epsilon * (sl_one_norm(a) + sl_one_norm(b));

    const schur_form left = schur_form_of(a), right = schur_form_of(b);
    if (!left.converged || !right.converged) return sl_fail(&w, SL_NOT_CONVERGED);
    double gap = INFINITY;
    for (int i = 0; i < a.rows; i++) {
        for (int j = 0; j < b.rows; j++) gap = fmin(gap, cabs(value_at(left.s, i) + call->sign * value_at(right.s, j)));
    }
    if (gap == 0) return sl_fail(&w, SL_SINGULAR);

    const sl_stored y = sl_multiply(sl_multiply(left.z, c, "CN"), right.z, "NN"), shrunk = sl_reals(&w, 1);
    int perturbed = 0;
    SL_LAPACK(&w, trsyl)("N", "N", &call->sign, &a.rows, &b.rows, SL_MATRIX(a), SL_MATRIX(b), SL_MATRIX(y),
                         shrunk.data, &perturbed, 1, 1);
    if (sl_at(shrunk, 0, 0) != 1) return sl_fail(&w, SL_OVERFLOW);
    sl_stored x = sl_multiply(sl_multiply(left.z, y, "NN"), right.z, "NC");
    x.exponent -= exponent;
    sl_store(x, call->out, SL_PLAIN);
    /* Rounding moves eigenvalues, so a shared one may show only as a solution that is far too large. */
    const bool doubtful = perturbed || gap < margin || sl_one_norm(x) * margin > sl_one_norm(c);
    return sl_finish(&w, doubtful ? SL_ILL_CONDITIONED : SL_OK);
}
