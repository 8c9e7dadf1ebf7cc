/* A plugin's descriptor as data: checking it, reading the values of its options, and carrying it
 * out of a child process as text. */
#ifndef LKPT_FRONTEND_DESCRIPTOR_H
#define LKPT_FRONTEND_DESCRIPTOR_H

#include "support/line_buffer.h"
#include "support/message.h"

enum { TACTIC_MAX_PARAMETERS = 16 };

/* Whether the host can rely on its version, names, presets and signatures. */
bool descriptor_check(const lkpt_plugin *d, message *cause);

size_t descriptor_option_count(const lkpt_plugin *d);

/* Whether `text` is a value of the type. A Boolean reads as 0 or 1, and any text as 0. */
bool option_parse(lkpt_option_type type, const char *text, int64_t *number);
/* "true or false" and so on. */
const char *option_type_name(lkpt_option_type type);
/* What a single LKPT_LOGIC_ flag stands for; NULL for any other number. */
const char *logic_name(uint32_t flag);

/* A descriptor without its functions. */
typedef struct {
    lkpt_plugin descriptor;
    bool solves;
    lkpt_option *options;
    lkpt_tactic *tactics;
    line_buffer text; /* that the strings point into */
} descriptor_copy;

void descriptor_send(const lkpt_plugin *d, int fd);
/* Takes the lines of descriptor_send from copy->text. False if they are anything else. */
bool descriptor_receive(descriptor_copy *copy);
void descriptor_copy_free(descriptor_copy *copy);

#endif
