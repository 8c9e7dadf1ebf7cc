/* A stream that writes to memory, and knows when it could not.
 *
 * It stands in for open_memstream, which in glibc drops what does not fit and reports no error, and
 * can leave no text at all after an fclose that succeeds.
 */
#ifndef LKPT_SUPPORT_MEMORY_STREAM_H
#define LKPT_SUPPORT_MEMORY_STREAM_H

#include <stdio.h>

/* NULL if memory runs out. Otherwise *text is a string of *length bytes, brought up to date by
 * fflush and fclose, which the caller frees after fclose. Once anything is lost, fclose fails.
 * After `rewind`, which forgets a loss, the text lasts until a write replaces it. */
FILE *memory_stream_open(char **text, size_t *length);

#endif
