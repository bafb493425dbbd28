#pragma once

#include "picture/artwork.h"

namespace s101
{

/// A Stroke in pixels. It works out where its dashes and symbols fall from the distance along the
/// whole line, so any part of a line can be drawn by itself.
struct LinePen
{
    struct Ornament
    {
        const Artwork::Symbol *symbol = nullptr;
        double position = 0;
        double scale = 1;
    };

    /// An ornament in its place.
    struct Placed
    {
        const Ornament *ornament = nullptr;
        Place at;
        double angle = 0;
    };

    LinePen(const Stroke &stroke, const Artwork &artwork);

    bool isSolid() const { return hasInk && dashes.empty(); }
    /// Adds what may show in `view` of a part of a line, which starts `distance` along it.
    void trace(Span<Place> part, double distance, const Bounds &view, Path &ink,
               std::vector<Placed> &placed) const;

    Colour colour;
    double width = 0, offset = 0, interval = 0;
    bool hasInk = true;
    /// Starts and ends within the interval, in order. None for a solid line.
    std::vector<std::pair<double, double>> dashes;
    std::vector<Ornament> ornaments;
    double reach = 0; ///< of its ink, from the line
};

/// How far outside a frame a line or area is left uncut. Cairo's numbers do not reach much further.
constexpr double uncutMargin = 8000;

} // namespace s101
