#include "sl_lapack.h"

#include <float.h>
#include <stdlib.h>

sl_workspace sl_workspace_for(const sl_call *call)
{
    sl_workspace w = {.call = call, .precision = SL_DOUBLE};
    for (int i = 0; i < SL_MOST_INPUTS; i++) {
        if (call->in[i].precision == SL_SINGLE) w.precision = SL_SINGLE;
        if (call->in[i].im) w.is_complex = true;
    }
    w.epsilon = w.precision == SL_SINGLE ? FLT_EPSILON : DBL_EPSILON;
    return w;
}

static void *take(sl_workspace *w, size_t bytes)
{
    const size_t length = (bytes + sizeof(double) - 1) / sizeof(double);
    /* The export sizes the memory for the longest path through each kernel. */
    if (length > w->call->memory_length - w->used) abort();
    w->used += length;
    return memset(w->call->memory + (w->used - length), 0, bytes);
}

static size_t element_bytes(const sl_workspace *w, bool is_complex)
{
    return (w->precision == SL_SINGLE ? sizeof(float) : sizeof(double)) * (is_complex ? 2 : 1);
}

sl_stored sl_new(sl_workspace *w, int rows, int columns, bool is_complex)
{
    void *data = take(w, (size_t)rows * (size_t)columns * element_bytes(w, is_complex));
    return (sl_stored){w, data, rows, columns, sl_max(rows, 1), is_complex, 0};
}

sl_stored sl_vector(sl_workspace *w, int length)
{
    return sl_new(w, length, 1, w->is_complex);
}

sl_stored sl_reals(sl_workspace *w, int length)
{
    return sl_new(w, length, 1, false);
}

void *sl_integers(sl_workspace *w, int length)
{
    return take(w, (size_t)length * sizeof(int));
}

int sl_integer(const void *integers, int index)
{
    int value;
    memcpy(&value, (const int *)integers + index, sizeof value);
    return value;
}

void sl_set_integer(void *integers, int index, int value)
{
    memcpy((int *)integers + index, &value, sizeof value);
}

sl_scalar sl_scalar_of(const sl_workspace *w, double value)
{
    return w->precision == SL_SINGLE ? (sl_scalar){.narrow = {(float)value, 0}} : (sl_scalar){.wide = {value, 0}};
}

/* re + im * I would turn an infinite part into NaN. */
double complex sl_complex(double re, double im)
{
    const double parts[2] = {re, im};
    double complex x;
    memcpy(&x, parts, sizeof x);
    return x;
}

double complex sl_scaled(double complex x, int exponent)
{
    return exponent == 0 ? x : sl_complex(ldexp(creal(x), exponent), ldexp(cimag(x), exponent));
}

static void *element(sl_stored a, int row, int column)
{
    return (char *)a.data + (size_t)(row + column * a.extent) * element_bytes(a.w, a.is_complex);
}

double complex sl_at(sl_stored a, int row, int column)
{
    const void *x = element(a, row, column);
    return sl_complex(sl_read(x, a.w->precision, 0), a.is_complex ? sl_read(x, a.w->precision, 1) : 0);
}

void sl_set(sl_stored a, int row, int column, double complex value)
{
    void *x = element(a, row, column);
    sl_write(x, a.w->precision, 0, creal(value));
    if (a.is_complex) sl_write(x, a.w->precision, 1, cimag(value));
}

sl_stored sl_part(sl_stored a, int row, int column, int rows, int columns)
{
    return (sl_stored){a.w, element(a, row, column), rows, columns, a.extent, a.is_complex, a.exponent};
}

sl_stored sl_identity(sl_workspace *w, int order)
{
    const sl_stored identity = sl_new(w, order, order, w->is_complex);
    for (int i = 0; i < order; i++) sl_set(identity, i, i, 1);
    return identity;
}

void sl_copy_into(sl_stored target, sl_stored source)
{
    for (int j = 0; j < sl_min(source.columns, target.columns); j++) {
        for (int i = 0; i < source.rows; i++) sl_set(target, i, j, sl_at(source, i, j));
    }
}

sl_stored sl_copy(sl_stored a)
{
    sl_stored copy = sl_new(a.w, a.rows, a.columns, a.is_complex);
    sl_copy_into(copy, a);
    copy.exponent = a.exponent;
    return copy;
}

void sl_scale(sl_stored a, double factor)
{
    for (int j = 0; j < a.columns; j++) {
        for (int i = 0; i < a.rows; i++) sl_set(a, i, j, sl_at(a, i, j) * factor);
    }
}

void sl_multiply_into(sl_stored product, sl_stored a, sl_stored b, const char *form)
{
    const sl_scalar one = sl_scalar_of(a.w, 1), zero = sl_scalar_of(a.w, 0);
    const int inner = form[0] == 'N' ? a.columns : a.rows;
    SL_LAPACK(a.w, gemm)(&form[0], &form[1], &product.rows, &product.columns, &inner, &one, SL_MATRIX(a),
                         SL_MATRIX(b), &zero, SL_MATRIX(product), 1, 1);
}

sl_stored sl_multiply(sl_stored a, sl_stored b, const char *form)
{
    const int rows = form[0] == 'N' ? a.rows : a.columns, columns = form[1] == 'N' ? b.columns : b.rows;
    sl_stored product = sl_new(a.w, rows, columns, a.is_complex);
    sl_multiply_into(product, a, b, form);
    product.exponent = a.exponent + b.exponent;
    return product;
}

