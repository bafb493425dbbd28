#pragma once

#include "atlas/projected_atlas.h"
#include "picture/conditions.h"

namespace s101
{

/// One use of a curve in a line, or in a ring of an area.
struct Stretch
{
    std::uint32_t curve = 0;
    bool reversed = false;
    bool isLast = false; ///< of its ring, or of the curves that join up
};

/// What is drawn, apart from where. Many drawings have the same.
struct Look
{
    DrawingCommand::Kind kind{};
    std::string name; ///< of its symbol, line style or area fill; or its text
    Pen pen;
    bool hasOwnPen = false;
    double fontSize = 0; ///< in points
    bool italic = false;
    int weight = 0;
    Place alignment; ///< as in Lettering

    bool operator<(const Look &other) const;
};

/// All that the rules draw for a cell, in the units of a projection. It serves every scale, palette
/// and mode, and needs neither the chart nor the rules any more.
struct Scene
{
    static constexpr std::uint32_t noSounding = ~std::uint32_t{0};

    /// A curve of the cell, or a line that a rule has made.
    struct Curve
    {
        Range<Place> points;
        /// Whether it is part of the cell's edge, where nothing may be simplified away.
        bool isExact = false;
        bool isRay = false;
    };

    /// One drawing command at one place.
    struct Item
    {
        std::uint32_t look = 0, conditions = 0;
        std::pair<int, int> priority; ///< with that of its plane first
        Range<Stretch> stretches;
        bool isSuppressible = false;
        bool isLand = false; ///< whether it fills an area of land

        Place anchor;
        Place offset;     ///< in millimetres, with y down
        double angle = 0; ///< clockwise from the y axis; of a figure, that of north
        double scale = 1;
        /// Of a symbol or text on a line or area: how large that is, in degrees. Else 0.
        double featureSize = 0;
        /// Of the symbol of a wreck, rock or obstruction: the water over it, as far as is known.
        double dangerDepth = HUGE_VAL;
        bool hasSoundedDepth = false;
        /// The index of a ray or arc in millimetres; of a sounding that it is a digit of.
        std::optional<std::uint32_t> figure;
        std::uint32_t sounding = noSounding;

        bool isDanger() const { return dangerDepth < HUGE_VAL; }
    };

    /// Runs the rules. If they fail as a whole, the scene is empty and has a `fault`. Throws Error
    /// if the cell can no longer be read.
    Scene(const ProjectedAtlas &map, std::size_t cell, const PortrayalCatalogues &catalogues);

    std::size_t footprint() const;

    std::size_t catalogue = 0; ///< the index of the one that drew it
    std::string fault;
    Findings findings;

    std::vector<Item> items; ///< in drawing order; of dangers that tie, the shoalest last
    std::vector<Look> looks;
    std::vector<Conditions> conditions;
    std::vector<Stretch> stretches;
    std::vector<Curve> curves;
    std::vector<Place> points;
    std::vector<AugmentedGeometry> figures;
    std::vector<double> depths; ///< by sounding
};

} // namespace s101
