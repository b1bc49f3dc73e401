/* Run-time choice of instructions. */
#ifndef HAZMA_VECTOR_CODE_H
#define HAZMA_VECTOR_CODE_H

#include <stdint.h> /* It says whether the C library is glibc. */

/* A function of this return type is compiled for each instruction set, and the loader picks
   one. The build forbids fused multiply-add, so all of them give the same bits. */
#define HAZMA_VECTOR_VOID void
#if defined(__x86_64__) && defined(__GLIBC__) && defined(__has_attribute)
#if __has_attribute(target_clones) && __has_attribute(flatten) && !defined(__clang__)
#undef HAZMA_VECTOR_VOID
#define HAZMA_VECTOR_VOID __attribute__((flatten, target_clones("avx512f", "avx2", "default"))) void
#endif
#endif

#endif
