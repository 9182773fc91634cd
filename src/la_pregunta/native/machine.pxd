cdef extern from "machine.h" nogil:
    int count_bits "lp_count_bits" (unsigned long long word)
    int lowest_bit "lp_lowest_bit" (unsigned long long word)
    void prefetch "lp_prefetch" (const void *address)
    void prefer_huge_pages "lp_prefer_huge_pages" (void *block, size_t size)
    void forward_then_exit "lp_forward_then_exit" (int source, int target)
    int wait_until_overdue "lp_wait_until_overdue" (int signals, double limit, double grace)
    void write_then_exit "lp_write_then_exit" (int target, const char *text, int size, int status)
