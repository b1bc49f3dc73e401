/* Elementary functions that a compiler can vectorise. */
#ifndef HAZMA_VECTOR_MATH_H
#define HAZMA_VECTOR_MATH_H

#include <stdint.h>
#include <string.h>

/* The core lies beside this package once both are installed, so a build that is given only this
   folder finds it. In the project's own build it is on the include path. */
#if defined(__has_include)
#if __has_include("../hazma_core/vector_code.h")
#include "../hazma_core/vector_code.h"
#endif
#endif
#ifndef HAZMA_VECTOR_CODE_H
#include "hazma_core/vector_code.h"
#endif

static inline double hazma_from_bits(uint64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* ln x for positive normal x, to a few roundings. Write x = 2^k m with m within a factor
   sqrt 2 of 1; then ln m = 2 atanh s, with s = (m - 1) / (m + 1), is a short series. */
static inline double hazma_log(double x) {
    const uint64_t root_half = 0x3fe6a09e667f3bcd, one = 0x3ff0000000000000;
    const uint64_t two_to_52 = 0x4330000000000000, mantissa = 0x000fffffffffffff;
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    bits += one - root_half;
    double k = hazma_from_bits(two_to_52 | (bits >> 52)) - (4503599627370496.0 + 1023);
    double m = hazma_from_bits((bits & mantissa) + root_half);
    double s = (m - 1) / (m + 1), z = s * s, z2 = z * z, z4 = z2 * z2;
    double series = (1 + z * (1. / 3)) + z2 * (1. / 5 + z * (1. / 7))
        + z4 * ((1. / 9 + z * (1. / 11)) + z2 * (1. / 13 + z * (1. / 15))
                + z4 * (1. / 17 + z * (1. / 19)));
    return k * 0.6931471805599453 + 2 * s * series;
}

#endif
