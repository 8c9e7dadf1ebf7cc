/* What liblkpt exports for the command and its modules alone, which are built and shipped with it.
 * Such a symbol has a prefix, so that no function of an embedding program can take its place. Any
 * release may change it.
 */
#ifndef LKPT_FRONTEND_PRIVATE_H
#define LKPT_FRONTEND_PRIVATE_H

#include <lkpt/rational.h>

/* Follows the parameters in a function's declaration. */
#define PRIVATE_EXPORT(name) __asm__("lkpt_private_" #name) LKPT_API

#endif
