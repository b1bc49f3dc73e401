cdef extern from "hazma_core/vector_code.h":
    ctypedef void vectorized "HAZMA_VECTOR_VOID"
