#pragma once

#include "base/span.h"

#include "cpl_port.h"

#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace s101
{

/// An open option, as GDAL lists it.
struct OptionDeclaration
{
    const char *name;
    const char *type;
    std::string_view values; ///< parted by '|', the default first
    const char *description;
};

/// Their elements of GDAL_DMD_OPENOPTIONLIST. `scope` is `raster` for those of a picture alone.
std::string declareOptions(Span<OptionDeclaration> options, std::string_view scope = {});

/// Throws Error. `valid` goes on from "Use".
[[noreturn]] void refuseOption(std::string_view name, std::string_view value,
                               const std::string &valid);

/// Reads open options, or else their configuration options. It throws Error for what is not valid.
class OptionReader
{
  public:
    enum class Configuration
    {
        Counts,
        Ignored,
    };

    /// The first two must outlive it.
    OptionReader(CSLConstList openOptions, Span<OptionDeclaration> declarations,
                 Configuration configuration = Configuration::Counts)
        : m_openOptions(openOptions), m_declarations(declarations), m_configuration(configuration)
    {
    }

    /// Each value that is given as an open option.
    std::vector<std::string> given(const std::string &name) const;
    /// The values of a list that is given twice are joined. For any other option, nobody can tell
    /// which was meant.
    std::string text(const std::string &name) const;
    /// The place of the value among those declared; `otherwise` if none is given.
    std::size_t choice(const char *name, std::size_t otherwise = 0) const;

    /// Whether a boolean is YES, or another option has its second value.
    bool isOn(const char *name, bool otherwise = false) const
    {
        return choice(name, otherwise ? 1 : 0) == 1;
    }

    std::optional<int> number(const char *name, int lowest, const char *valid,
                              int highest = std::numeric_limits<int>::max()) const;

  private:
    CSLConstList m_openOptions;
    Span<OptionDeclaration> m_declarations;
    Configuration m_configuration;
};

} // namespace s101
