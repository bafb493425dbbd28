#include "s57/dataset.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/text.h"
#include "s57/codes.h"
#include "s57/header.h"

#include <algorithm>
#include <cmath>
#include <utility>

// A base is read as an update that only inserts, so that both go one way.
namespace s101::s57
{
namespace
{

using iso8211::Subfields;

constexpr std::uint8_t inserts = 1, deletes = 2, modifies = 3;

/// FFPC, FSPC, VRPC or SGCC.
struct ListEdit
{
    std::uint8_t instruction;
    std::size_t index; ///< from 1
    std::size_t count;
};

/// The fields of a record that change one of its lists.
template <class T>
struct ListChange
{
    std::optional<ListEdit> edit;
    std::vector<T> items;

    void clear()
    {
        edit.reset();
        items.clear();
    }

    void applyTo(List<T> &list, const char *what) const
    {
        if (!edit && items.empty())
            return;
        if (!edit)
        {
            // Producers leave the control out where there is nothing to keep, as for a node.
            if (list.size() > 1)
                throw Error(std::string("it gives ") + what + " without saying where they go");
            list.change([&](std::vector<T> &all) { all = items; });
            return;
        }
        const std::size_t removed = edit->instruction == inserts ? 0 : edit->count;
        if (edit->instruction < inserts || edit->instruction > modifies || edit->index == 0 ||
            edit->index - 1 + removed > list.size() ||
            items.size() != (edit->instruction == deletes ? 0 : edit->count))
            throw Error(std::string("its change to the ") + what +
                        " does not fit those that the chart has");
        list.change(
            [&](std::vector<T> &all)
            {
                const auto at = all.begin() + static_cast<std::ptrdiff_t>(edit->index - 1);
                all.insert(all.erase(at, at + static_cast<std::ptrdiff_t>(removed)), items.begin(),
                           items.end());
            });
    }
};

/// Counts pointers in or out. With each vector record's count, an update can tell what it leaves
/// dangling without a look at every record.
void count(Dataset &dataset, Span<Pointer> pointers, int step)
{
    for (const Pointer &pointer : pointers)
    {
        const RecordKey key = Dataset::keyOf(pointer.kind, pointer.id);
        if (const std::uint32_t place = dataset.places.find(key); place != RecordIndex::absent)
            dataset.vectors[place].users += static_cast<std::uint32_t>(step);
        else
        {
            dataset.dangling->byTarget[{key.kind, key.id}] += static_cast<std::uint32_t>(step);
            dataset.dangling->count += static_cast<std::size_t>(step);
        }
    }
}

class FileReader
{
  public:
    FileReader(const Source &source, Dataset &dataset, Findings &findings)
        : m_source(source), m_dataset(dataset), m_findings(findings),
          m_reader(iso8211::open(dataset.texts.keep(source.bytes), source.framing)),
          m_header(readHeader(*m_reader)), m_parameters(dataset.parameters)
    {
    }

