# The settings of glibc's malloc. With another allocator they do nothing.
cdef extern from * nogil:
    """
    #ifdef __GLIBC__
    #include <malloc.h>
    #define lp_map_blocks_from(size) mallopt(M_MMAP_THRESHOLD, size)
    #define lp_keep_free_heap(size) mallopt(M_TRIM_THRESHOLD, size)
    #else
    #define lp_map_blocks_from(size)
    #define lp_keep_free_heap(size)
    #endif
    """
    void map_blocks_from "lp_map_blocks_from" (int size)
    void keep_free_heap "lp_keep_free_heap" (int size)
