#pragma once

#include "portrayal/drawing.h"

namespace s101
{

/// Finds what each drawing is drawn on.
class Placer
{
  public:
    /// The chart must outlive it.
    explicit Placer(const Chart &chart);

    /// False if it refers to a curve that the cell lacks. Throws Error past the limit on curves.
    bool place(Drawing &drawing, std::size_t anchor);
    /// A ray or arc is a drawing for each point of its feature. How many the last one placed needs.
    std::size_t anchorCount() const { return m_anchorCount; }

  private:
    void turnTo(const Record &feature);
    void addCurves(const Record &spatial, bool reversed, std::vector<DirectedCurve> &curves);
    bool findCurves(const DrawingState &state, std::vector<DirectedCurve> &curves);
    std::vector<Vertex> anchorsOf(const DrawingState &state,
                                  const std::vector<DirectedCurve> &curves);
    void placeAugmented(Drawing &drawing, Vertex origin) const;

    const Chart &m_chart;
    const Cell &m_cell;
    /// On the ground, at the scale that the cell is made for.
    double m_metresPerMillimetre;
    std::size_t m_steps = 0;
    std::size_t m_anchorCount = 0;
    /// Of the feature at hand.
    const Record *m_feature = nullptr;
    std::set<const Record *> m_masked;
    std::optional<std::vector<Vertex>> m_insidePoints;
};

} // namespace s101
