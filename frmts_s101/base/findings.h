#pragma once

#include "base/coordinates.h"
#include "base/record_key.h"

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace s101
{

/// What cannot be read at all. The text is fit to show to a chart user.
class Error : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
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
};

/// One fault in one place. `record` is of Kind::None if it is the whole file's.
struct Finding
{
    const Check *check = nullptr;
    std::string file;
    RecordKey record;
    std::string message;
    /// Where the fault is, if that is more exact than the record.
    std::optional<Vertex> place;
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
    void report(const Check &check, const std::string &file, RecordKey record, std::string message,
                std::optional<Vertex> place = {});
    /// Of a file as a whole.
    void report(const Check &check, const std::string &file, std::string message);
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
