#pragma once

#include "base/coordinates.h"
#include "base/span.h"

namespace s101::writing
{

/// Some lines, cut wherever they meet or part, so that what they have in common is one edge. Only
/// equal vertices count as meeting, so none is moved or added.
struct Edges
{
    struct Use
    {
        std::uint32_t edge;
        bool isReversed;
    };

    /// The lines have no vertex twice in a row, and must outlive it. They are also cut at `nodes`.
    Edges(const std::vector<Span<Vertex>> &lines, const std::vector<Vertex> &nodes);

    /// Each runs as the first line that has it does.
    std::vector<Span<Vertex>> edges;
    /// By line, in `uses`: its edges in their order.
    std::vector<Range<Use>> ofLine;
    std::vector<Use> uses;
};

} // namespace s101::writing
