#pragma once

#include "records/entry.h"

namespace s101::writing
{

/// One control field, and the first of the new list's items that go with it.
struct ListEdit
{
    Control control;
    std::size_t firstItem;
};

/// The edits that turn one list into another, each by the indices that those before it leave. The
/// items are numbers that stand for them. Throws Error if a list is too long for a control field.
/// Unless `mayDelete`, none is a deletion, provided that the list does not get shorter.
std::vector<ListEdit> editsBetween(const std::vector<std::uint32_t> &was,
                                   const std::vector<std::uint32_t> &is, bool mayDelete);

} // namespace s101::writing
