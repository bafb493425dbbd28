"""EDITION=2.0 on the corpus's cells of Editions 1.x."""

import re
from collections import Counter

import pytest

from catalogue_facts import catalogue, table
from support import attributes_of, iho_catalogues, in_corpus, leaves, open_chart

CELLS = in_corpus("cells/ed1.*/*.000") + in_corpus("exchange-sets/IHO_V12/**/*.000")
NEW = catalogue("2.0.0")
OUTSIDE = {
    "type-unknown",
    "attribute-unknown",
    "attribute-unbound",
    "attribute-mandatory",
    "attribute-multiplicity",
    "value-not-permitted",
}
# Values that Edition 2.0 says with other codes; test_edition1.py has what they become.
RECODED = {row[1] for row in table("conversion/edition1_remodelled")} | {"dayOfWeek"}


def records(chart):
    return {
        (row["recordId"], row.get("foid")): (name, row)
        for name, rows in chart.content().items()
        for row in rows
    }


def values(row, without=()):
    """Numbers are alike however they are spelled, as `unconverted` has texts."""

    def plain(value):
        try:
            return float(value)
        except ValueError:
            return value

    kept = {key: value for key, value in attributes_of(row).items() if key not in without}
    # A name that is displayed has either usage.
    kept["featureName"] = [
        name | {"nameUsage": 1} if name.get("nameUsage") == 2 else name
        for name in kept.get("featureName") or []
    ]
    return Counter(map(plain, leaves(kept)))


def targets(row):
    links = row.get("associations") or []
    return [{k: v for k, v in link.items() if k in ("recordId", "association")} for link in links]


@pytest.mark.parametrize("path", CELLS)
def test_nothing_is_lost(corpus, path):
    before = records(open_chart(corpus / path))
    after = records(open_chart(corpus / path, EDITION="2.0"))
    assert before and before.keys() == after.keys()
    for key, (_, old) in before.items():
        layer, new = after[key]
        assert layer.split("_")[0] in NEW.keys() | {"Unconverted"}
        assert (old.get("wkt"), targets(old)) == (new.get("wkt"), targets(new))
        assert not values(old, without=RECODED) - values(new), (old, new)


@pytest.mark.parametrize("path", CELLS)
def test_nothing_is_outside_the_catalogue(corpus, path):
    def checks(**options):
        chart = open_chart(corpus / path, VALIDATE="YES", **options)
        return Counter(chart.column("Validation", "checkId"))

    before, after = checks(), checks(EDITION="2.0")
    assert None not in after and not OUTSIDE & after.keys()
    assert after["primitive-not-permitted"] <= before["primitive-not-permitted"]


# DS0013 is wrong on purpose, and its own catalogue draws nothing of it.
@pytest.mark.parametrize("path", [path for path in CELLS if "DS0013" not in path])
def test_no_more_portrayal_rules_fail(corpus, path):
    def failures(**options):
        options.update(PORTRAYAL=iho_catalogues(), VALIDATE="YES")
        chart = open_chart(corpus / path, **options)
        assert chart["Portrayal_Instructions"].GetFeatureCount() > 0
        said = [r["message"] for r in chart.rows("Validation") if r["checkId"] == "portrayal-rule"]
        lists = "; ".join(re.search(r"By recordId: (.*?)\. ", text)[1] for text in said)
        # Edition 2.0 cannot draw an UpdateInformation without the updateType that 1.1 lacks.
        return set(re.findall(r"\b\d+", re.sub(r"UpdateInformation[ \d,]+", "", lists)))

    assert failures(EDITION="2.0") <= failures()


def test_changes(corpus):
    folder = corpus / "updates" / "five-ed1.1"
    before = open_chart(folder, CHANGES="YES").rows("Changes")
    after = open_chart(folder, CHANGES="YES", EDITION="2.0").rows("Changes")

    def identities(rows):
        return sorted(
            str([row.get(k) for k in ("updateNumber", "recordId", "change")]) for row in rows
        )

    assert before and identities(before) == identities(after)
    assert {row["featureType"] for row in before} - NEW.keys()
    assert {row["featureType"] for row in after} <= NEW.keys()
