/*
 * Stands in for the kernels. Each call is made, and held to the simulation's within rounding. The model then goes on
 * with the simulation's results, so that everything else can match to the bit.
 */
#ifndef BENCH_KERNELS_H
#define BENCH_KERNELS_H

#include "bench.h"
#include "bench_factors.h"

#define BENCH_NUDGES 6
#define BENCH_SENSITIVITY_MARGIN 30

/*
 * How each output is compared, as one letter: d directly; s as a set, in any order; p with the next output, as a
 * set of ratios; e as an estimate, within a factor of 10; and - not at all, since it is not unique, and `holds` judges it.
 */
typedef struct {
    const char *name;
    int (*run)(const sl_call *call);
    const char *comparisons;
    bool (*holds)(const sl_call *call, const sl_matrix *recorded);
} bench_kernel;

static size_t bench_next_result;

static inline double bench_gap(bench_number a, bench_number b)
{
    const bool a_finite = isfinite(creall(a)) && isfinite(cimagl(a)), b_finite = isfinite(creall(b)) && isfinite(cimagl(b));
    return a_finite && b_finite ? (double)cabsl(a - b) : a_finite == b_finite ? 0 : INFINITY;
}

/* The distance of a[0] / a[1] from b[0] / b[1] on the Riemann sphere, once both are scaled as b's largest are. */
static inline double bench_chord(const sl_matrix *a, int i, const sl_matrix *b, int j)
{
    const long double top = fmax(sl_largest(&b[0]), DBL_MIN), bottom = fmax(sl_largest(&b[1]), DBL_MIN);
    const bench_number p = bench_element(&a[0], i) / top, q = bench_element(&a[1], i) / bottom;
    const bench_number r = bench_element(&b[0], j) / top, s = bench_element(&b[1], j) / bottom;
    const double gap = bench_gap(p * s, q * r);
    return gap == 0 ? 0 : (double)(gap / (hypotl(cabsl(p), cabsl(q)) * hypotl(cabsl(r), cabsl(s))));
}

/* How far an element of `a` can be from its counterpart in `b`. */
static inline double bench_distance(const sl_matrix *a, const sl_matrix *b, char comparison)
{
    double largest = 0;
    for (int i = 0; comparison != '-' && i < sl_size(a); i++) {
        double gap = comparison == 'p' ? INFINITY : bench_gap(bench_element(a, i), bench_element(b, i));
        for (int j = 0; (comparison == 's' || comparison == 'p') && gap > 0 && j < sl_size(b); j++) {
            gap = fmin(gap, comparison == 'p' ? bench_chord(a, i, b, j) : bench_gap(bench_element(a, i), bench_element(b, j)));
        }
        if (comparison == 'e' && gap <= 0.9 * fmax(sl_re(a, i), sl_re(b, i))) gap = 0;
        largest = fmax(largest, gap);
    }
    return largest;
}

static inline double bench_finite_largest(const sl_matrix *a)
{
    double largest = 0;
    for (int i = 0; i < sl_size(a); i++) {
        const double size = fmax(fabs(sl_re(a, i)), fabs(sl_im(a, i)));
        if (isfinite(size)) largest = fmax(largest, size);
    }
    return largest;
}

/* Puts a matrix of the same kind in `*space`, and moves that on. */
static inline sl_matrix bench_placed(sl_matrix a, double **space)
{
    if (a.re) a.re = *space, *space += sl_size(&a);
    if (a.im) a.im = *space, *space += sl_size(&a);
    return a;
}

/* Odd trials move each number by rounding of its own, and even ones by rounding of the largest. */
static inline double bench_nudged(double x, double largest, double epsilon, int trial)
{
    static uint32_t seed = 1;
    seed = seed * 1664525u + 1013904223u;
    const double size = trial % 2 == 0 ? largest : x == 1 ? 0 : x;
    return x + 4 * epsilon * size * (seed / 2147483648.0 - 1);
}

/*
 * Calls the kernel on inputs that differ only by rounding, to see how far that moves each output.
 * It gives true if rounding alone can bring about the outcome `sought`.
 */
