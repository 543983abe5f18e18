/* What the kernels that call LAPACK share: its routines, and matrices in the form that it takes. */
#ifndef SL_LAPACK_H
#define SL_LAPACK_H

#include <complex.h>

#include "sl_kernels.h"

/*
 * The Fortran interface, with 32-bit integers. Every argument goes by address, and the length of each letter
 * follows at the end. A real routine and its complex twin are declared together where their arguments are alike.
 */
#define P const void *
#define P4 P, P, P, P
#define P8 P4, P4
#define L size_t
#define REAL(name, ...) void s##name##_(__VA_ARGS__), d##name##_(__VA_ARGS__)
#define COMPLEX(name, ...) void c##name##_(__VA_ARGS__), z##name##_(__VA_ARGS__)
#define BOTH(name, ...) REAL(name, __VA_ARGS__); COMPLEX(name, __VA_ARGS__)
BOTH(bdsqr, P8, P4, P, P, P, L);
BOTH(gbcon, P8, P4, L);
BOTH(gbrfs, P8, P8, P, P, P, L);
BOTH(gbtrf, P8);
BOTH(gbtrs, P8, P, P, P, L);
BOTH(gecon, P8, P, L);
BOTH(gees, P8, P4, P, P, P, L, L);
BOTH(gehrd, P8, P);
BOTH(gemm, P8, P4, P, L, L);
BOTH(geqrf, P8);
BOTH(gerfs, P8, P8, P, L);
BOTH(getrf, P4, P, P);
BOTH(getrs, P8, P, L);
BOTH(ggev, P8, P8, P, L, L);
BOTH(gglse, P8, P4, P);
BOTH(pocon, P8, P, L);
BOTH(potrf, P4, P, L);
BOTH(trcon, P8, P, P, L, L, L);
BOTH(trrfs, P8, P8, L, L, L);
BOTH(trsyl, P8, P4, P, L, L);
BOTH(trtrs, P8, P, P, L, L, L);
REAL(geevx, P8, P8, P4, P, P, P, L, L, L, L);
COMPLEX(geevx, P8, P8, P4, P, P, L, L, L, L);
REAL(geqp3, P8, P);
COMPLEX(geqp3, P8, P, P);
REAL(gesvd, P8, P4, P, P, L, L);
COMPLEX(gesvd, P8, P4, P, P, P, L, L);
REAL(orghr, P8, P);
COMPLEX(unghr, P8, P);
REAL(orgqr, P8, P);
COMPLEX(ungqr, P8, P);
REAL(syev, P8, P, L, L);
COMPLEX(heev, P8, P, P, L, L);
REAL(trsen, P8, P8, P, P, L, L);
COMPLEX(trsen, P8, P4, P, P, P, L, L);
#undef P
#undef P4
#undef P8
#undef L
#undef REAL
#undef COMPLEX
#undef BOTH

/* A routine in the workspace's number type, and its arguments. */
#define SL_REAL(w, name) ((w)->precision == SL_SINGLE ? s##name##_ : d##name##_)
#define SL_COMPLEX(w, name) ((w)->precision == SL_SINGLE ? c##name##_ : z##name##_)
#define SL_LAPACK(w, name) ((w)->is_complex ? SL_COMPLEX(w, name) : SL_REAL(w, name))
#define SL_INT(value) (&(int){value})
#define SL_MATRIX(a) (a).data, SL_INT((a).extent)
#define SL_WORK(w, length) sl_vector(w, length).data, SL_INT(length)

/* One call's number type, and what is left of its memory. */
typedef struct {
    const sl_call *call;
    sl_precision precision;
    bool is_complex;
    double epsilon;
    size_t used;
    bool read_non_finite, wrote_non_finite;
} sl_workspace;

/* A matrix in that memory. It stands for its numbers times 2^exponent. */
typedef struct {
    sl_workspace *w;
    void *data;
    int rows, columns;
    int extent; /* The leading dimension */
    bool is_complex;
    int exponent;
} sl_stored;

/* How many diagonals below and above the main one count. The rest of a matrix is taken as 0. */
typedef struct {
    int lower, upper;
} sl_bands;

#define SL_FULL ((sl_bands){SL_ALL, SL_ALL})
#define SL_UPPER ((sl_bands){0, SL_ALL})
#define SL_LOWER ((sl_bands){SL_ALL, 0})

typedef union {
    float narrow[2];
    double wide[2];
} sl_scalar;

static inline int sl_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int sl_max(int a, int b)
{
    return a > b ? a : b;
}

/* It is single if any input is, and likewise complex. */
sl_workspace sl_workspace_for(const sl_call *call);

/* These start as zeros. */
sl_stored sl_new(sl_workspace *w, int rows, int columns, bool is_complex);
sl_stored sl_vector(sl_workspace *w, int length);
sl_stored sl_reals(sl_workspace *w, int length);
void *sl_integers(sl_workspace *w, int length);

int sl_integer(const void *integers, int index);
void sl_set_integer(void *integers, int index, int value);
sl_scalar sl_scalar_of(const sl_workspace *w, double value);
double complex sl_complex(double re, double im);
double complex sl_scaled(double complex x, int exponent);

double complex sl_at(sl_stored a, int row, int column);
void sl_set(sl_stored a, int row, int column, double complex value);
sl_stored sl_part(sl_stored a, int row, int column, int rows, int columns);
sl_stored sl_identity(sl_workspace *w, int order);
sl_stored sl_copy(sl_stored a);
void sl_copy_into(sl_stored target, sl_stored source);
void sl_scale(sl_stored a, double factor);
/* In `form`, N takes a factor as it is, and C takes its conjugate transpose. */
sl_stored sl_multiply(sl_stored a, sl_stored b, const char *form);
void sl_multiply_into(sl_stored product, sl_stored a, sl_stored b, const char *form);

/* These measure the stored numbers, without the exponent. */
double sl_one_norm(sl_stored a);
double sl_column_length(sl_stored a, int column);
double sl_asymmetry(sl_stored a);
bool sl_is_within(sl_stored a, sl_bands bands);

/* The same matrix, with another exponent. */
void sl_rescale(sl_stored *a, int exponent);
/* Scales a very large or very small matrix by an even power of two, and notes a NaN or Inf, on which LAPACK can hang. */
sl_stored sl_normalized(sl_stored a);
sl_stored sl_load_unscaled(sl_workspace *w, const sl_matrix *input, sl_orientation orientation, sl_bands bands);
sl_stored sl_load(sl_workspace *w, const sl_matrix *input, sl_orientation orientation);
void sl_store_bands(sl_stored a, const sl_matrix *output, sl_bands bands);
void sl_store(sl_stored a, const sl_matrix *output, sl_orientation orientation);
/* A column goes onto the diagonal, unless the output has just as many elements. */
void sl_store_values(sl_stored values, const sl_matrix *output);

/* The outcome of a call. sl_fail also sets every output to NaN. */
int sl_fail(const sl_workspace *w, int outcome);
int sl_finish(const sl_workspace *w, int outcome);
int sl_finish_with_condition(const sl_workspace *w, double rcond);

#endif
