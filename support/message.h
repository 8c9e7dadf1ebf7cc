/* The cause of a failure, as text for a person. It needs no allocation, so it can always be given.
 */
#ifndef LKPT_SUPPORT_MESSAGE_H
#define LKPT_SUPPORT_MESSAGE_H

#include <lkpt/plugin.h>

typedef struct {
    char text[2048];
} message;

/* Sets the text, cut short if need be, and returns false for the caller to pass on. The old text
 * may be among the arguments. */
bool message_set(message *m, const char *format, ...) LKPT_PRINTF(2, 3);

static inline bool message_no_memory(message *m) {
    message_set(m, "out of memory");
    return false;
}

#endif
