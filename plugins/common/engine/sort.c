/* Sorting for the hot paths, where qsort is too slow. */
#include "state.h"

/* By insertion if few, else by bytes. */
const uint64_t *sort_keys(handle_vec *unsorted) {
    enum { FEW = 40 };
    const uint32_t count = unsorted->count;
    VEC_RESERVE(*unsorted, 2 * (size_t)count + 1);
    uint64_t *keys = unsorted->at;
    uint64_t *spare = keys + count;
    uint64_t varying = 0;
    for (uint32_t i = 1; i < count; i++) {
        const uint64_t key = keys[i];
        varying |= key ^ keys[0];
        uint32_t j = i;
        for (; count <= FEW && j > 0 && keys[j - 1] > key; j--) {
            keys[j] = keys[j - 1];
        }
        keys[j] = key;
    }
    for (unsigned shift = 32; count > FEW && shift < 64 && varying >> shift; shift += 8) {
        uint32_t starts[257] = {0};
        for (uint32_t i = 0; i < count; i++) {
            starts[(keys[i] >> shift & 255U) + 1]++;
        }
        for (unsigned digit = 1; digit < 256; digit++) {
            starts[digit] += starts[digit - 1];
        }
        for (uint32_t i = 0; i < count; i++) {
            spare[starts[keys[i] >> shift & 255U]++] = keys[i];
        }
        uint64_t *sorted = spare;
        spare = keys;
        keys = sorted;
    }
    return keys;
}
