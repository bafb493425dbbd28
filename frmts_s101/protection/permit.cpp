#include "protection/permit.h"

#include "base/file.h"
#include "base/findings.h"
#include "base/text.h"
#include "base/xml.h"

#include <algorithm>

namespace s101
{

std::string compactDate(std::string_view date)
{
    std::string digits(date.substr(0, 10));
    if (digits.size() == 10 && digits[4] == '-' && digits[7] == '-')
        digits.erase(7, 1).erase(4, 1);
    digits.resize(8);
    return allDigits(digits) ? digits : "";
}

std::vector<Permit> parsePermits(std::string_view xml)
{
    const XmlDocument document(xml);
    if (!contains(upper(document.root().name()), "PERMIT"))
        throw Error("it is not an S-100 permit file: its root element is " +
                    quote(document.root().name()));

    std::vector<Permit> permits;
    for (const XmlElement product : document.root().findAll("product"))
    {
        if (const std::string_view id = product.attribute("id");
            !id.empty() && !contains(id, "101"))
            continue;
        for (const XmlElement element : product.findAll("permit"))
        {
            const std::string_view name = element["filename"].text();
            const std::optional<Key> key = parseKey(element["encryptedKey"].text());
            const std::string expiry = compactDate(element["expiry"].text());
            if (!key || expiry.empty())
                throw Error("its permit for " + quote(name) + " has no usable " +
                            (key ? "expiry date" : "key of 32 hexadecimal digits"));
            permits.push_back({upper(stemOf(name)), expiry, *key});
        }
    }
    std::stable_sort(permits.begin(), permits.end(),
                     [](const Permit &a, const Permit &b) { return a.expiry > b.expiry; });
    return permits;
}

} // namespace s101
