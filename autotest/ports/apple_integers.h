// lint.sh puts this before each file, to give glibc's integers the types that they have on macOS.
// There uint64_t is not size_t, so a call such as std::min() of the two does not compile.

#pragma once

// NOLINTBEGIN(bugprone-reserved-identifier): these keep glibc's own definitions out.
#define _BITS_STDINT_INTN_H
#define _BITS_STDINT_UINTN_H
// NOLINTEND(bugprone-reserved-identifier)

using int8_t = signed char;
using int16_t = short;
using int32_t = int;
using int64_t = long long;
using uint8_t = unsigned char;
using uint16_t = unsigned short;
using uint32_t = unsigned int;
using uint64_t = unsigned long long;
