#include "support/message.h"

#include <stdarg.h>
#include <stdio.h>

bool message_set(message *m, const char *format, ...) {
    message next;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(next.text, sizeof next.text, format, arguments);
    va_end(arguments);
    *m = next;
    return false;
}
