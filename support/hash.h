/* uthash, set up to survive a lack of memory: an item that could not be added has a NULL `hh.tbl`.
 */
#ifndef LKPT_SUPPORT_HASH_H
#define LKPT_SUPPORT_HASH_H

#define HASH_NONFATAL_OOM 1
#include <uthash.h>

#endif
