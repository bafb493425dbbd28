#pragma once

#include "writing/figures.h"
#include "writing/primitives.h"
#include "writing/stock_curves.h"
#include "writing/topology.h"

#include <set>

namespace s101::writing
{

/// A stretch of a path: a whole curve of the stock, or vertices that need new curves.
struct Leg
{
    const Record *curve = nullptr;
    bool isReversed = false;
    Span<Vertex> vertices;
};

/// A feature whose lines or rings are to be built.
struct Route
{
    Placement *placement = nullptr;
    Qualities wanted;
    Qualities had; ///< by its former curves
    std::set<const Record *> formerCurves;
    std::vector<Path> paths;
    std::vector<std::vector<Leg>> legs; ///< by path

    /// Whether its curves may have a quality. The skin cannot choose its edges, so it refuses only
    /// one that was taken from it.
    bool accepts(std::uint32_t quality) const;
    /// Whether it wants one that no curve of the stock can give.
    bool wantsNewQuality() const;
};

/// Divides the paths of routes into legs.
class Router
{
  public:
    /// All three must outlive it.
    Router(const Outlines &stock, const StockCurves &curves, PrimitiveMaker &maker)
        : m_stock(stock), m_curves(curves), m_maker(maker)
    {
    }

    /// The curves of the skin of the earth in the stock, which the skin prefers.
    std::set<const Record *> skinCurves;
    /// Curves that are to be cut up, and so are not used.
    std::set<const Record *> dissolved;

    /// A ring may get another start, which is a node of the stock.
    void plan(Route &route) const;
    /// The curve of the stock that some new vertices have most to do with, or null.
    const Record *ancestorOf(Span<Vertex> vertices, const Route &user) const;

  private:
    void startAtNode(std::vector<Vertex> &ring) const;
    Leg bestCurveAt(Span<Vertex> rest, const Route &route) const;
    int preferenceFor(const Record &curve, const Route &route) const;

    const Outlines &m_stock;
    const StockCurves &m_curves;
    PrimitiveMaker &m_maker;
};

} // namespace s101::writing
