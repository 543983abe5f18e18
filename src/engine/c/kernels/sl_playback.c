#include "sl_kernels.h"

/* Fills the output from a table, starting at a position. Both have a sample to a column. */
int sl_playback(const sl_call *call)
{
    const sl_matrix *table = &call->in[1], *out = call->out;
    for (int j = 0; j < out->columns; j++) {
        double position = sl_re(call->in, 0) + j;
        if (call->after_end == SL_REPEAT) position = fmod(position, table->columns);
        if (call->after_end == SL_HOLD) position = fmin(position, table->columns - 1);
        for (int i = 0; i < out->rows; i++) {
            if (position < table->columns) {
                const int index = i + (int)position * table->rows;
                sl_put(out, i + j * out->rows, sl_re(table, index), sl_im(table, index));
            } else {
                sl_put(out, i + j * out->rows, 0, 0);
            }
        }
    }
    return SL_OK;
}
