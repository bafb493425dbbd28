#include "base/json_reader.h"

#include "base/findings.h"
#include "base/limits.h"
#include "base/text.h"

#include <charconv>

namespace s101
{
namespace
{

class JsonParser
{
  public:
    explicit JsonParser(std::string_view text) : m_text(text) {}

    Json whole()
    {
        Json root;
        value(root, 0);
        skipSpace();
        if (m_at < m_text.size())
            fail("the end");
        return root;
    }

  private:
    [[noreturn]] void fail(const std::string &expected) const
    {
        throw Error("it is not JSON: " + expected + " is expected at " +
                    (m_at < m_text.size() ? quote(m_text.substr(m_at)) : "its end"));
    }

    char peek() const { return m_at < m_text.size() ? m_text[m_at] : '\0'; }

    void skipSpace()
    {
        while (peek() == ' ' || peek() == '\n' || peek() == '\t' || peek() == '\r')
            ++m_at;
    }

    bool take(char wanted)
    {
        const bool isThere = peek() == wanted;
        m_at += isThere ? 1 : 0;
        return isThere;
    }

    bool take(std::string_view wanted)
    {
        const bool isThere = m_text.substr(m_at, wanted.size()) == wanted;
        m_at += isThere ? wanted.size() : 0;
        return isThere;
    }

    void value(Json &out, std::size_t depth)
    {
        skipSpace();
        const std::size_t start = m_at;
        if (peek() == '{' || peek() == '[')
            return container(out, depth + 1);
        if (peek() == '"')
        {
            out.type = Json::Type::String;
            return string(out.text);
        }
        if (take("null"))
            return;
        out.type = take("true") || take("false") ? Json::Type::Boolean : Json::Type::Number;
        if (out.type == Json::Type::Number)
            number();
        out.text = m_text.substr(start, m_at - start);
    }

    void container(Json &out, std::size_t depth)
    {
        // A repeated attribute takes two levels.
        if (depth > 2 * limits::attributeDepth)
            throw Error("its JSON is nested deeper than the limit of " +
                        std::to_string(2 * limits::attributeDepth));
        const bool isObject = m_text[m_at++] == '{';
        const char closer = isObject ? '}' : ']';
        out.type = isObject ? Json::Type::Object : Json::Type::Array;
        skipSpace();
        if (take(closer))
            return;
        out.items.reserve(isObject ? 4 : 2);
        do
        {
            Json &item = out.items.emplace_back();
            if (isObject)
            {
                skipSpace();
                string(item.key);
                skipSpace();
                if (!take(':'))
                    fail("a colon");
            }
            value(item, depth);
            skipSpace();
        } while (take(','));
        if (!take(closer))
            fail(std::string("a comma or ") + closer);
    }

    void digits(const char *expected)
    {
        if (!isDigit(peek()))
            fail(expected);
        while (isDigit(peek()))
            ++m_at;
    }

    void number()
    {
        take('-');
        if (!take('0'))
            digits("a value");
        if (take('.'))
            digits("a digit");
        if (!take('e') && !take('E'))
            return;
        if (!take('+'))
            take('-');
        digits("a digit");
    }

    void string(std::string &out)
    {
        if (!take('"'))
            fail("a name in double quotes");
        for (;;)
        {
            const std::size_t start = m_at;
            while (static_cast<unsigned char>(peek()) >= ' ' && peek() != '"' && peek() != '\\')
                ++m_at;
            out.append(m_text, start, m_at - start);
            if (take('"'))
                return;
            if (!take('\\'))
                fail("a closing quote");
            escape(out);
        }
    }

    void escape(std::string &out)
    {
        constexpr std::string_view letters = "\"\\/bfnrt", meanings = "\"\\/\b\f\n\r\t";
        if (const std::size_t which = letters.find(peek()); which != std::string_view::npos)
        {
            out += meanings[which];
            ++m_at;
            return;
        }
        if (!take('u'))
            fail("an escape");
        std::uint32_t code = codeUnit();
        if (code >= 0xD800 && code < 0xE000)
        {
            const std::uint32_t low = code < 0xDC00 && take("\\u") ? codeUnit() : 0;
            if (low < 0xDC00 || low >= 0xE000)
                fail("the other half of a character");
            code = 0x10000 + ((code - 0xD800) << 10 | (low - 0xDC00));
        }
        if (code == 0)
            fail("a character other than \\u0000");
        appendCharacter(out, code);
    }

    std::uint32_t codeUnit()
    {
        const std::string_view hex = m_text.substr(m_at, 4);
        std::uint32_t code = 0;
        if (std::from_chars(hex.data(), hex.data() + hex.size(), code, 16).ptr - hex.data() != 4)
            fail("a number of four hexadecimal digits");
        m_at += 4;
        return code;
    }

    std::string_view m_text;
    std::size_t m_at = 0;
};

} // namespace

std::string_view Json::operator[](std::string_view name) const
{
    for (const Json &item : items)
        if (item.key == name)
            return item.text;
    return {};
}

Json parseJson(std::string_view text)
{
    return JsonParser(text).whole();
}

} // namespace s101
