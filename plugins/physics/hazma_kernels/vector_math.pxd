cdef extern from "vector_math.h" nogil:
    ctypedef void vectorized "HAZMA_VECTOR_VOID"
    double fast_log "hazma_log" (double x)
    double from_bits "hazma_from_bits" (unsigned long long bits)
