// A library for platform_test.cpp to load.

#include "platform/export.h"

extern "C" S101_EXPORT int exportedSum(int a, int b)
{
    return a + b;
}

extern "C" int hiddenSum(int a, int b)
{
    return a + b;
}
