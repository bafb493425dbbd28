#include "s57/file_reader.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/text.h"
#include "s57/codes.h"
#include "s57/header.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace s101::s57
{
namespace
{

using iso8211::Subfields;

class FileReader
{
  public:
    FileReader(const Source &source, Dataset &dataset, Findings &findings)
        : m_source(source), m_dataset(dataset), m_findings(findings),
          m_reader(iso8211::open(dataset.texts.keep(source.bytes), source.framing)),
          m_header(readHeader(*m_reader)), m_parameters(dataset.parameters)
    {
    }

    void read(const std::function<void(const RecordChange &)> &apply)
    {
        const bool isBase = m_change.isInBase = m_header.id.isBase();
        for (iso8211::Record record; m_reader->next(record);)
        {
            m_change.name = 0;
            try
            {
                decode(record);
                if (m_change.name != 0)
                    apply(m_change);
            }
            catch (const Error &error)
            {
                if (!isBase || m_change.name == 0)
                    throw Error(m_change.name == 0 ? error.what()
                                                   : nameOfRecord() + ": " + error.what());
                m_findings.report(checks::recordDamaged, m_source.path,
                                  nameOfRecord() + ": " + error.what() + "; it is left out");
            }
        }
        checkComplete(isBase);
        if (isBase)
        {
            m_dataset.id = m_header.id;
            m_dataset.parameters = m_parameters;
            m_dataset.id.compilationScale =
                static_cast<int>(m_parameters.compilationScale > std::numeric_limits<int>::max()
                                     ? 0
                                     : m_parameters.compilationScale);
            m_dataset.framing = m_reader->name();
        }
    }

  private:
    std::string nameOfRecord() const
    {
        const char *noun = m_change.name == RecordChange::objectName             ? "feature "
                           : m_change.name == static_cast<int>(VectorKind::Edge) ? "edge "
                                                                                 : "node ";
        return noun + std::to_string(m_change.id);
    }

    void checkComplete(bool isBase) const
    {
        if (isBase && m_objects == 0 &&
            (m_header.objects > 0 || m_vectors > 0 || m_parameters.coordinateFactor == 0))
            throw Error("it is cut short: it ends before its first feature. Get a complete copy");
        // Features come last, so a cut file has fewer of them, and no more of anything.
        const std::uint64_t found = m_objects + m_vectors,
                            declared = m_header.objects + m_header.vectors;
        if (m_source.vouchedFor || found >= declared || m_vectors > m_header.vectors ||
            m_objects > m_header.objects)
            return;
        const std::string message = "it seems cut short between two records: it has " +
                                    std::to_string(found) + " of the " + std::to_string(declared) +
                                    " records that it declares";
        if (!isBase)
            throw Error(message);
        m_findings.report(checks::fileCut, m_source.path, message);
    }

    void decode(const iso8211::Record &record)
    {
        m_change.attributes.clear();
        m_change.pointers.clear();
        m_change.coordinates.clear();
        m_change.relations.clear();
        m_change.foid.reset();
        for (const iso8211::Field &field : record.fields)
        {
            Subfields in(field);
            if (field.tag == "0001")
                continue;
            if (field.tag == "VRID" || field.tag == "FRID")
                readName(in, field.tag == "FRID");
            else if (field.tag == "VRPT" || field.tag == "FSPT")
                readPointers(in, field.tag == "VRPT");
            else if (field.tag == "SG2D" || field.tag == "SG3D")
                readCoordinates(in, field.tag == "SG3D");
            else if (field.tag == "ATTF" || field.tag == "ATTV" || field.tag == "NATF")
                readAttributes(field, field.tag == "NATF" ? m_header.nationalLevel : 1);
            else if (field.tag == "FOID")
                m_change.foid = readFoid(in);
            else if (field.tag == "FFPT")
                while (in.more())
                    m_change.relations.items.push_back({readFoid(in), in.b11(), clean(in.text())});
            else if (field.tag == "VRPC" || field.tag == "FSPC" || field.tag == "SGCC" ||
                     field.tag == "FFPC")
                (field.tag == "SGCC"   ? m_change.coordinates.edit
                 : field.tag == "FFPC" ? m_change.relations.edit
                                       : m_change.pointers.edit) =
                    ListEdit{in.b11(), in.b12(), in.b12()};
            else if (field.tag == "DSPM")
                m_parameters = readParameters(in, m_source.path, m_findings);
            else
                m_findings.report(checks::fieldUnknown, m_source.path,
                                  "its field " + quote(field.tag) +
                                      " is no part of an S-57 ENC, and is not read");
        }
    }

    void readName(Subfields &in, bool isObject)
    {
        ++(isObject ? m_objects : m_vectors);
        const std::pair name{in.b11(), in.b14()}; // whole or not at all, for the message
        std::tie(m_change.name, m_change.id) = name;
        if (isObject != (m_change.name == RecordChange::objectName) || m_change.name == 0)
            in.fail("names a record of another kind");
        if (isObject)
        {
            m_change.primitive = in.b11();
            m_change.group = in.b11();
            const std::uint16_t code = in.b12();
            m_change.acronym = orNumber(objectAcronym(code), code);
        }
        m_change.version = in.b12();
        m_change.instruction = in.b11();
    }

    static Foid readFoid(Subfields &in)
    {
        const std::uint16_t agency = in.b12();
        const std::uint32_t number = in.b14();
        return {number, agency, in.b12()};
    }

    void readPointers(Subfields &in, bool withTopology)
    {
        while (in.more())
            m_change.pointers.items.push_back(
                {static_cast<VectorKind>(in.b11()), in.b14(), in.b11(), in.b11(),
                 withTopology ? in.b11() : std::uint8_t{0}, in.b11()});
    }

    void readCoordinates(Subfields &in, bool withDepth)
    {
        if (m_parameters.coordinateFactor == 0)
            throw Error("it has coordinates before the field DSPM that gives their meaning");
        const double scale = gridFactor / m_parameters.coordinateFactor;
        const auto toGrid = [&](std::int32_t value, bool isLongitude)
        {
            // The grid ends at 214 degrees. What lies between 180 and that is wrapped by the
            // conversion.
            constexpr double most = 210 * gridFactor, turn = 360 * gridFactor;
            double exact = value * scale;
            if (isLongitude && std::abs(exact) > turn)
                throw Error("it has a longitude of over 360 degrees");
            if (isLongitude && std::abs(exact) > most)
                exact -= std::copysign(turn, exact);
            exact = std::clamp(exact, -most, most); // a latitude off the globe
            if (std::abs(exact - std::round(exact)) > 1e-6 && !std::exchange(m_rounded, true))
                m_findings.report(checks::coordinateRounded, m_source.path,
                                  "its coordinates are rounded to 0.0000001 degree");
            return static_cast<std::int32_t>(std::lround(exact));
        };
        if (withDepth && m_dataset.parameters.soundingFactor != 0 &&
            m_dataset.parameters.soundingFactor != m_parameters.soundingFactor)
            throw Error("its depths have another factor than those of its base");
        // Most of a cell is such fields, so where nothing else can fail, their length is checked
        // just once.
        std::vector<Position> &items = m_change.coordinates.items;
        if (const std::size_t size = withDepth ? iso8211::tripleSize : iso8211::pairSize;
            scale == 1)
        {
            using iso8211::b24;
            const std::string_view tuples = in.tuples(size);
            items.resize(items.size() + tuples.size() / size);
            Position *next = items.data() + items.size() - tuples.size() / size;
            for (const char *at = tuples.data(); at != tuples.data() + tuples.size(); at += size)
                *next++ = {
                    {b24(at), b24(at + 4)}, withDepth ? b24(at + 8) : 0, withDepth ? 1U : 0U};
        }
        while (in.more())
            items.push_back({{toGrid(in.b24(), false), toGrid(in.b24(), true)},
                             withDepth ? in.b24() : 0,
                             withDepth ? 1U : 0U});
    }

    /// Levels 0 and 1 are Latin-1, though some producers write UTF-8 there.
    std::string_view clean(std::string_view text)
    {
        return isCleanUtf8(text) ? text : m_dataset.texts.keep(repairUtf8(text));
    }

    /// Level 2 is UCS-2, with terminators of two bytes.
    std::string_view readWideText(Subfields &in)
    {
        std::string units = "\xFF\xFE";
        while (in.more())
        {
            const std::string_view unit = in.bytes(2);
            if (unit == std::string_view("\x1F\0", 2))
                break;
            units += unit;
        }
        return m_dataset.texts.keep(decodeTextFile(units));
    }

    void readAttributes(iso8211::Field field, int level)
    {
        // Of the terminator's two bytes, the reader may have taken one.
        field.data.remove_suffix(level == 2 ? field.data.size() % 2 : 0);
        for (Subfields in(field); in.more();)
        {
            const std::uint16_t code = in.b12();
            m_change.attributes.push_back({orNumber(attributeAcronym(code), code),
                                           level == 2 ? readWideText(in) : clean(in.text())});
        }
        if (m_change.attributes.size() > limits::s57Attributes)
            throw Error("it has more than the limit of " + std::to_string(limits::s57Attributes) +
                        " attributes");
    }

    std::string_view orNumber(std::string_view acronym, std::uint16_t code)
    {
        if (!acronym.empty())
            return acronym;
        std::string_view &known = m_numbers[code];
        return known.empty() ? known = m_dataset.texts.keep(std::to_string(code)) : known;
    }

    const Source &m_source;
    Dataset &m_dataset;
    Findings &m_findings;
    std::unique_ptr<iso8211::Reader> m_reader;
    Header m_header;
    Parameters m_parameters;
    std::uint64_t m_objects = 0, m_vectors = 0;
    bool m_rounded = false;
    std::unordered_map<std::uint16_t, std::string_view> m_numbers;
    RecordChange m_change;
};

} // namespace

void readChanges(const Source &source, Dataset &dataset, Findings &findings,
                 const std::function<void(const RecordChange &)> &apply)
{
    FileReader(source, dataset, findings).read(apply);
}

} // namespace s101::s57
