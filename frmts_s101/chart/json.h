#pragma once

#include "catalogue/dictionary.h"
#include "geometry/outlines.h"

namespace s101
{

/// Prints JSON straight into a buffer, and puts in the commas.
class JsonWriter
{
  public:
    /// Starts a new text in the same memory.
    JsonWriter &reset();
    /// All that was printed since reset().
    const std::string &text() const { return m_text; }

    /// `{` or `[`. The caller must close each, and give each member of an object a key.
    JsonWriter &open(char bracket);
    JsonWriter &close(char bracket);
    /// Takes back the last close(), to add more.
    JsonWriter &reopen();
    /// The value must come next.
    JsonWriter &key(std::string_view name);
    /// Escapes the text, which must be UTF-8.
    JsonWriter &string(std::string_view text);
    JsonWriter &integer(std::int64_t value);
    /// Always with a point or an exponent, so that readers do not take it for an integer.
    JsonWriter &real(double value);
    /// true, false, null, or other text that is JSON already, be it only the start of an object.
    JsonWriter &literal(std::string_view json);

  private:
    void separate();

    std::string m_text;
};

/// The text of an enumeration's value: its label, or else its number.
std::string labelOf(const AttributeDefinition &definition, int value);

/// The record at the other end of an association, as the fields `associations` and `referencedBy`
/// have it.
struct Counterpart
{
    std::string_view association;
    std::optional<std::string_view> role; ///< nothing if it has no name
    std::optional<std::string_view> type; ///< nothing if there is no such record
    RecordKey key;
    std::optional<Foid> foid;
    Primitive primitive = NoGeometry;
    bool onGeometry = false;
    std::string_view attributes; ///< of the association, as JSON; empty if it has none

    /// Prints it as an object, and leaves that open.
    void start(JsonWriter &out) const;
};

/// The JSON forms of attributes.
class AttributeJson
{
  public:
    /// With `labels`, an enumeration is printed as its label.
    AttributeJson(const Dictionary &dictionary, bool labels, JsonWriter &out)
        : m_dictionary(dictionary), m_out(out), m_labels(labels)
    {
    }

    /// An object with a member for each attribute. `owner` may be null.
    void object(Span<Attribute> siblings, const Definition *owner);
    /// The value of one attribute, or the array of its repeats.
    void run(const Run &run, bool asArray);

  protected:
    const Dictionary &m_dictionary;
    JsonWriter &m_out;
    bool m_labels;

  private:
    void value(const Run &run, const Attribute &instance);
};

/// The JSON forms of what leads from one record of a cell to others.
class JsonForms : public AttributeJson
{
  public:
    /// For the records of that cell.
    JsonForms(const Outlines &outlines, const Dictionary &dictionary, bool labels, JsonWriter &out)
        : AttributeJson(dictionary, labels, out), m_cell(outlines.cell()), m_outlines(outlines)
    {
    }

    /// An object of an association's own attributes.
    void attributes(const Association &association);
    /// An association as its owner sees it or, given that `owner`, as its target does. The
    /// attributes are printed, and last for as long as they stay in the writer.
    Counterpart counterpart(const Association &association, bool onGeometry,
                            const Record *owner = nullptr);
    /// Each with the attributes of the information record that it leads to.
    void associations(const Record &record);
    /// The information records that its associations lead to, with their attributes.
    void information(const Record &record);
    /// Of a converted record: the S-57 objects, and the values that have no place.
    void sources(const Origin &origin);
    /// An object of the values that have no place.
    void unconverted(const Origin &origin);
    /// The spatial records that a record is made of.
    void links(const Record &record);
    /// The spatial records that a feature does not draw.
    void masks(const Record &feature);

  private:
    void openLink(const Link &link);

    const Cell &m_cell;
    const Outlines &m_outlines;
};

} // namespace s101
