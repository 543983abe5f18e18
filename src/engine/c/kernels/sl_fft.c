/*
 * The discrete Fourier transform of any length, worked in double precision: by the defining sum if it is short,
 * by radix 2 if it is a power of two, and otherwise by Bluestein's convolution with a chirp.
 */
#include "sl_kernels.h"

#define LONGEST_DIRECT 15
#define HALF_PI 1.5707963267948966

/* The parts of the memory. Each holds complex numbers, as a real part and then an imaginary part. */
typedef struct {
    int size; /* Of the transform that is really done */
    double *roots, *signal;
    double *filter, *chirp; /* Only for the convolution */
} plan;

static plan plan_in(double *memory, int length)
{
    int size = length;
    if (length > LONGEST_DIRECT && (length & (length - 1)) != 0) {
        for (size = 1; size < 2 * length - 1;) size *= 2;
    }
    plan p = {size, memory, memory + 2 * size, NULL, NULL};
    if (size > length) {
        p.filter = memory + 4 * size;
        p.chirp = memory + 6 * size;
    }
    return p;
}

/* exp(-2 pi i turn / period), exact on the axes. */
static void set_root(double *root, double turn, double period)
{
    const int quarters = (int)round(4 * turn / period);
    const double angle = (4 * turn - quarters * period) / period * HALF_PI;
    const double cycle[4] = {cos(angle), -sin(angle), -cos(angle), sin(angle)};
    root[0] = cycle[quarters % 4];
    root[1] = cycle[(quarters + 1) % 4];
}

static void multiply(double *x, const double *factor)
{
    const double re = x[0] * factor[0] - x[1] * factor[1];
    x[1] = x[0] * factor[1] + x[1] * factor[0];
    x[0] = re;
}

static void swap(double *a, double *b)
{
    const double first = *a;
    *a = *b;
    *b = first;
}

static void direct(const plan *p, double *x)
{
    double source[2 * LONGEST_DIRECT];
    memcpy(source, x, 2 * (size_t)p->size * sizeof *x);
    for (int k = 0; k < p->size; k++) {
        x[2 * k] = source[0];
        x[2 * k + 1] = source[1];
        for (int n = 1; n < p->size; n++) {
            double term[2] = {source[2 * n], source[2 * n + 1]};
            multiply(term, p->roots + 2 * (k * n % p->size));
            x[2 * k] += term[0];
            x[2 * k + 1] += term[1];
        }
    }
}

static void radix2(const plan *p, double *x)
{
    for (int i = 1, reversed = 0; i < p->size; i++) {
        int bit = p->size / 2;
        for (; reversed & bit; bit /= 2) reversed ^= bit;
        reversed |= bit;
        if (i >= reversed) continue;
        swap(&x[2 * i], &x[2 * reversed]);
        swap(&x[2 * i + 1], &x[2 * reversed + 1]);
    }
    for (int half = 1; half < p->size; half *= 2) {
        for (int first = 0; first < p->size; first += 2 * half) {
            for (int k = 0; k < half; k++) {
                double *a = x + 2 * (first + k), *b = a + 2 * half;
                multiply(b, p->roots + k * (p->size / half));
                const double re = b[0], im = b[1];
                b[0] = a[0] - re;
                b[1] = a[1] - im;
                a[0] += re;
                a[1] += im;
            }
        }
    }
}

/* Swapping the real and imaginary parts before and after turns a transform into its inverse, here and below. */
static void bluestein(const plan *p, double *x, int length)
{
    for (int k = 0; k < length; k++) multiply(x + 2 * k, p->chirp + 2 * k);
    for (int i = 2 * length; i < 2 * p->size; i++) x[i] = 0;
    radix2(p, x);
    for (int k = 0; k < p->size; k++) {
        multiply(x + 2 * k, p->filter + 2 * k);
        swap(&x[2 * k], &x[2 * k + 1]);
    }
    radix2(p, x);
    for (int k = 0; k < length; k++) {
        swap(&x[2 * k], &x[2 * k + 1]);
        multiply(x + 2 * k, p->chirp + 2 * k);
    }
}

/* The memory starts as zeros. */
void sl_fft_plan(double *memory, int length)
{
    const plan p = plan_in(memory, length);
    for (int k = 0; k < p.size; k++) set_root(p.roots + 2 * k, k, p.size);
    if (!p.chirp) return;
    for (int k = 0; k < length; k++) {
        const int mirror = (p.size - k) % p.size;
        set_root(p.chirp + 2 * k, (double)((long long)k * k % (2 * length)), 2 * length);
        p.filter[2 * k] = p.filter[2 * mirror] = p.chirp[2 * k] / p.size;
        p.filter[2 * k + 1] = p.filter[2 * mirror + 1] = -p.chirp[2 * k + 1] / p.size;
    }
    radix2(&p, p.filter);
}

/* Transforms each run of `length` elements. The inverse scales by 1/length. */
int sl_fft(const sl_call *call)
{
    const int length = call->length, re = call->inverse, im = !call->inverse;
    const double divisor = call->inverse ? length : 1;
    const plan p = plan_in(call->memory, length);
    for (int first = 0; first < sl_size(call->in); first += length) {
        for (int k = 0; k < length; k++) {
            p.signal[2 * k + re] = sl_re(call->in, first + k);
            p.signal[2 * k + im] = sl_im(call->in, first + k);
        }
        if (p.chirp) bluestein(&p, p.signal, length);
        else if (length > LONGEST_DIRECT) radix2(&p, p.signal);
        else direct(&p, p.signal);
        for (int k = 0; k < length; k++) {
            sl_put(call->out, first + k, p.signal[2 * k + re] / divisor, p.signal[2 * k + im] / divisor);
        }
    }
    return SL_OK;
}
