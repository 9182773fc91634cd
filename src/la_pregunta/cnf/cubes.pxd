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
    cdef unsigned long long *push_blank(self) except NULL
    cdef unsigned long long *push(self, unsigned long long *cube) except NULL
    cdef void remove(self, int index) noexcept
    cdef int size_of(self, unsigned long long *cube) noexcept

    cdef inline unsigned long long *at(self, int index) noexcept:
        return self.data + <Py_ssize_t> index * self.width

    cdef inline bint serves(self, unsigned long long *cube, int output) noexcept:
        return not cube[self.input_words + (output >> 6)] >> (output & 63) & 1


cdef inline bint has_bit(unsigned long long *cube, int bit) noexcept:
    return cube[bit >> 6] >> (bit & 63) & 1


cdef inline void flip_bit(unsigned long long *cube, int bit) noexcept:
    cube[bit >> 6] ^= 1ULL << (bit & 63)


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