    void read()
    {
        const bool isBase = m_header.id.isBase();
        for (iso8211::Record record; m_reader->next(record);)
        {
            m_name = {};
            try
            {
                decode(record);
                if (m_name.first != 0)
                    m_name.first == objectName ? applyObject() : applyVector();
            }
            catch (const Error &error)
            {
                if (!isBase || m_name.first == 0)
                    throw Error(m_name.first == 0 ? error.what()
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
    static constexpr std::uint8_t objectName = 100;

    std::string nameOfRecord() const
    {
        const char *noun = m_name.first == objectName                           ? "feature "
                           : m_name.first == static_cast<int>(VectorKind::Edge) ? "edge "
                                                                                : "node ";
        return noun + std::to_string(m_name.second);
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
        m_attributes.clear();
        m_pointers.clear();
        m_coordinates.clear();
        m_relations.clear();
        m_foid.reset();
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
                m_foid = readFoid(in);
            else if (field.tag == "FFPT")
                while (in.more())
                    m_relations.items.push_back({readFoid(in), in.b11(), clean(in.text())});
            else if (field.tag == "VRPC" || field.tag == "FSPC" || field.tag == "SGCC" ||
                     field.tag == "FFPC")
                (field.tag == "SGCC"   ? m_coordinates.edit
                 : field.tag == "FFPC" ? m_relations.edit
                                       : m_pointers.edit) = ListEdit{in.b11(), in.b12(), in.b12()};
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
        m_name = {in.b11(), in.b14()};
        if (isObject != (m_name.first == objectName) || m_name.first == 0)
            in.fail("names a record of another kind");
        if (isObject)
            m_class = {in.b11(), in.b11(), in.b12()};
        m_version = in.b12();
        m_instruction = in.b11();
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
            m_pointers.items.push_back({static_cast<VectorKind>(in.b11()), in.b14(), in.b11(),
                                        in.b11(), withTopology ? in.b11() : std::uint8_t{0},
                                        in.b11()});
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
        std::vector<Position> &items = m_coordinates.items;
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
            m_attributes.push_back({orNumber(attributeAcronym(code), code),
                                    level == 2 ? readWideText(in) : clean(in.text())});
        }
        if (m_attributes.size() > limits::s57Attributes)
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

    template <class T>
    List<T> keep(const std::vector<T> &items)
    {
        return List<T>(std::get<ListPool<T>>(m_dataset.pools).keep(items));
    }

    template <class T>
    void apply(const ListChange<T> &change, List<T> &list, const char *what)
    {
        if (m_instruction == inserts)
            list = keep(change.items);
        else
            change.applyTo(list, what);
    }

    void applyPointers(List<Pointer> &pointers, const char *what)
    {
        if (!m_dataset.dangling)
            return apply(m_pointers, pointers, what);
        count(m_dataset, pointers, -1);
        apply(m_pointers, pointers, what);
        count(m_dataset, pointers, 1);
    }

    void applyAttributes(List<Value> &list)
    {
        if (m_instruction == inserts)
        {
            list = keep(m_attributes);
            return;
        }
        for (const Value &value : m_attributes)
            list.change(
                [&](std::vector<Value> &values)
                {
                    values.erase(std::remove_if(values.begin(), values.end(),
                                                [&](const Value &old)
                                                { return old.acronym == value.acronym; }),
                                 values.end());
                    if (value.text != "\x7F") // the delete character (8.4.2.2)
                        values.push_back(value);
                });
    }

    /// The pointers to a vector record dangle while it is absent.
    void arrive(Vector &vector, RecordKey key)
    {
        if (m_dataset.dangling)
            if (const auto waiting = m_dataset.dangling->byTarget.extract({key.kind, key.id}))
                m_dataset.dangling->count -= vector.users = waiting.mapped();
    }

    void leave(const Vector &vector, RecordKey key)
    {
        if (m_dataset.dangling && vector.users > 0)
            m_dataset.dangling->count += m_dataset.dangling->byTarget[{key.kind, key.id}] =
                vector.users;
    }

    /// The record that the instruction is about, with its new version; null if it is deleted.
    template <class Item>
    Item *target(std::vector<Item> &items, RecordKey key)
    {
        const std::uint32_t place = m_dataset.places.find(key);
        if (m_instruction == inserts)
        {
            if (place != RecordIndex::absent)
                throw Error("its id is taken already");
            m_dataset.places.insert(key, static_cast<std::uint32_t>(items.size()));
            items.emplace_back().id = m_name.second;
            items.back().version = std::max<std::uint16_t>(m_version, 1);
            if constexpr (std::is_same_v<Item, Vector>)
                arrive(items.back(), key);
            return &items.back();
        }
        if (m_header.id.isBase() || (m_instruction != deletes && m_instruction != modifies))
            throw Error("its update instruction has no place in this file");
        if (place == RecordIndex::absent)
            throw Error(std::string("the update ") +
                        (m_instruction == deletes ? "deletes" : "modifies") +
                        " it, but it does not exist in the chart");
        Item &item = items[place];
        if (m_version != item.version + 1)
            throw Error("the update makes it version " + std::to_string(m_version) +
                        ", but the chart has version " + std::to_string(item.version));
        item.version = m_version;
        if (m_instruction == modifies)
            return &item;
        if (m_dataset.dangling)
            count(m_dataset, item.pointers, -1);
        if constexpr (std::is_same_v<Item, Vector>)
            leave(item, key);
        item = {};
        m_dataset.places.erase(key);
        return nullptr;
    }

    /// To edit a long list again and again could take hours.
    void spend(std::size_t items)
    {
        if (m_instruction == modifies && (m_edited += items) > limits::verticesPerCell)
            throw Error("the update edits more than the limit of " +
                        std::to_string(limits::verticesPerCell) + " items");
    }

    void applyVector()
    {
        const auto kind = static_cast<VectorKind>(m_name.first);
        if (kind != VectorKind::IsolatedNode && kind != VectorKind::ConnectedNode &&
            kind != VectorKind::Edge)
            throw Error("it is no node or edge");
        Vector *vector = target(m_dataset.vectors, Dataset::keyOf(kind, m_name.second));
        if (!vector)
            return;
        vector->kind = kind;
        spend(vector->coordinates.size() + vector->pointers.size() +
              vector->attributes.size() * m_attributes.size());
        applyAttributes(vector->attributes);
        applyPointers(vector->pointers, "nodes");
        if (!m_coordinates.edit && m_instruction == modifies && !m_coordinates.items.empty() &&
            !vector->coordinates.empty() &&
            (kind == VectorKind::Edge || vector->coordinates.front().frame != 0))
            throw Error("it gives coordinates without saying where they go");
        if (!m_coordinates.items.empty() && !vector->coordinates.empty() &&
            m_coordinates.items.front().frame != vector->coordinates.front().frame)
            throw Error("the update mixes coordinates with and without depths");
        apply(m_coordinates, vector->coordinates, "coordinates");
    }

    void applyObject()
    {
        if (m_instruction == inserts && !m_foid)
            throw Error("it has no field FOID");
        if (const std::uint32_t place = m_dataset.places.find({Kind::Feature, m_name.second});
            m_instruction != inserts && m_foid && place != RecordIndex::absent &&
            m_dataset.objects[place].foid.packed() != m_foid->packed())
            throw Error("the update gives it another identifier than it has in the chart");
        Object *object = target(m_dataset.objects, {Kind::Feature, m_name.second});
        if (!object)
            return;
        if (m_instruction == inserts)
        {
            const auto [primitive, group, code] = m_class;
            object->primitive = primitive;
            object->group = group;
            object->acronym = orNumber(objectAcronym(code), code);
            object->foid = *m_foid;
        }
        else if (const std::uint16_t code = std::get<2>(m_class);
                 object->acronym != orNumber(objectAcronym(code), code))
            throw Error("the update gives it another class than it has in the chart");
        spend(object->pointers.size() + object->relations.size() +
              object->attributes.size() * m_attributes.size());
        applyAttributes(object->attributes);
        apply(m_relations, object->relations, "related features");
        applyPointers(object->pointers, "nodes and edges");
    }

    const Source &m_source;
    Dataset &m_dataset;
    Findings &m_findings;
    std::unique_ptr<iso8211::Reader> m_reader;
    Header m_header;
    Parameters m_parameters;
    std::uint64_t m_objects = 0, m_vectors = 0, m_edited = 0;
    bool m_rounded = false;
    std::unordered_map<std::uint16_t, std::string_view> m_numbers;

    /// Of the record at hand.
    std::pair<std::uint8_t, std::uint32_t> m_name;
    std::tuple<std::uint8_t, std::uint8_t, std::uint16_t> m_class;
    std::uint16_t m_version = 0;
    std::uint8_t m_instruction = 0;
    std::optional<Foid> m_foid;
    std::vector<Value> m_attributes;
    ListChange<Pointer> m_pointers;
    ListChange<Position> m_coordinates;
    ListChange<Relation> m_relations;
};

} // namespace

Dataset readBase(const Source &source, Findings &findings)
{
    Dataset dataset;
    dataset.path = source.path;
    dataset.fileSize = source.bytes->size();
    constexpr std::size_t usualRecordSize = 120;
    dataset.vectors.reserve(dataset.fileSize / usualRecordSize);
    FileReader(source, dataset, findings).read();
    return dataset;
}

void applyUpdate(const Source &source, Dataset &dataset, Findings &findings)
{
    if (!dataset.dangling)
    {
        dataset.dangling.emplace();
        for (const Vector &vector : dataset.vectors)
            count(dataset, vector.pointers, 1);
        for (const Object &object : dataset.objects)
            count(dataset, object.pointers, 1);
    }
    const std::size_t before = dataset.dangling->count;
    FileReader(source, dataset, findings).read();
    if (dataset.dangling->count > before)
        throw Error("it leaves features or edges that refer to nodes or edges that do not exist");
}

} // namespace s101::s57
