#include "changes/changes.h"

#include "chart/json.h"
#include "geometry/packed.h"

namespace s101
{
namespace
{

/// The cell on one side of an update.
class Side
{
  public:
    Side(const Cell &cell, const Catalogue &catalogue, bool lenient, bool labels)
        : m_outlines(cell, m_unwanted), m_dictionary(cell.vocabulary, catalogue, lenient),
          m_forms(m_outlines, m_dictionary, labels, m_json)
    {
    }

    Change::State stateOf(const Record &feature)
    {
        Change::State state;
        m_json.reset();
        m_forms.object(m_outlines.cell().attributesOf(feature), m_dictionary.type(feature));
        state.attributes = m_json.text();
        m_json.reset();
        m_forms.associations(feature, true);
        state.associations = m_json.text();
        if (m_outlines.of(feature).sound)
        {
            packGeometry(m_outlines, feature, m_packed.clear());
            state.geometry = m_packed.view();
        }
        return state;
    }

  private:
    Findings m_unwanted;
    Outlines m_outlines;
    Dictionary m_dictionary;
    JsonWriter m_json;
    JsonForms m_forms;
    ByteWriter m_packed;
};

/// Marks the records that use, at any remove, one that is marked.
void spread(const Cell &cell, bool throughGeometry, std::vector<bool> &marked)
{
    std::multimap<std::uint32_t, std::uint32_t> users;
    const auto note = [&](RecordKey target, const Record &user)
    {
        if (const Record *used = cell.find(target); used && used->key.kind != Kind::Feature)
            users.emplace(cell.placeOf(*used), cell.placeOf(user));
    };
    std::vector<std::uint32_t> pending;
    for (const Record &record : cell.records)
    {
        for (const Link &link : throughGeometry ? cell.linksOf(record) : Span<Link>())
            note(link.target, record);
        for (const Association &association : cell.associationsOf(record))
            note(association.target, record);
        if (marked[cell.placeOf(record)])
            pending.push_back(cell.placeOf(record));
    }
    while (!pending.empty())
    {
        auto [user, end] = users.equal_range(pending.back());
        for (pending.pop_back(); user != end; ++user)
            if (!marked[user->second])
            {
                marked[user->second] = true;
                pending.push_back(user->second);
            }
    }
}

} // namespace

void findChanges(const Step &step, const Catalogue &catalogue, bool lenient, bool labels,
                 std::vector<Change> &out)
{
    // A record keeps its place in the cell, so the two sides compare place by place.
    const std::vector<Record> &earlier = step.before.records, &later = step.after.records;
    std::vector<bool> altered(later.size());
    for (const RecordKey key : step.touched)
        if (const Record *record = step.after.find(key))
            altered[step.after.placeOf(*record)] = true;
    std::vector<bool> suspect = altered;
    spread(step.after, false, altered);
    spread(step.after, true, suspect);

    Side before(step.before, catalogue, lenient, labels),
        after(step.after, catalogue, lenient, labels);
    for (std::size_t place = 0; place < later.size(); ++place)
    {
        const bool was = place < earlier.size() && earlier[place].key.kind == Kind::Feature;
        const bool is = later[place].key.kind == Kind::Feature;
        if (is ? !suspect[place] : !was)
            continue;
        const Record &feature = is ? later[place] : earlier[place];
        Change change{step.update.number,
                      step.update.id.referenceDate,
                      !was ? "added"
                      : is ? "altered"
                           : "deleted",
                      std::string(step.after.name(feature.type)),
                      feature.key.id,
                      feature.hasFoid ? feature.foid.text() : "",
                      was ? before.stateOf(earlier[place]) : Change::State(),
                      is ? after.stateOf(later[place]) : Change::State()};
        change.geometryChanged = change.before.geometry != change.after.geometry;
        if (!is || altered[place] || change.geometryChanged ||
            change.before.associations != change.after.associations)
            out.push_back(std::move(change));
    }
}

} // namespace s101
