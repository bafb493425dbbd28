#pragma once

#include "chart/chart.h"
#include "portrayal/depth_areas.h"
#include "portrayal/relations.h"
#include "portrayal/sandbox.h"

namespace s101
{

/// The host functions that tell the rules of a cell's records. Each is named as in `120_5`.
class CellCallbacks
{
  public:
    /// S-57 does not say what its national language is, so the rules are told `nationalLanguage`.
    CellCallbacks(Sandbox &sandbox, const Chart &chart, std::string_view nationalLanguage)
        : m_box(sandbox), m_lua(sandbox.lua), m_state(sandbox.state), m_chart(chart),
          m_cell(chart.cell), m_nationalLanguage(nationalLanguage),
          m_relations(chart.cell, [&sandbox] { sandbox.checkTime(); })
    {
    }

    /// Makes them global functions of the sandbox. It must then outlive the running of the rules.
    void define();
    /// The record that an argument names. Throws Error if there is none.
    const Record &recordAt(int argument) const;

  private:
    int featureIds();
    int code();
    int simpleAttribute();
    int complexAttributeCount();
    int lightDescription();
    int depthAround();
    int kind();
    int lacksAttribute();
    int associatedInformation();
    int associatedFeatures();
    int spatialAssociations();
    int spatial();
    int usersOfSpatial();

    template <class Visit>
    void forEachInstance(Visit visit) const;
    void pushValue(const Attribute &attribute);
    void pushId(RecordKey key) const;
    void pushIds(const std::vector<const Record *> &records) const;
    void pushLink(const Link &link) const;
    template <class Test>
    void pushLinks(const Record &record, Test test) const;
    void pushPoint(const Position &position);
    void findAssociated(const Record &record, Kind kind);

    Sandbox &m_box;
    const LuaLibrary &m_lua;
    lua_State *m_state;
    const Chart &m_chart;
    const Cell &m_cell;
    std::string_view m_nationalLanguage; ///< empty if the user has asked for none
    Relations m_relations;
    std::optional<DepthAreas> m_depthAreas;
    /// In place of locals; see Sandbox.
    std::string m_text;
    std::vector<const Record *> m_found;
};

} // namespace s101
