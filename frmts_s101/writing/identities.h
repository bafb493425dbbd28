#pragma once

#include "chart/chart.h"
#include "writing/sketch.h"

namespace s101::writing
{

/// A feature or information record on its way from a row to a cell.
struct Object
{
    SketchRow *row = nullptr;
    RecordKey key;
    std::optional<Foid> foid;
    const Record *inBase = nullptr;
    /// Whether an earlier row has its identifiers, as after a copy or a split in an editor.
    bool isCopy = false;

    bool isNew() const { return isCopy || !row->id; }
};

/// Says who is who: gives the objects of one cell their keys and identifiers, and finds the targets
/// of references.
class Identities
{
  public:
    /// The objects must stay where they are. `subject` is for messages.
    Identities(std::vector<Object> &objects, const std::string &subject, Findings &findings);

    /// With a base, an object takes the key of the same one there. New identifiers get `agency`, or
    /// else the one that most of the others have. They are made from the content and `cellName`.
    void assign(const Chart *base, std::string_view cellName, std::optional<std::uint16_t> agency);
    /// Null, with a finding, if there is none.
    const Object *targetOf(const Reference &reference, const SketchRow &owner) const;
    /// The first feature that the source gives this identifier, or null.
    const Object *withFoid(Foid foid) const;

  private:
    void matchWith(const Chart &base);
    void giveKeys(const Chart *base);
    void giveFoids(const Chart *base, std::string_view cellName,
                   std::optional<std::uint16_t> agency);

    std::vector<Object> &m_objects;
    const std::string &m_subject;
    Findings &m_findings;
    std::unordered_map<std::uint64_t, const Object *> m_byId, m_byFoid;
};

} // namespace s101::writing
