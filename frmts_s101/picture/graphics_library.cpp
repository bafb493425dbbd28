#include "picture/graphics_library.h"

#include "base/findings.h"
#include "platform/shared_library.h"

namespace s101
{

const Graphics &graphics()
{
    static const Graphics &loaded = []() -> const Graphics &
    {
        const auto entry = reinterpret_cast<GraphicsEntry>(
            findModuleFunction(S101_DRAWING_MODULE, "S101Graphics"));
        if (const Graphics *found = entry ? entry(S101_VERSION) : nullptr)
            return *found;
        throw Error("drawing needs the module " S101_DRAWING_MODULE " of version " S101_VERSION
                    " beside the plugin, with Cairo, Pango and librsvg, and it cannot be loaded. "
                    "Install the plugin again");
    }();
    return loaded;
}

} // namespace s101
