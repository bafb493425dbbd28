#include "s57/dataset.h"

#include "base/limits.h"
#include "s57/file_reader.h"

#include <algorithm>

// A base is read as an update that only inserts, so that both go one way.
namespace s101::s57
{
namespace
{

constexpr std::uint8_t inserts = 1, deletes = 2, modifies = 3;

template <class T>
void editList(List<T> &list, const ListChange<T> &change, const char *what)
{
    const std::optional<ListEdit> &edit = change.edit;
    const std::vector<T> &items = change.items;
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

/// Makes one record's change in a dataset.
class RecordEditor
{
  public:
    /// `edited` counts the items that the records of one file have edited.
    RecordEditor(const RecordChange &change, Dataset &dataset, std::uint64_t &edited)
        : m_change(change), m_dataset(dataset), m_edited(edited)
    {
    }

    void run() { m_change.name == RecordChange::objectName ? applyObject() : applyVector(); }

  private:
    template <class T>
    List<T> keep(const std::vector<T> &items)
    {
        return List<T>(std::get<ListPool<T>>(m_dataset.pools).keep(items));
    }

    template <class T>
    void apply(const ListChange<T> &change, List<T> &list, const char *what)
    {
        if (m_change.instruction == inserts)
            list = keep(change.items);
        else
            editList(list, change, what);
    }

    void applyPointers(List<Pointer> &pointers, const char *what)
    {
        if (!m_dataset.dangling)
            return apply(m_change.pointers, pointers, what);
        count(m_dataset, pointers, -1);
        apply(m_change.pointers, pointers, what);
        count(m_dataset, pointers, 1);
    }

    void applyAttributes(List<Value> &list)
    {
        if (m_change.instruction == inserts)
        {
            list = keep(m_change.attributes);
            return;
        }
        for (const Value &value : m_change.attributes)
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
        if (m_change.instruction == inserts)
        {
            if (place != RecordIndex::absent)
                throw Error("its id is taken already");
            m_dataset.places.insert(key, static_cast<std::uint32_t>(items.size()));
            items.emplace_back().id = m_change.id;
            items.back().version = std::max<std::uint16_t>(m_change.version, 1);
            if constexpr (std::is_same_v<Item, Vector>)
                arrive(items.back(), key);
            return &items.back();
        }
        if (m_change.isInBase ||
            (m_change.instruction != deletes && m_change.instruction != modifies))
            throw Error("its update instruction has no place in this file");
        if (place == RecordIndex::absent)
            throw Error(std::string("the update ") +
                        (m_change.instruction == deletes ? "deletes" : "modifies") +
                        " it, but it does not exist in the chart");
        Item &item = items[place];
        if (m_change.version != item.version + 1)
            throw Error("the update makes it version " + std::to_string(m_change.version) +
                        ", but the chart has version " + std::to_string(item.version));
        item.version = m_change.version;
        if (m_change.instruction == modifies)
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
        if (m_change.instruction == modifies && (m_edited += items) > limits::verticesPerCell)
            throw Error("the update edits more than the limit of " +
                        std::to_string(limits::verticesPerCell) + " items");
    }

    void applyVector()
    {
        const auto kind = static_cast<VectorKind>(m_change.name);
        if (kind != VectorKind::IsolatedNode && kind != VectorKind::ConnectedNode &&
            kind != VectorKind::Edge)
            throw Error("it is no node or edge");
        Vector *vector = target(m_dataset.vectors, Dataset::keyOf(kind, m_change.id));
        if (!vector)
            return;
        vector->kind = kind;
        spend(vector->coordinates.size() + vector->pointers.size() +
              vector->attributes.size() * m_change.attributes.size());
        applyAttributes(vector->attributes);
        applyPointers(vector->pointers, "nodes");
        if (!m_change.coordinates.edit && m_change.instruction == modifies &&
            !m_change.coordinates.items.empty() && !vector->coordinates.empty() &&
            (kind == VectorKind::Edge || vector->coordinates.front().frame != 0))
            throw Error("it gives coordinates without saying where they go");
        if (!m_change.coordinates.items.empty() && !vector->coordinates.empty() &&
            m_change.coordinates.items.front().frame != vector->coordinates.front().frame)
            throw Error("the update mixes coordinates with and without depths");
        apply(m_change.coordinates, vector->coordinates, "coordinates");
    }

    void applyObject()
    {
        if (m_change.instruction == inserts && !m_change.foid)
            throw Error("it has no field FOID");
        if (const std::uint32_t place = m_dataset.places.find({Kind::Feature, m_change.id});
            m_change.instruction != inserts && m_change.foid && place != RecordIndex::absent &&
            m_dataset.objects[place].foid.packed() != m_change.foid->packed())
            throw Error("the update gives it another identifier than it has in the chart");
        Object *object = target(m_dataset.objects, {Kind::Feature, m_change.id});
        if (!object)
            return;
        if (m_change.instruction == inserts)
        {
            object->primitive = m_change.primitive;
            object->group = m_change.group;
            object->acronym = m_change.acronym;
            object->foid = *m_change.foid;
        }
        else if (object->acronym != m_change.acronym)
            throw Error("the update gives it another class than it has in the chart");
        spend(object->pointers.size() + object->relations.size() +
              object->attributes.size() * m_change.attributes.size());
        applyAttributes(object->attributes);
        apply(m_change.relations, object->relations, "related features");
        applyPointers(object->pointers, "nodes and edges");
    }

    const RecordChange &m_change;
    Dataset &m_dataset;
    std::uint64_t &m_edited;
};

void applyFile(const Source &source, Dataset &dataset, Findings &findings)
{
    std::uint64_t edited = 0;
    readChanges(source, dataset, findings,
                [&](const RecordChange &change) { RecordEditor(change, dataset, edited).run(); });
}

} // namespace

Dataset readBase(const Source &source, Findings &findings)
{
    Dataset dataset;
    dataset.path = source.path;
    dataset.fileSize = source.bytes->size();
    constexpr std::size_t usualRecordSize = 120;
    dataset.vectors.reserve(dataset.fileSize / usualRecordSize);
    applyFile(source, dataset, findings);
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
    applyFile(source, dataset, findings);
    if (dataset.dangling->count > before)
        throw Error("it leaves features or edges that refer to nodes or edges that do not exist");
}

} // namespace s101::s57
