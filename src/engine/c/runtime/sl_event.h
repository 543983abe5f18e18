#ifndef SL_EVENT_H
#define SL_EVENT_H

#include <stdint.h>

/* Something that a model counts, such as one block's overflows. */
typedef struct {
    uint64_t count;
    uint64_t first_step; /* From 0. It means nothing while the count is 0. */
} sl_event;

#endif
