#include "writing/entries.h"

#include "model/uses.h"
#include "records/decoder.h"
#include "records/encoder.h"

namespace s101::writing
{
namespace
{

void addInsertions(const Dictionary &dictionary, Span<Attribute> siblings, const Definition *owner,
                   std::uint32_t parent, std::vector<AttributeRow> &rows)
{
    struct Repeats
    {
        std::size_t rank;
        const Attribute *first;
        std::size_t count;
    };
    std::vector<Repeats> all;
    dictionary.forEachRun(siblings, owner,
                          [&](const Run &run)
                          {
                              // What the catalogue does not allow there comes last.
                              const std::size_t rank =
                                  run.binding ? static_cast<std::size_t>(run.binding -
                                                                         owner->bindings.data())
                                              : ~std::size_t{0} / 2 + all.size();
                              all.push_back({rank, &run.first, run.count});
                          });
    std::sort(all.begin(), all.end(),
              [](const Repeats &a, const Repeats &b) { return a.rank < b.rank; });
    for (auto [rank, attribute, count] : all)
        for (std::size_t index = 1; index <= count; ++index, attribute = attribute->nextSibling())
            addInsertion(dictionary, *attribute, parent, index, rows);
}

void encodeEntry(const Entry &entry, Encoder &encoder)
{
    try
    {
        encoder.add(entry);
    }
    catch (const Error &error)
    {
        throw Error(describe(entry.key) + ": " + error.what());
    }
}

} // namespace

void addInsertion(const Dictionary &dictionary, const Attribute &attribute, std::uint32_t parent,
                  std::size_t index, std::vector<AttributeRow> &rows)
{
    rows.push_back({attribute.name, parent, static_cast<std::uint16_t>(index), Instruction::Insert,
                    attribute.value});
    if (attribute.descendants > 0)
        addInsertions(dictionary, attribute.children(), dictionary.attribute(attribute.name),
                      static_cast<std::uint32_t>(rows.size()), rows);
}

void addAssociationRow(const Cell &cell, const Dictionary &dictionary,
                       const Association &association, Instruction instruction, Entry &entry)
{
    std::vector<AttributeRow> rows;
    if (instruction == Instruction::Insert)
        addInsertions(dictionary, cell.attributesOf(association),
                      dictionary.association(association), 0, rows);
    entry.associations.push_back({association.target, association.name, association.role,
                                  instruction,
                                  append<AttributeRow>(entry.associationAttributes, rows)});
}

void makeInsertion(const Cell &cell, const Dictionary &dictionary, const Record &record,
                   Entry &entry)
{
    entry.clear();
    entry.key = record.key;
    entry.version = record.version;
    entry.instruction = Instruction::Insert;
    entry.type = record.type;
    if (record.hasFoid)
        entry.foid = record.foid;
    if (record.isObject())
        addInsertions(dictionary, cell.attributesOf(record), dictionary.type(record), 0,
                      entry.attributes);
    for (const Association &association : cell.associationsOf(record))
        addAssociationRow(cell, dictionary, association, Instruction::Insert, entry);
    append(entry.links, cell.linksOf(record));
    append(entry.masks, cell.masksOf(record));
    append(entry.positions, cell.positionsOf(record));
    if (record.key.kind == Kind::Curve)
        entry.segments.push_back({std::nullopt, append(entry.vertices, cell.verticesOf(record))});
}

std::string encodeBase(const Cell &cell, const Catalogue &catalogue)
{
    const Dictionary dictionary(cell.vocabulary, catalogue, false);
    Encoder encoder(cell.header, cell.vocabulary);
    Entry entry;
    for (const Record *record : inFileOrder(cell))
    {
        makeInsertion(cell, dictionary, *record, entry);
        encodeEntry(entry, encoder);
    }
    return encoder.finish();
}

std::string encodeUpdate(const Header &header, const Vocabulary &vocabulary,
                         const std::vector<Entry> &entries, const std::vector<Source> &earlier)
{
    Encoder encoder(header, vocabulary);
    Vocabulary names = vocabulary;
    Findings unwanted;
    for (const Source &file : earlier)
        encoder.inherit(Decoder(file, names, unwanted, header).codes());
    for (const Entry &entry : entries)
        encodeEntry(entry, encoder);
    return encoder.finish();
}

} // namespace s101::writing
