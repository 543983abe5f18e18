/* The norms that need no LAPACK. */
#include "sl_kernels.h"

/* The largest sum of magnitudes along some lines of elements. */
static double largest_sum(const sl_matrix *a, int lines, int line_stride, int length, int stride)
{
    double largest = 0;
    for (int line = 0; line < lines; line++) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            const int index = line * line_stride + k * stride;
            sum += hypot(sl_re(a, index), sl_im(a, index));
        }
        largest = sl_larger(largest, sum);
    }
    return largest;
}

/* Scaled, so that nothing overflows unless the result does. */
static double root_of_squares(const sl_matrix *a, double largest)
{
    const double factor = largest > 1e100 ? 0x1p-600 : largest < 1e-100 ? 0x1p600 : 1;
    double sum = 0;
    for (int i = 0; i < sl_size(a); i++) {
        const double re = sl_re(a, i) * factor, im = sl_im(a, i) * factor;
        sum += re * re + im * im;
    }
    return sqrt(sum) / factor;
}

/* A row or a column gets the vector norm. */
int sl_norm(const sl_call *call)
{
    const sl_matrix *a = call->in;
    const int rows = a->rows == 1 ? a->columns : a->rows, columns = sl_size(a) / rows;
    double norm = sl_largest(a);
    if (isfinite(norm)) {
        if (call->norm == SL_NORM_1) norm = largest_sum(a, columns, rows, rows, 1);
        if (call->norm == SL_NORM_INF) norm = largest_sum(a, rows, 1, columns, rows);
        if (call->norm == SL_NORM_FROBENIUS) norm = root_of_squares(a, norm);
    }
    sl_fill(call->out, norm);
    return sl_is_finite(call->out) ? SL_OK : sl_is_finite(a) ? SL_OVERFLOW : SL_NOT_FINITE;
}
