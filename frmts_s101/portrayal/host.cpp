#include "portrayal/host.h"

#include "base/limits.h"
#include "base/text.h"
#include "portrayal/catalogue_callbacks.h"
#include "portrayal/cell_callbacks.h"
#include "portrayal/economies.h"

namespace s101
{
namespace
{

std::string_view nationalLanguageOf(const PortrayalCatalogue &catalogue)
{
    for (const ContextParameter &parameter : catalogue.parameters)
        if (parameter.name == "NationalLanguage" && parameter.value != "eng")
            return parameter.value;
    return {};
}

class Host
{
  public:
    Host(const PortrayalCatalogue &catalogue, const Chart &chart, std::chrono::seconds time)
        : m_catalogue(catalogue), m_cell(chart.cell), m_box(catalogue.rules, time),
          m_lua(m_box.lua), m_state(m_box.state),
          m_ofCell(m_box, chart, nationalLanguageOf(catalogue)), m_ofCatalogue(m_box, chart)
    {
    }

    RuleOutput run()
    {
        m_box.run(
            [&]
            {
                m_ofCell.define();
                m_ofCatalogue.define();
                m_box.define<&Host::emit>("HostPortrayalEmit", *this);
                m_box.define<&Host::debuggerEntry>("HostDebuggerEntry", *this);
                m_box.require(m_catalogue.mainRule);
                m_box.evaluate(economies);
                giveParameters();
                pushFunction("PortrayalMain");
                m_lua.lua_call(m_state, 0, 1);
                if (!m_lua.lua_toboolean(m_state, -1))
                    throw Error("PortrayalMain does not finish");
            });
        return std::move(m_output);
    }

  private:
    void pushFunction(const char *name)
    {
        m_box.pushGlobal(name);
        if (m_lua.lua_type(m_state, -1) != LUA_TFUNCTION)
            throw Error(std::string("they have no function ") + name);
    }

    void giveParameters()
    {
        pushFunction("PortrayalInitializeContextParameters");
        m_lua.lua_createtable(m_state, 0, 0);
        int count = 0;
        for (const ContextParameter &parameter : m_catalogue.parameters)
        {
            pushFunction("PortrayalCreateContextParameter");
            m_box.push(parameter.name);
            m_box.push(parameter.type);
            m_box.push(parameter.value);
            m_lua.lua_call(m_state, 3, 1);
            m_lua.lua_rawseti(m_state, -2, ++count);
        }
        m_lua.lua_call(m_state, 1, 0);
    }

    int emit()
    {
        const Record &feature = m_ofCell.recordAt(1);
        const std::string_view instructions = m_box.textAt(2);
        if (feature.key.kind != Kind::Feature || m_lua.lua_type(m_state, 2) != LUA_TSTRING)
            throw Error("what is emitted is no text, or is for no feature");
        m_box.spend(instructions.size() + sizeof(RuleOutput::Emitted));
        m_output.emitted.push_back({&feature, isCleanUtf8(instructions)
                                                  ? std::string(instructions)
                                                  : repairUtf8(instructions)});
        m_lua.lua_pushboolean(m_state, 1);
        return 1;
    }

    /// A rule that fails is traced as "Error: why.  Default symbology for Wreck ID=100_5 returned."
    int debuggerEntry()
    {
        if (m_box.textAt(1) != "trace")
            return 0;
        const std::string_view message = m_box.textAt(2);
        const std::size_t end = message.rfind("Default symbology for "), id = message.rfind(" ID=");
        if (end == std::string_view::npos || id == std::string_view::npos)
            return 0;
        const std::string_view rest = message.substr(id + 4);
        const RecordKey key = parseRecordId(rest.substr(0, rest.find(' ')));
        if (const Record *feature = key.kind == Kind::Feature ? m_cell.find(key) : nullptr)
        {
            m_box.spend(sizeof(void *));
            m_output.failed.push_back(feature);
        }
        if (std::string_view why = message.substr(0, end); m_output.firstFailure.empty())
        {
            why.remove_prefix(startsWith(why, "Error: ") ? 7 : 0);
            m_output.firstFailure = repairUtf8(
                why.substr(0, std::min<std::size_t>(why.find_last_not_of(". ") + 1, 200)));
        }
        return 0;
    }

    const PortrayalCatalogue &m_catalogue;
    const Cell &m_cell;
    Sandbox m_box;
    const LuaLibrary &m_lua;
    lua_State *m_state;
    CellCallbacks m_ofCell;
    CatalogueCallbacks m_ofCatalogue;
    RuleOutput m_output;
};

} // namespace

RuleOutput runRules(const PortrayalCatalogue &catalogue, const Chart &chart,
                    std::chrono::seconds time)
{
    return Host(catalogue, chart, time).run();
}

} // namespace s101
