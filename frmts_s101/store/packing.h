#pragma once

#include "chart/chart.h"
#include "store/rows.h"
#include "store/survey.h"

#include <deque>
#include <mutex>

namespace s101
{

/// The rows of a group, in one cell or in all.
struct Group
{
    Survey survey;
    std::vector<Block> blocks; ///< by cell
};

using Groups = std::map<GroupKey, Group>;

/// The attribute names of all cells. Several threads may add to it.
class SharedNames
{
  public:
    /// The same name always gives the same id. The text is copied.
    NameId intern(std::string_view name);
    /// For when no thread adds any more.
    const Vocabulary &vocabulary() const { return m_vocabulary; }

  private:
    std::mutex m_mutex;
    std::deque<std::string> m_texts;
    Vocabulary m_vocabulary;
};

/// The columns of the rows of Role::Association.
struct AssociationColumn
{
    /// Their numbers in FlatValues.
    enum : int
    {
        Type,
        Foid,
        Association,
        Role,
        TargetType,
        TargetId,
        TargetFoid,
        OnGeometry,
        Attributes,
        Feature,
        Information,
        TargetFeature,
        TargetInformation,
    };
};

/// Sorts a chart's records into groups, surveys them, and writes them as rows.
Groups packChart(const Chart &chart, const PackOptions &options, SharedNames &names,
                 BlockWriter &writer, Findings &findings);

} // namespace s101
