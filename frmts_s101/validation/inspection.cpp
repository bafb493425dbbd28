#include "validation/inspection.h"

#include "base/text.h"
#include "catalogue/well_known.h"

namespace s101
{

std::vector<std::string_view> Inspection::skinTypes() const
{
    const auto *all = std::begin(wellKnown::skinOfTheEarth);
    return {all,
            edition() < builtin::Version{1, 2, 0} ? std::end(wellKnown::skinOfTheEarth) : all + 4};
}

std::vector<const Record *> Inspection::featuresOf(const std::vector<std::string_view> &types) const
{
    return terrain.featuresOf(types);
}

std::vector<const Attribute *> Inspection::attributesAt(Span<Attribute> siblings,
                                                        std::string_view path) const
{
    const std::size_t dot = std::min(path.find('.'), path.size());
    std::vector<const Attribute *> found;
    for (const Attribute *at = siblings.begin(); at != siblings.end(); at = at->nextSibling())
    {
        if (cell.name(at->name) != path.substr(0, dot))
            continue;
        if (dot == path.size())
            found.push_back(at);
        else
            append<const Attribute *>(found, attributesAt(at->children(), path.substr(dot + 1)));
    }
    return found;
}

std::optional<double> Inspection::numberAt(const Record &record, std::string_view path) const
{
    const std::vector<const Attribute *> found = attributesAt(cell.attributesOf(record), path);
    const Value value = found.empty() ? Value() : parseValue(found.front()->value, ValueType::Real);
    return value.known() ? std::optional(value.real) : std::nullopt;
}

bool isLawfulName(std::string_view stem, std::size_t codeLength)
{
    constexpr std::size_t longest = 17;
    const auto isAllowed = [](char c) { return isUpper(c) || isDigit(c) || c == '_'; };
    return startsWith(stem, "101") && stem.size() > 3 + codeLength && stem.size() <= longest &&
           std::all_of(stem.begin(), stem.end(), isAllowed);
}

double angleBetween(double one, double other, bool orOpposite)
{
    return std::abs(std::remainder(one - other, orOpposite ? 180 : 360));
}

} // namespace s101
