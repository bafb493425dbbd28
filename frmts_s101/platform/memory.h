#pragma once

#include <cstddef>

namespace s101
{

/// Asks the system to back a very large block with large pages, where it can be asked.
void adviseLargePages(const void *block, std::size_t size);

/// Says that about this much memory is going to be taken and freed, and perhaps taken again for the
/// next cell. Nothing is held by it.
void expectHeapUse(std::size_t size);

/// For a container that is about to be filled. The faults of its pages, one by one, would
/// otherwise make a huge cell slower, byte for byte, than a small one.
template <class Container>
void reserveLarge(Container &container, std::size_t count)
{
    container.reserve(count);
    adviseLargePages(container.data(), count * sizeof(typename Container::value_type));
}

} // namespace s101