double sl_one_norm(sl_stored a)
{
    double largest = 0;
    for (int j = 0; j < a.columns; j++) {
        double sum = 0;
        for (int i = 0; i < a.rows; i++) sum += cabs(sl_at(a, i, j));
        largest = sl_larger(largest, sum);
    }
    return largest;
}

double sl_column_length(sl_stored a, int column)
{
    double length = 0;
    for (int i = 0; i < a.rows; i++) length = hypot(length, cabs(sl_at(a, i, column)));
    return length;
}

double sl_asymmetry(sl_stored a)
{
    double largest = 0;
    for (int j = 0; j < a.columns; j++) {
        for (int i = 0; i <= j; i++) largest = sl_larger(largest, cabs(sl_at(a, i, j) - conj(sl_at(a, j, i))));
    }
    return largest;
}

static bool counts(sl_bands bands, int row, int column)
{
    return row - column <= bands.lower && column - row <= bands.upper;
}

bool sl_is_within(sl_stored a, sl_bands bands)
{
    for (int j = 0; j < a.columns; j++) {
        for (int i = 0; i < a.rows; i++) {
            if (!counts(bands, i, j) && sl_at(a, i, j) != 0) return false;
        }
    }
    return true;
}

void sl_rescale(sl_stored *a, int exponent)
{
    if (a->exponent == exponent) return;
    for (int j = 0; j < a->columns; j++) {
        for (int i = 0; i < a->rows; i++) sl_set(*a, i, j, sl_scaled(sl_at(*a, i, j), a->exponent - exponent));
    }
    a->exponent = exponent;
}

sl_stored sl_normalized(sl_stored a)
{
    /*
     * Binary exponents. Between `low` and `high`, products and quotients of elements are safe. A matrix comes down
     * to `high` only as far as leaves its smallest element above -limit, but always to `limit`.
     */
    const bool single = a.w->precision == SL_SINGLE;
    const double low = single ? -16 : -100, high = single ? 32 : 400, limit = single ? 110 : 1000;
    double largest = 0, smallest = INFINITY;
    for (int j = 0; j < a.columns; j++) {
        for (int i = 0; i < a.rows; i++) {
            const double complex x = sl_at(a, i, j);
            const double size = sl_larger(fabs(creal(x)), fabs(cimag(x)));
            largest = sl_larger(largest, size);
            if (size > 0 && size < smallest) smallest = size;
        }
    }
    if (!isfinite(largest)) {
        a.w->read_non_finite = true;
    } else if (largest > 0) {
        const double top = log2(largest);
        double shift = top < low ? top : 0;
        if (top > high) shift = fmax(fmax(0, top - limit), fmin(top - high, log2(smallest) + limit));
        sl_rescale(&a, a.exponent + 2 * (int)floor(shift / 2 + 0.5));
    }
    return a;
}

sl_stored sl_load_unscaled(sl_workspace *w, const sl_matrix *input, sl_orientation orientation, sl_bands bands)
{
    const int rows = input->rows, columns = input->columns;
    const bool plain = orientation == SL_PLAIN;
    const sl_stored a = sl_new(w, plain ? rows : columns, plain ? columns : rows, w->is_complex);
    for (int j = 0; j < columns; j++) {
        for (int i = 0; i < rows; i++) {
            if (!counts(bands, i, j)) continue;
            const double complex x = sl_complex(sl_re(input, i + j * rows), sl_im(input, i + j * rows));
            sl_set(a, plain ? i : j, plain ? j : i, orientation == SL_ADJOINT ? conj(x) : x);
        }
    }
    return a;
}

sl_stored sl_load(sl_workspace *w, const sl_matrix *input, sl_orientation orientation)
{
    return sl_normalized(sl_load_unscaled(w, input, orientation, SL_FULL));
}

static void put(sl_stored a, const sl_matrix *output, int index, double complex stored)
{
    const double complex x = sl_scaled(stored, a.exponent);
    sl_put(output, index, creal(x), cimag(x));
    if (!isfinite(sl_re(output, index)) || !isfinite(sl_im(output, index))) a.w->wrote_non_finite = true;
}

void sl_store_bands(sl_stored a, const sl_matrix *output, sl_bands bands)
{
    for (int j = 0; j < a.columns; j++) {
        for (int i = 0; i < a.rows; i++) put(a, output, i + j * a.rows, counts(bands, i, j) ? sl_at(a, i, j) : 0);
    }
}

void sl_store(sl_stored a, const sl_matrix *output, sl_orientation orientation)
{
    for (int j = 0; j < a.columns; j++) {
        for (int i = 0; i < a.rows; i++) {
            const int index = orientation == SL_PLAIN ? i + j * a.rows : j + i * a.columns;
            put(a, output, index, orientation == SL_ADJOINT ? conj(sl_at(a, i, j)) : sl_at(a, i, j));
        }
    }
}

void sl_store_values(sl_stored values, const sl_matrix *output)
{
    const int stride = sl_size(output) == values.rows ? 1 : output->rows + 1;
    sl_fill(output, 0);
    for (int i = 0; i < values.rows; i++) put(values, output, i * stride, sl_at(values, i, 0));
}

int sl_fail(const sl_workspace *w, int outcome)
{
    for (int i = 0; i < SL_MOST_OUTPUTS; i++) sl_fill(&w->call->out[i], NAN);
    return outcome;
}

/* A known cause goes before the overflow that it led to. */
int sl_finish(const sl_workspace *w, int outcome)
{
    return outcome == SL_OK && w->wrote_non_finite ? SL_OVERFLOW : outcome;
}

int sl_finish_with_condition(const sl_workspace *w, double rcond)
{
    return sl_finish(w, rcond >= w->epsilon ? SL_OK : SL_ILL_CONDITIONED);
}
