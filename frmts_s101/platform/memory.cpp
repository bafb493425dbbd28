#include "platform/memory.h"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <cstdlib>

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

// glibc gives the top of its heap back to the system once that is twice as large as the largest
// block that was ever freed (mallopt(3), M_MMAP_THRESHOLD). A cell takes many blocks of like size,
// so each cell would pay for all its pages anew: a third of the time that it takes to read a small
// one. To free one block of their joint size prevents that, and leaves a program's own settings be.
void expectHeapUse([[maybe_unused]] std::size_t size)
{
#ifdef __GLIBC__
    static std::atomic<std::size_t> largest{0};
    size = std::min(size, std::size_t{16} << 20);
    if (size <= largest)
        return;
    largest = size;
    void *volatile block = std::malloc(size); // which the compiler must not leave out
    std::free(block);
#endif
}

} // namespace s101
