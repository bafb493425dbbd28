#include "drawing/module.h"

#include "platform/export.h"

#include <string_view>

extern "C" S101_EXPORT const s101::Graphics *S101Graphics(const char *version)
{
    static const s101::Module graphics;
    return std::string_view(version) == S101_VERSION ? &graphics : nullptr;
}
