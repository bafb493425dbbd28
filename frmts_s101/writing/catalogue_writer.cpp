#include "writing/catalogue_writer.h"

#include "base/text.h"

#include "cpl_minixml.h"

namespace s101::writing
{
namespace
{

constexpr const char *codeLists =
    "http://standards.iso.org/iso/19115/resources/Codelists/cat/codelists.xml#";
constexpr const char *securityNamespace = "http://www.iho.int/s100/se/5.2";

/// An element that is being written. GDAL escapes its texts.
class Element
{
  public:
    explicit Element(CPLXMLNode *node) : m_node(node) {}

    /// A last child. A name with no prefix gets that of the exchange catalogue.
    Element add(std::string_view name)
    {
        const std::string full = (contains(name, ":") ? "" : "S100XC:") + std::string(name);
        CPLXMLNode *child = CPLCreateXMLNode(nullptr, CXT_Element, full.c_str());
        if (m_last)
            m_last->psNext = child;
        else
            CPLAddXMLChild(m_node, child);
        m_last = child;
        return Element(child);
    }

    /// Adds a child with a text, and gives this element again.
    Element &put(std::string_view name, const std::string &text)
    {
        add(name).text(text);
        return *this;
    }

    Element &put(std::string_view name, int number) { return put(name, std::to_string(number)); }

    Element &attribute(const char *name, const std::string &value)
    {
        CPLAddXMLAttributeAndValue(m_node, name, value.c_str());
        return *this;
    }

    void text(const std::string &content) { CPLCreateXMLNode(m_node, CXT_Text, content.c_str()); }

    /// A value of one of ISO 19115's lists.
    void code(std::string_view name, const std::string &value)
    {
        add(name)
            .attribute("codeList", codeLists + std::string(name.substr(name.find(':') + 1)))
            .attribute("codeListValue", value)
            .text(value);
    }

