#include "changes/changes.h"

#include "chart/json.h"
#include "geometry/packed.h"

namespace s101
{
namespace
{

/// The cell on one side of an update.
class UpdateSide
{
  public:
    UpdateSide(const Cell &cell, const Catalogue &catalogue, bool lenient, bool labels)
        : m_outlines(cell, m_unwanted), m_dictionary(cell.vocabulary, catalogue, lenient),
          m_labels(labels)
    {
    }

    Change::State stateOf(const Record &feature) const
    {
        return s101::stateOf(feature, m_outlines, m_dictionary, m_labels);
    }

  private:
    Findings m_unwanted;
    Outlines m_outlines;
    Dictionary m_dictionary;
    bool m_labels;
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

Change::State stateOf(const Record &feature, const Outlines &outlines, const Dictionary &dictionary,
                      bool labels)
{
    Change::State state;
    JsonWriter json;
    JsonForms forms(outlines, dictionary, labels, json);
    if (const Cell &cell = outlines.cell(); cell.isUnconverted(feature))
        forms.unconverted(*cell.originOf(feature));
    else
        forms.object(cell.attributesOf(feature), dictionary.type(feature));
    state.attributes = json.text();
    json.reset();
    forms.associations(feature);
    state.associations = json.text();
    if (outlines.of(feature).sound)
    {
        ByteWriter packed;
        packGeometry(outlines, feature, packed);
        state.geometry = packed.view();
    }
    return state;
}

void findChanges(const Step &step, const Catalogue &catalogue, bool lenient, bool labels,
                 std::vector<Change> &out)
{
    const std::vector<Record> &later = step.after.records;
    std::vector<bool> altered(later.size());
    for (const RecordKey key : step.touched ? *step.touched : std::vector<RecordKey>())
        if (const Record *record = step.after.find(key))
            altered[step.after.placeOf(*record)] = true;
    std::vector<bool> suspect = step.touched ? altered : std::vector<bool>(later.size(), true);
    spread(step.after, false, altered);
    spread(step.after, true, suspect);

    const UpdateSide before(step.before, catalogue, lenient, labels),
        after(step.after, catalogue, lenient, labels);
    const auto compare = [&](const Record *was, const Record *is)
    {
        const Record &feature = is ? *is : *was;
        Change change{step.update.number,
                      step.update.id.referenceDate,
                      !was ? "added"
                      : is ? "altered"
                           : "deleted",
                      std::string((is ? step.after : step.before).name(feature.type)),
                      feature.key.id,
                      feature.hasFoid ? feature.foid.text() : "",
                      was ? before.stateOf(*was) : Change::State(),
                      is ? after.stateOf(*is) : Change::State()};
        change.geometryChanged = change.before.geometry != change.after.geometry;
        if (!is || !was || altered[step.after.placeOf(*is)] || change.geometryChanged ||
            was->version != is->version ||
            change.before.associations != change.after.associations ||
            change.before.attributes != change.after.attributes)
            out.push_back(std::move(change));
    };
    const auto featureAt = [](const std::vector<Record> &records, std::size_t place)
    {
        return place < records.size() && records[place].key.kind == Kind::Feature ? &records[place]
                                                                                  : nullptr;
    };

    // A record keeps its place in the cell, so the two sides compare place by place.
    for (std::size_t place = 0; step.touched && place < later.size(); ++place)
        if (const Record *was = featureAt(step.before.records, place),
            *is = featureAt(later, place);
            is ? suspect[place] : was != nullptr)
            compare(was, is);
    if (step.touched)
        return;
    // A converted one keeps its id, unless it has become another type.
    const auto counterpart = [](const Record &feature, const Cell &own, const Cell &other)
    {
        const Record *found = other.find(feature.key);
        return found && other.name(found->type) == own.name(feature.type) &&
                       found->foid.packed() == feature.foid.packed()
                   ? found
                   : nullptr;
    };
    for (const Record &was : step.before.records)
        if (was.key.kind == Kind::Feature)
            compare(&was, counterpart(was, step.before, step.after));
    for (const Record &is : later)
        if (is.key.kind == Kind::Feature && !counterpart(is, step.after, step.before))
            compare(nullptr, &is);
}

} // namespace s101
