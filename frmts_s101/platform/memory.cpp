#include "platform/memory.h"

#include <cstdint>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace s101
{

void adviseLargePages([[maybe_unused]] const void *block, [[maybe_unused]] std::size_t size)
{
#ifdef MADV_HUGEPAGE
    // For the cells that S-101 allows, a page that is partly used would waste too much.
    constexpr std::size_t page = std::size_t{2} << 20;
    if (size < 8 * page)
        return;
    const std::size_t skipped = page - reinterpret_cast<std::uintptr_t>(block) % page;
    madvise(static_cast<char *>(const_cast<void *>(block)) + skipped,
            (size - skipped) / page * page, MADV_HUGEPAGE);
#endif
}

} // namespace s101
