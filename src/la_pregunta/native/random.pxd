# SplitMix64 (Steele, Lea and Flood): any seed is a good state, on every platform alike.

cdef inline unsigned long long random_word(unsigned long long *state) noexcept nogil:
    state[0] += 0x9E3779B97F4A7C15ULL
    cdef unsigned long long word = state[0]
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9ULL
    word = (word ^ (word >> 27)) * 0x94D049BB133111EBULL
    return word ^ (word >> 31)


cdef inline int random_below(unsigned long long *state, int bound) noexcept nogil:
    return <int> (((random_word(state) >> 32) * <unsigned long long> bound) >> 32)


cdef inline double random_fraction(unsigned long long *state) noexcept nogil:
    return <long long> (random_word(state) >> 11) * (1.0 / 9007199254740992.0)
