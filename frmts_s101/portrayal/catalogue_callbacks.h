#pragma once

#include "chart/chart.h"
#include "portrayal/sandbox.h"

namespace s101
{

/// The host functions that tell the rules of the feature catalogue.
class CatalogueCallbacks
{
  public:
    /// Both must outlive it.
    CatalogueCallbacks(Sandbox &sandbox, const Chart &chart)
        : m_box(sandbox), m_lua(sandbox.lua), m_state(sandbox.state), m_cell(chart.cell),
          m_catalogue(chart.dictionary.catalogue())
    {
    }

    /// Makes them global functions of the sandbox. It must then outlive the running of the rules.
    void define();

  private:
    template <bool Information>
    int typeCodes();
    template <bool Complex>
    int attributeCodes();
    int noCodes();
    int typeInfo();
    int attributeInfo();
    void pushInfo(const Definition &definition);

    Sandbox &m_box;
    const LuaLibrary &m_lua;
    lua_State *m_state;
    const Cell &m_cell;
    const Catalogue &m_catalogue;
};

} // namespace s101
