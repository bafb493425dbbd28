#include "base/xml.h"

#include "base/findings.h"
#include "base/limits.h"
#include "base/quiet.h"
#include "base/text.h"

#include "cpl_string.h"

#include <cstring>

namespace s101
{
namespace
{

std::string_view localName(const CPLXMLNode *node)
{
    const char *colon = std::strrchr(node->pszValue, ':');
    return colon ? colon + 1 : node->pszValue;
}

void collect(const CPLXMLNode *parent, std::string_view nameEnding, std::vector<XmlElement> &found)
{
    for (const CPLXMLNode *node = parent->psChild; node; node = node->psNext)
    {
        if (node->eType != CXT_Element)
            continue;
        const std::string_view name = localName(node);
        if (equalNoCase(name.substr(name.size() - std::min(name.size(), nameEnding.size())),
                        nameEnding))
            found.emplace_back(node);
        else
            collect(node, nameEnding, found);
    }
}

bool deeperThan(const CPLXMLNode *node, std::size_t depth)
{
    for (; node; node = node->psNext)
        if (depth == 0 || deeperThan(node->psChild, depth - 1))
            return true;
    return false;
}

/// The legacy encoding that the XML declaration names, if the bytes are not UTF-8 after all.
std::string legacyEncoding(std::string_view bytes)
{
    const std::string declaration =
        upper(bytes.substr(0, std::min<std::size_t>(bytes.find('>'), 200)));
    const std::size_t start = declaration.find_first_of("\"'", declaration.find("ENCODING"));
    if (!startsWith(declaration, "<?XML") || start == std::string::npos || isCleanUtf8(bytes))
        return "";
    const std::string name =
        declaration.substr(start + 1, declaration.find_first_of("\"'", start + 1) - start - 1);
    // What declares Latin-1 is often Windows-1252, which decodeTextFile() reads.
    const bool latin1 = sameWords(name, "ISO-8859-1") || sameWords(name, "Latin-1");
    return startsWith(name, "UTF") || latin1 ? "" : name;
}

std::string decode(std::string_view bytes)
{
    const std::string encoding = legacyEncoding(bytes);
    if (encoding.empty())
        return decodeTextFile(bytes);
    if (!CPLCanRecode("a", encoding.c_str(), CPL_ENC_UTF8))
        throw Error("its encoding " + quote(encoding) + " is unknown here. Save it as UTF-8");
    const std::unique_ptr<char, decltype(&VSIFree)> recoded(
        CPLRecode(std::string(bytes).c_str(), encoding.c_str(), CPL_ENC_UTF8), VSIFree);
    return repairUtf8(recoded.get());
}

/// GDAL takes a processing instruction for an element, though any text may stand in one.
std::string withoutLeadingInstructions(std::string text)
{
    for (std::size_t at = text.find('<'); at != std::string::npos; at = text.find('<', at))
    {
        const bool isComment = text.compare(at, 4, "<!--") == 0;
        const std::size_t end = isComment || text.compare(at, 2, "<?") == 0
                                    ? text.find(isComment ? "-->" : "?>", at + 2)
                                    : std::string::npos;
        if (end == std::string::npos)
            break;
        for (; at < end + (isComment ? 3 : 2); ++at)
            text[at] = text[at] == '\n' ? '\n' : ' '; // so that messages have the right line
    }
    return text;
}

CPLXMLNode *parse(std::string_view bytes)
{
    if (trim(bytes).empty())
        throw Error("it is empty. Copy or download it again");
    const QuietErrors quiet;
    const std::string text = withoutLeadingInstructions(decode(bytes));
    CPLErrorReset();
    CPLXMLNode *tree = CPLParseXMLString(text.c_str());
    if (!tree)
        throw Error("it is not well-formed XML: " + quote(CPLGetLastErrorMsg()));
    return tree;
}

} // namespace

std::string_view XmlElement::name() const
{
    return m_node ? localName(m_node) : "";
}

bool XmlElement::is(std::string_view name) const
{
    return equalNoCase(this->name(), name);
}

std::string_view XmlElement::attribute(std::string_view name) const
{
    for (const CPLXMLNode *node = m_node ? m_node->psChild : nullptr; node; node = node->psNext)
        if (node->eType == CXT_Attribute && node->psChild && equalNoCase(localName(node), name))
            return trim(node->psChild->pszValue);
    return "";
}

std::string_view XmlElement::text() const
{
    for (const CPLXMLNode *node = m_node ? m_node->psChild : nullptr; node; node = node->psNext)
    {
        const std::string_view text = node->eType == CXT_Text      ? trim(node->pszValue)
                                      : node->eType == CXT_Element ? XmlElement(node).text()
                                                                   : "";
        if (!text.empty())
            return text;
    }
    return "";
}

XmlElement XmlElement::operator[](std::string_view name) const
{
    for (const CPLXMLNode *node = m_node ? m_node->psChild : nullptr; node; node = node->psNext)
        if (node->eType == CXT_Element && XmlElement(node).is(name))
            return XmlElement(node);
    return {};
}

std::vector<XmlElement> XmlElement::children(std::string_view name) const
{
    std::vector<XmlElement> found;
    for (const CPLXMLNode *node = m_node ? m_node->psChild : nullptr; node; node = node->psNext)
        if (node->eType == CXT_Element && (name.empty() || XmlElement(node).is(name)))
            found.emplace_back(node);
    return found;
}

std::vector<XmlElement> XmlElement::findAll(std::string_view nameEnding) const
{
    std::vector<XmlElement> found;
    if (m_node)
        collect(m_node, nameEnding, found);
    return found;
}

XmlElement XmlElement::find(std::string_view nameEnding) const
{
    const std::vector<XmlElement> all = findAll(nameEnding);
    return all.empty() ? XmlElement() : all.front();
}

XmlDocument::XmlDocument(std::string_view bytes) : m_tree(parse(bytes))
{
    if (deeperThan(m_tree.get(), limits::xmlDepth))
        throw Error("its XML is nested deeper than the limit of " +
                    std::to_string(limits::xmlDepth));
    for (const CPLXMLNode *node = m_tree.get(); node && !m_root; node = node->psNext)
        if (node->eType == CXT_Element && node->pszValue[0] != '?')
            m_root = XmlElement(node);
    if (!m_root)
        throw Error("it holds no XML element");
}

} // namespace s101
