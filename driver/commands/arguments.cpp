#include "commands/arguments.h"

#include "base/text.h"
#include "platform/native_paths.h"

namespace s101
{

Arguments::Arguments(const std::vector<std::string> &words, std::size_t pathCount,
                     const std::set<std::string> &valued, const std::set<std::string> &flags)
{
    for (auto word = words.begin(); word != words.end(); ++word)
    {
        const std::size_t equals = startsWith(*word, "--") ? word->find('=') : std::string::npos;
        const std::string name = word->substr(0, equals);
        if (!startsWith(name, "-"))
            m_paths.push_back(*word);
        else if (flags.count(*word) > 0)
            m_switches[name];
        else if (name != "-oo" && name != "--oo" && valued.count(name) == 0)
            throw UsageError("there is no option " + quote(*word));
        else if (equals == std::string::npos && ++word == words.end())
            throw UsageError(name + " needs a value");
        else if (const std::string given = word->substr(equals + 1); endsWith(name, "-oo"))
            addOpenOption(given);
        else
            m_switches[name].push_back(given);
    }
    if (m_paths.size() != pathCount)
        throw UsageError(pathCount == 1 ? "name one chart" : "name a chart and an output");
}

void Arguments::addOpenOption(const std::string &option)
{
    const std::size_t equals = option.find('=');
    const std::string name = upper(option.substr(0, equals));
    if (equals == std::string::npos ||
        !contains(Options::declaration() + PictureOptions::declaration(), "name='" + name + "'"))
        throw UsageError("-oo " + quote(option) + " is not NAME=VALUE with an open option's name");
    if (name == "SRS" || name == "SCALE" || name == "ZOOM")
        throw UsageError(name + " has no use here, as tiles have the web's grid at every zoom");
    m_openOptions.AddString(option.c_str());
}

std::string Arguments::chart() const
{
    return inCommonSpelling(withoutPrefix(path(0)));
}

std::string Arguments::title() const
{
    return repairUtf8(fileNameOf(realPath(chart())));
}

PictureOptions Arguments::pictureOptions() const
{
    PictureOptions options = PictureOptions::parse(m_openOptions.List());
    options.system = Projection::webMercator;
    options.reading.share = false;
    return options;
}

std::vector<std::string> Arguments::values(const std::string &name) const
{
    return has(name) ? m_switches.at(name) : std::vector<std::string>();
}

std::optional<std::string> Arguments::value(const std::string &name) const
{
    return has(name) ? std::optional(m_switches.at(name).back()) : std::nullopt;
}

std::optional<int> Arguments::number(const std::string &name, int lowest, int highest) const
{
    const std::optional<std::string> text = value(name);
    if (!text)
        return std::nullopt;
    const std::optional<std::int64_t> parsed = toInteger(*text);
    if (!parsed || *parsed < lowest || *parsed > highest)
        throw UsageError(name + " takes a number from " + std::to_string(lowest) + " to " +
                         std::to_string(highest));
    return static_cast<int>(*parsed);
}

} // namespace s101
