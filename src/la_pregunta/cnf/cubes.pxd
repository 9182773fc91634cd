cimport cython

from la_pregunta.native.memory cimport Done

cdef extern from *:
    """
    #define LP_POSITIVE_BITS 0x5555555555555555ULL
    """
    const unsigned long long POSITIVE_BITS "LP_POSITIVE_BITS"


@cython.final
cdef class Cubes:
    cdef unsigned long long *data
    cdef int capacity
    cdef readonly int count
    cdef readonly int input_count
    cdef readonly int output_count
    cdef int input_words
    cdef int width
    cdef void shape(self, int input_count, int output_count) noexcept
    cpdef Cubes like(self)
    cdef Cubes for_one_output(self)
    cdef Done enlarge(self, int count) except -1
    cdef unsigned long long *push_blank(self) except NULL
    cdef unsigned long long *push(self, unsigned long long *cube) except NULL
    cdef void remove(self, int index) noexcept
    cdef int size_of(self, unsigned long long *cube) noexcept

    cdef inline unsigned long long *at(self, int index) noexcept:
        return self.data + <Py_ssize_t> index * self.width

    cdef inline Done reserve(self, int count) except -1:
        if count > self.capacity:
            self.enlarge(count)

    cdef inline bint serves(self, unsigned long long *cube, int output) noexcept:
        return not cube[self.input_words + (output >> 6)] >> (output & 63) & 1


cdef inline bint has_bit(unsigned long long *cube, int bit) noexcept:
    return cube[bit >> 6] >> (bit & 63) & 1


cdef inline void flip_bit(unsigned long long *cube, int bit) noexcept:
    cube[bit >> 6] ^= 1ULL << (bit & 63)


# A word has at most one bit of each pair, so this is quicker than a portable count of its bits.
cdef inline int count_literals(unsigned long long word) noexcept:
    word = (word | word >> 1) & POSITIVE_BITS
    word = (word + (word >> 2)) & 0x3333333333333333ULL
    return ((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL >> 56


cdef inline bint contains(unsigned long long *outer, unsigned long long *inner, int words) noexcept:
    cdef int word
    for word in range(words):
        if outer[word] & ~inner[word]:
            return False
    return True


cdef inline bint clash(unsigned long long *first, unsigned long long *second, int words) noexcept:
    cdef int word
    cdef unsigned long long both
    for word in range(words):
        both = first[word] | second[word]
        if both & both >> 1 & POSITIVE_BITS:
            return True
    return False