  private:
    CPLXMLNode *m_node;
    CPLXMLNode *m_last = nullptr;
};

std::string serialised(const CPLXMLTreeCloser &tree)
{
    return std::string("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n") +
           takeText(CPLSerializeXMLTree(tree.get()));
}

std::string dashed(const std::string &date)
{
    return date.substr(0, 4) + '-' + date.substr(4, 2) + '-' + date.substr(6);
}

std::string degreesText(std::int32_t units)
{
    std::string text;
    appendReal(text, toDegrees(units));
    return text;
}

std::string producerCodeOf(const SetFile &file)
{
    return file.name.substr(std::min<std::size_t>(3, file.name.size()), 4);
}

void putProduct(Element product)
{
    product.put("name", "Electronic Navigational Chart").put("version", "2.0.0");
    product.put("date", "2024-12-01").put("productIdentifier", "S-101").put("number", 1);
    product.put("compliancyCategory", "category3");
}

void putCertificates(Element certificates, const Signer &signer)
{
    certificates.add("S100SE:schemeAdministrator").attribute("id", signer.chain().back().issuer);
    for (const Signer::Credential &each : signer.chain())
        certificates.add("S100SE:certificate")
            .attribute("id", each.id)
            .attribute("issuer", each.issuer)
            .text(each.base64);
}

void putSignature(Element &entry, const SetFile &file, const Signer *signer)
{
    if (!signer)
        return;
    entry.put("digitalSignatureReference", "ECDSA-384-SHA2");
    entry.add("digitalSignatureValue")
        .add("S100SE:S100_SE_SignatureOnData")
        .attribute("id", "signature-" + file.name)
        .attribute("certificateRef", signer->chain().front().id)
        .attribute("dataStatus", "unencrypted")
        .text(signer->sign(*file.bytes));
}

void putCoverage(Element element, const SetFile::Coverage &coverage, const std::string &id)
{
    Element polygon = element.add("boundingPolygon").add("gex:polygon").add("gml:Polygon");
    polygon.attribute("gml:id", id)
        .attribute("srsName", "http://www.opengis.net/def/crs/EPSG/0/4326");
    for (const Path &ring : coverage.rings)
    {
        std::string list;
        for (const Vertex vertex : ring.vertices)
            list.append(list.empty() ? "" : " ")
                .append(degreesText(vertex.y) + ' ' + degreesText(vertex.x));
        polygon.add(ring.usage == Link::exterior ? "gml:exterior" : "gml:interior")
            .add("gml:LinearRing")
            .put("gml:posList", list);
    }
    for (const auto &[name, scale] : {std::pair("optimumDisplayScale", coverage.optimumScale),
                                      {"maximumDisplayScale", coverage.maximumScale},
                                      {"minimumDisplayScale", coverage.minimumScale}})
        if (scale != 0)
            element.put(name, scale);
}

void putBox(Element element, const SetFile &file)
{
    Box box;
    for (const SetFile::Coverage &coverage : file.coverages)
        for (const Vertex vertex : coverage.rings.front().vertices)
            box.add(vertex);
    for (const auto &[name, units] : {std::pair("gex:westBoundLongitude", box.min.x),
                                      {"gex:eastBoundLongitude", box.max.x},
                                      {"gex:southBoundLatitude", box.min.y},
                                      {"gex:northBoundLatitude", box.max.y}})
        element.add(name).put("gco:Decimal", degreesText(units));
}

/// The standard names the three, and leaves their scales open.
const char *navigationPurposeOf(const SetFile &file)
{
    constexpr int coarsestPort = 22000, coarsestTransit = 350000;
    int finest = std::numeric_limits<int>::max();
    for (const SetFile::Coverage &coverage : file.coverages)
        finest = std::min(finest, coverage.loadingScale());
    return finest <= coarsestPort ? "port" : finest <= coarsestTransit ? "transit" : "overview";
}

void putCell(Element entry, const SetFile &file, const Signer *signer, int &polygons)
{
    entry.put("fileName", "file:/" + file.path());
    entry.add("description").put("gco:CharacterString", file.title);
    entry.put("compressionFlag", "false").put("dataProtection", "false");
    putSignature(entry, file, signer);
    entry.put("copyright", "false");
    entry.add("classification").code("mco:MD_ClassificationCode", "unclassified");
    entry.put("purpose", file.purpose).put("notForNavigation", "true");
    entry.put("editionNumber", file.edition)
        .put("updateNumber", file.update)
        .put("issueDate", dashed(file.date));
    if (!file.coverages.empty())
        putBox(entry.add("boundingBox"), file);
    putProduct(entry.add("productSpecification"));
    Element agency = entry.add("producingAgency").add("cit:CI_Responsibility");
    agency.add("cit:role").code("cit:CI_RoleCode", "producer");
    agency.add("cit:party")
        .add("cit:CI_Organisation")
        .add("cit:name")
        .put("gco:CharacterString", file.producer.empty() ? producerCodeOf(file) : file.producer);
    entry.put("producerCode", producerCodeOf(file)).put("encodingFormat", "ISO/IEC 8211");
    for (const SetFile::Coverage &coverage : file.coverages)
        putCoverage(entry.add("dataCoverage"), coverage, "coverage-" + std::to_string(++polygons));
    if (file.edition == 0)
        entry.put("replacedData", "false");
    entry.put("navigationPurpose", navigationPurposeOf(file));
}

void putSupportFile(Element entry, const SetFile &file, const Signer *signer)
{
    const bool isText = extensionOf(file.name) == "TXT";
    entry.put("fileName", "file:/" + file.path()).put("revisionStatus", file.purpose);
    entry.put("editionNumber", file.edition).put("issueDate", dashed(file.date));
    entry.add("supportFileSpecification").put("name", isText ? "UTF-8" : "TIFF");
    entry.put("dataType", isText ? "TXT_UTF-8" : "TIFF").put("compressionFlag", "false");
    putSignature(entry, file, signer);
    entry.put("resourcePurpose", "supportFile");
}

} // namespace

std::vector<SetFile::Coverage> coveragesOf(const Chart &chart)
{
    std::vector<SetFile::Coverage> all;
    for (const Chart::Coverage &coverage : chart.coverages())
    {
        const Outline &outline = chart.outlines.of(*coverage.feature);
        if (!outline.sound || outline.primitive != SurfacePrimitive)
            continue;
        ByteWriter figure;
        packGeometry(chart.outlines, *coverage.feature, figure);
        for (Path &ring : pathsOf(figure.view()))
        {
            if (ring.usage == Link::exterior)
                all.push_back({coverage});
            all.back().rings.push_back(std::move(ring));
        }
    }
    return all;
}

std::string writeCatalogue(std::string_view identifier, const std::vector<SetFile> &files,
                           const Signer *signer)
{
    const CPLXMLTreeCloser tree(
        CPLCreateXMLNode(nullptr, CXT_Element, "S100XC:S100_ExchangeCatalogue"));
    Element root(tree.get());
    const std::string iso = "http://standards.iso.org/iso/19115/-3/";
    root.attribute("xmlns:S100XC", "http://www.iho.int/s100/xc/5.2")
        .attribute("xmlns:S100SE", securityNamespace);
    root.attribute("xmlns:cit", iso + "cit/2.0").attribute("xmlns:gco", iso + "gco/1.0");
    root.attribute("xmlns:gex", iso + "gex/1.0").attribute("xmlns:lan", iso + "lan/1.0");
    root.attribute("xmlns:mco", iso + "mco/1.0")
        .attribute("xmlns:gml", "http://www.opengis.net/gml/3.2");

    const SetFile &latest =
        *std::max_element(files.begin(), files.end(),
                          [](const SetFile &a, const SetFile &b) { return a.date < b.date; });
    root.add("identifier")
        .put("identifier", std::string(identifier))
        .put("dateTime", dashed(latest.date) + "T00:00:00Z");
    const SetFile &first = files.front();
    root.add("contact")
        .add("organization")
        .put("gco:CharacterString",
             first.producer.empty() ? producerCodeOf(first) : first.producer);
    putProduct(root.add("productSpecification"));
    Element locale = root.add("defaultLocale").add("lan:PT_Locale");
    locale.add("lan:language").code("lan:LanguageCode", "eng");
    locale.add("lan:characterEncoding").code("lan:MD_CharacterSetCode", "UTF-8");
    if (signer)
        putCertificates(root.add("certificates"), *signer);

    Element cells = root.add("datasetDiscoveryMetadata"),
            others = root.add("supportFileDiscoveryMetadata");
    root.add("catalogueDiscoveryMetadata");
    int polygons = 0;
    for (const SetFile &file : files)
        if (file.isCell)
            putCell(cells.add("S100_DatasetDiscoveryMetadata"), file, signer, polygons);
        else
            putSupportFile(others.add("S100_SupportFileDiscoveryMetadata"), file, signer);
    return serialised(tree);
}

std::string writeCatalogueSignature(std::string_view catalogue, const Signer &signer)
{
    const CPLXMLTreeCloser tree(
        CPLCreateXMLNode(nullptr, CXT_Element, "S100SE:StandaloneDigitalSignature"));
    Element root(tree.get());
    root.attribute("xmlns:S100SE", securityNamespace).put("S100SE:filename", "CATALOG.XML");
    putCertificates(root.add("S100SE:certificates"), signer);
    root.add("S100SE:digitalSignature")
        .attribute("id", "signature-catalogue")
        .attribute("certificateRef", signer.chain().front().id)
        .text(signer.sign(catalogue));
    return serialised(tree);
}

} // namespace s101::writing
