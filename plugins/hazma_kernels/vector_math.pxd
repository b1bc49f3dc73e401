cdef extern from "vector_math.h" nogil:
    double fast_log "hazma_log" (double x)
    double from_bits "hazma_from_bits" (unsigned long long bits)
