#pragma once

#include "base/coordinates.h"
#include "base/record_key.h"

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace s101
{

/// What cannot be read at all. The text is fit to show to a chart user.
class Error : public std::runtime_error
{
  public:
    /// `numbers` are those of the IHO's checks that it shows to fail, as in a Breach.
    explicit Error(const std::string &text, std::string_view numbers = {}, RecordKey culprit = {})
        : std::runtime_error(text), s158(numbers), record(culprit)
    {
    }

    std::string s158;
    RecordKey record;
};

/// Those of S-158, and Info for what is no fault.
enum class Severity
{
    Info,
    Warning,
    Error,
    Critical,
};

/// As the layer Validation spells it.
constexpr const char *nameOf(Severity severity)
{
    constexpr const char *names[] = {"info", "warning", "error", "critical"};
    return names[static_cast<int>(severity)];
}

struct Breach;

/// One kind of thing that can be wrong with a chart.
struct Check
{
    const char *id;
    Severity severity;
    const char *clause;
    /// What a user can do about it. Only a check that makes the result incomplete or doubtful has
    /// advice, and only such a check is reported to those who did not ask for validation.
    const char *advice = nullptr;
    /// Whether its findings may pass on a cause that has advice of its own, which is then the
    /// better.
    bool passesOnCause = false;

    /// For a finding that stands for some of the IHO's checks.
    constexpr Breach as(std::string_view numbers) const;
};

/// A check, with the numbers in S-158 that one of its findings stands for.
struct Breach
{
    const Check *check;
    std::string_view s158; ///< parted by spaces

    constexpr Breach(const Check &failed, std::string_view numbers = {})
        : check(&failed), s158(numbers)
    {
    }
};

constexpr Breach Check::as(std::string_view numbers) const
{
    return {*this, numbers};
}

/// One fault in one place. `record` is of Kind::None if it is the whole file's.
struct Finding
{
    const Check *check = nullptr;
    std::string file;
    RecordKey record;
    std::string message;
    /// Where the fault is, if that is more exact than the record.
    std::optional<Vertex> place;
    std::string s158; ///< as in its Breach
};

/// The one way out for problems. It does not decide what a finding leads to.
class Findings
{
  public:
    /// The first finding of a check in a file, and how many there are in all.
    struct Summary
    {
        Finding first;
        std::size_t count = 0;
    };

    /// It serves one thread at a time; each thread has its own, and they are merged.
    explicit Findings(bool validating = false) : m_validating(validating) {}

    /// Whether every finding is kept, those that reading forgives included.
    bool validating() const { return m_validating; }

    /// The message is a clause in small letters, with no file, record or advice: describe() adds
    /// those.
    void report(Breach breach, const std::string &file, RecordKey record, std::string message,
                std::optional<Vertex> place = {});
    /// Of a file as a whole.
    void report(Breach breach, const std::string &file, std::string message);
    /// Adds all that another has.
    void merge(const Findings &other);
    /// Adds only what affects the result, for findings whose details are kept elsewhere.
    void mergeSummaries(const Findings &other);

    /// The findings that affect the result.
    const std::vector<Summary> &summaries() const { return m_summaries; }
    /// Empty unless validating.
    const std::vector<Finding> &all() const { return m_all; }

  private:
    void summarise(const Finding &finding, std::size_t count);

    bool m_validating;
    std::vector<Summary> m_summaries;
    std::vector<Finding> m_all;
};

/// "file: record: cause (and 3 more like it). Advice."
std::string describe(const Findings::Summary &summary);

} // namespace s101
