#include "base/text.h"
#include "catalogue/value.h"
#include "conversion/s57/conversion.h"

#include <utility>

namespace s101::fromS57
{

namespace
{

/// A decimal number without its plus sign and needless zeros; any other text as it is.
std::string plainly(std::string_view number)
{
    const bool isNegative = startsWith(number, "-");
    std::string_view digits = number.substr(isNegative || startsWith(number, "+") ? 1 : 0);
    if (digits.find_first_not_of("0123456789.") != std::string_view::npos)
        return std::string(number);
    if (contains(digits, "."))
        digits = digits.substr(0, digits.find_last_not_of('0') + 1);
    digits.remove_suffix(endsWith(digits, ".") ? 1 : 0);
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
    if (digits.empty())
        return "0";
    return std::string(isNegative ? "-" : "") + (digits.front() == '.' ? "0" : "") +
           std::string(digits);
}

void spellNumbers(Tree &tree, Conversion &conversion)
{
    for (Node &node : tree)
        if (node.value.empty())
            spellNumbers(node.children, conversion);
        else if (node.value.front() <= '9' && !isPlainNumber(node.value) && toReal(node.value))
        {
            const ValueType type = conversion.catalogue.attribute(node.name)->type;
            if (type == ValueType::Real || type == ValueType::Integer ||
                type == ValueType::Enumeration)
                node.value = conversion.draft.keep(plainly(node.value));
        }
}

/// Exactly one name is the one to show by default (Annex A 2.5.8): the first in English, or else
/// the first national one.
void chooseName(Tree &tree)
{
    Node *first = nullptr;
    bool hasDefault = false;
    for (Node &name : tree)
        if (Node *usage = name.name == "featureName" ? find(name.children, "nameUsage") : nullptr)
        {
            first = first ? first : usage;
            if (usage->value == "1" && std::exchange(hasDefault, true))
                erase(name.children, "nameUsage");
        }
    if (first && !hasDefault)
        first->value = "1";
}

} // namespace

void tidyAttributes(Conversion &conversion)
{
    std::unordered_map<std::string_view, const TypeDefinition *> types;
    for (DraftObject &object : conversion.draft.objects)
    {
        const auto [known, isNew] = types.try_emplace(object.type);
        if (isNew)
            known->second = conversion.catalogue.type(object.type);
        if (!known->second)
            continue;
        spellNumbers(object.attributes, conversion);
        chooseName(object.attributes);
        addMandatory(object.attributes, *known->second);
    }
}

} // namespace s101::fromS57