static inline bool bench_probe(const bench_kernel *kernel, const sl_call *call, int outcome, int sought, double moved[])
{
    static double operands[BENCH_MOST_OPERANDS];
    bool found = false;
    for (int trial = 0; trial < BENCH_NUDGES; trial++) {
        double *space = operands;
        sl_call nudged = *call;
        for (int n = 0; n < SL_MOST_OUTPUTS; n++) nudged.out[n] = bench_placed(call->out[n], &space);
        for (int n = 0; n < SL_MOST_INPUTS; n++) {
            const sl_matrix *a = &call->in[n];
            const double largest = bench_finite_largest(a), epsilon = bench_epsilon(call);
            nudged.in[n] = bench_placed(*a, &space);
            for (int i = 0; i < sl_size(a); i++) {
                const double re = bench_nudged(sl_re(a, i), largest, epsilon, trial);
                sl_put(&nudged.in[n], i, re, bench_nudged(sl_im(a, i), largest, epsilon, trial));
            }
        }
        const int other = kernel->run(&nudged);
        found = found || other == sought;
        for (int n = 0; other == outcome && kernel->comparisons[n]; n++) {
            moved[n] = fmax(moved[n], bench_distance(&nudged.out[n], &call->out[n], kernel->comparisons[n]));
        }
    }
    return found;
}

/* These outcomes say that the result may have no correct digits, and rounding decides between them. */
static inline bool bench_is_doubtful(int outcome)
{
    return outcome == SL_SINGULAR || outcome == SL_NOT_POSITIVE_DEFINITE || outcome == SL_ILL_CONDITIONED;
}

static inline void bench_judge(const bench_kernel *kernel, const sl_call *call, int outcome, int recorded_outcome,
                               const sl_matrix *recorded)
{
    double moved[SL_MOST_OUTPUTS] = {0};
    if (bench_is_doubtful(outcome) && bench_is_doubtful(recorded_outcome)) return;
    if (outcome != recorded_outcome) {
        if (bench_probe(kernel, call, outcome, recorded_outcome, moved)) return;
        bench_mismatch("%s gave status %d, and in the simulation %d", kernel->name, outcome, recorded_outcome);
        return;
    }
    bool probed = false;
    for (int n = 0; kernel->comparisons[n]; n++) {
        const char comparison = kernel->comparisons[n];
        const sl_matrix *ours = &call->out[n], *theirs = &recorded[n];
        const double distance = fmax(bench_distance(ours, theirs, comparison), bench_distance(theirs, ours, comparison));
        const double scale = comparison == 'p' || comparison == 'e' ? 1 : bench_finite_largest(theirs);
        const double rounding = (double)bench_rounding(call, scale);
        if (distance <= rounding) continue;
        if (!probed) bench_probe(kernel, call, outcome, outcome, moved);
        probed = true;
        if (distance <= rounding + BENCH_SENSITIVITY_MARGIN * moved[n] && isfinite(distance)) continue;
        bench_mismatch("output %d of %s is %g from the simulation's, where rounding explains %g", n + 1, kernel->name,
                       distance, rounding + BENCH_SENSITIVITY_MARGIN * moved[n]);
    }
    if (outcome == SL_OK && kernel->holds && !kernel->holds(call, recorded)) {
        bench_mismatch("the results of %s do not fit its input", kernel->name);
    }
}

/* Each call's record is its outcome, and then each part of each output. */
static inline int bench_call(bench_kernel kernel, const sl_call *call)
{
    const int outcome = kernel.run(call);
    size_t length = 1;
    for (int n = 0; n < SL_MOST_OUTPUTS; n++) length += (size_t)sl_size(&call->out[n]) * (call->out[n].im ? 2 : 1);
    if (bench_next_result + length > BENCH_KERNEL_RESULTS) {
        bench_mismatch("%s is called more often than in the simulation", kernel.name);
        return outcome;
    }
    double *record = (double *)bench_kernel_results + bench_next_result;
    bench_next_result += length;
    const int recorded_outcome = (int)*record++;
    sl_matrix recorded[SL_MOST_OUTPUTS];
    for (int n = 0; n < SL_MOST_OUTPUTS; n++) {
        recorded[n] = bench_placed(call->out[n], &record);
        recorded[n].precision = SL_DOUBLE;
    }
    bench_judge(&kernel, call, outcome, recorded_outcome, recorded);
    for (int n = 0; n < SL_MOST_OUTPUTS; n++) {
        for (int i = 0; i < sl_size(&recorded[n]); i++) sl_put(&call->out[n], i, sl_re(&recorded[n], i), sl_im(&recorded[n], i));
    }
    return recorded_outcome;
}

#endif
