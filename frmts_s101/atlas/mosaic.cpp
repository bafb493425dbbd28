#include "atlas/mosaic.h"

#include "quilt/scale_choice.h"

#include <queue>

namespace s101
{
namespace
{

/// A cell that is too detailed is not worth decoding if it is less wide than this.
constexpr double speckMillimetres = 8;

/// A cell's claim to some pixels: at first by the best area that it is expected to have, and once
/// it is decoded by each that it has.
struct Claim : Mosaic::Instance
{
    int viewingScale = 0;
    const Footprint *footprint = nullptr;
    const CoveredArea *area = nullptr;
    std::optional<std::size_t> knownArea;

    /// The greater wins.
    bool operator<(const Claim &other) const
    {
        const bool fits = suits(*area, viewingScale);
        if (fits != suits(*other.area, other.viewingScale))
            return !fits;
        if (!fits && area->statedScale != other.area->statedScale)
            return area->statedScale < other.area->statedScale;
        if (wins(*footprint, *area, *other.footprint, *other.area))
            return false;
        return wins(*other.footprint, *other.area, *footprint, *area) ||
               std::tie(other.cell, other.shift, other.knownArea) <
                   std::tie(cell, shift, knownArea);
    }
};

bool isStretched(const CoveredArea &area, int viewingScale)
{
    return 2.0 * viewingScale < area.statedScale &&
           (area.maximumScale == 0 || viewingScale < area.maximumScale);
}

class MosaicMaker
{
  public:
    MosaicMaker(const ProjectedAtlas &map, const Level &level, const Frame &frame, Mosaic &mosaic)
        : m_map(map), m_level(level), m_frame(frame), m_mosaic(mosaic)
    {
    }

    void offer(Mosaic::Instance instance, std::int64_t overlayReach)
    {
        const Footprint &expected = m_map.atlas().cells()[instance.cell].expected;
        if ((boxOf(instance).grown(expected.isOverlay() ? overlayReach : 0) & m_frame).empty())
            return;
        Claim best{instance, m_level.scaleAt(m_map.sites()[instance.cell].groundPerUnit),
                   &expected};
        for (const CoveredArea &area : expected.areas)
            if (const Claim claim{instance, best.viewingScale, &expected, &area};
                !best.area || best < claim)
                best = claim;
        if (!expected.isOverlay())
            m_claims.push(best);
        else if (!best.area || !isSpeck(best))
        {
            m_mosaic.consulted.push_back(instance.cell);
            m_mosaic.overlays.push_back(instance);
        }
    }

    void settle()
    {
        while (!m_claims.empty())
        {
            const Claim claim = m_claims.top();
            m_claims.pop();
            const Frame box = boxOf(claim) & m_frame;
            if (m_mosaic.covered.covers(box))
                continue;
            if (claim.knownArea)
                grant(claim, regionOf(claim, *claim.knownArea));
            else if (isSpeck(claim))
                grant(claim, Region(box));
            else
                lookInto(claim);
        }
    }

  private:
    Frame boxOf(const Mosaic::Instance &instance) const
    {
        // The hair is for a cell that is a single point.
        const Bounds box = m_level.toPixels(m_map.sites()[instance.cell].box).grown(1e-3);
        return Frame::around(box).moved(instance.shift, 0);
    }

    bool isSpeck(const Claim &claim) const
    {
        const Frame box = boxOf(claim);
        return m_map.sites().size() > 1 && !suits(*claim.area, claim.viewingScale) &&
               static_cast<double>(std::max(box.width(), box.height())) <
                   speckMillimetres * m_level.pixelsPerMillimetre();
    }

    Region regionOf(const Claim &claim, std::size_t area) const
    {
        Path rings = m_level.toPixels(m_map.coverageOf(claim.cell)->areas[area]);
        for (Place &point : rings.points)
            point.x += static_cast<double>(claim.shift);
        return Region::inside(rings, boxOf(claim) & m_frame);
    }

    void lookInto(const Claim &claim)
    {
        const Atlas::Known &known = m_map.atlas().known(claim.cell);
        m_mosaic.consulted.push_back(claim.cell);
        if (!hasFeatures(known.provenance.status))
            return;
        // Such an overlay is not looked into where a better chart lies, so it cannot lie on that.
        if (known.liesOver())
            return m_mosaic.overlays.push_back(claim);
        for (std::size_t i = 0; i < known.areas.size(); ++i)
            m_claims.push({claim, claim.viewingScale, &known.footprint, &known.areas[i].source, i});
    }

    void grant(const Claim &claim, const Region &wanted)
    {
        const Region won = wanted.without(m_mosaic.covered);
        if (won.empty())
            return;
        m_mosaic.covered.add(won);
        std::vector<Mosaic::Piece> &pieces = m_mosaic.pieces;
        auto piece = std::find(pieces.begin(), pieces.end(), claim);
        if (piece == pieces.end())
            piece = pieces.insert(piece, {claim,
                                          {},
                                          {},
                                          claim.footprint->statedScale,
                                          !claim.knownArea,
                                          m_mosaic.overlays.size()});
        piece->region.add(won);
        if (isStretched(*claim.area, claim.viewingScale))
            piece->stretched.add(won);
    }

    const ProjectedAtlas &m_map;
    const Level &m_level;
    Frame m_frame;
    Mosaic &m_mosaic;
    std::priority_queue<Claim> m_claims;
};

} // namespace

Mosaic::Mosaic(const ProjectedAtlas &map, const Level &level, const Frame &frame,
               std::int64_t overlayReach)
{
    const std::int64_t world = std::llround(Projection::worldSize / level.pixelSize);
    MosaicMaker maker(map, level, frame, *this);
    for (std::size_t cell = 0; cell < map.sites().size(); ++cell)
        for (const std::int64_t shift : {std::int64_t{0}, -world, world})
            if (!map.sites()[cell].box.empty() && (shift == 0 || map.projection().isWebMercator()))
                maker.offer({cell, shift}, overlayReach);
    // The one that wins is drawn last.
    std::stable_sort(
        overlays.begin(), overlays.end(),
        [&](const Instance &a, const Instance &b)
        {
            const Footprint &first = map.atlas().cells()[a.cell].expected,
                            &second = map.atlas().cells()[b.cell].expected;
            return wins(second, {{}, second.statedScale}, first, {{}, first.statedScale});
        });
    maker.settle();
}

} // namespace s101
