/* How large the parts of an input may be. They keep a small file from costing much time or memory,
 * and docs/limits.md states each. */
#ifndef LKPT_FRONTEND_READERS_SIZES_H
#define LKPT_FRONTEND_READERS_SIZES_H

enum {
    MEBIBYTE = 1 << 20,

    /* A packed file may grow by any factor up to the first size, and by the second beyond it. */
    FREELY_UNPACKED_MIB = 16,
    MOST_UNPACKING_FACTOR = 500,
    MOST_XZ_MEMORY_MIB = 256,

    LONGEST_LINE_MIB = 256, /* where a reader has to hold one whole */
    LONGEST_TOKEN_MIB = 16,
    LONGEST_SPLIT_FILE_MIB = 1000,
    LONGEST_NUMBER = 6000000, /* characters; enough for any that the kernel holds */
    DEEPEST_NESTING = 4000000,
};

#endif
