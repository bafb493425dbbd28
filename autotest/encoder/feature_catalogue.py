"""Feature catalogues (S-100 Part 5), with as little in them as a reader needs."""

from collections.abc import Iterable, Mapping
from xml.sax.saxutils import escape, quoteattr

# The lower and upper bound of each attribute's multiplicity; None is no bound.
Bindings = Mapping[str, tuple[int, int | None]]


def tag(name: str, content: str) -> str:
    return f"<FC:{name}>{content}</FC:{name}>"


def item(kind: str, code: str, content: str, acronym: str = "") -> str:
    names = tag("name", escape(code.title())) + tag("code", escape(code))
    return tag(f"S100_FC_{kind}", names + (tag("alias", acronym) if acronym else "") + content)


def bound(element: str, bindings: Bindings) -> str:
    def binding(code: str, lower: int, upper: int | None) -> str:
        most = '<FC:upper infinite="true"/>' if upper is None else tag("upper", str(upper))
        reference = f"<FC:attribute ref={quoteattr(code)}/>"
        return tag(element, tag("multiplicity", tag("lower", str(lower)) + most) + reference)

    return "".join(binding(code, *bounds) for code, bounds in bindings.items())


def simple(code: str, value_type: str, labels: Iterable[str] = (), acronym: str = "") -> str:
    values = "".join(
        tag("listedValue", tag("label", escape(label)) + tag("code", str(number)))
        for number, label in enumerate(labels, 1)
    )
    content = tag("valueType", value_type) + tag("listedValues", values)
    return item("SimpleAttribute", code, content, acronym)


def complex_attribute(code: str, bindings: Bindings) -> str:
    return item("ComplexAttribute", code, bound("subAttributeBinding", bindings))


def feature_type(code: str, primitives: str, bindings: Bindings, parent: str = "") -> str:
    allowed = "".join(tag("permittedPrimitives", word) for word in primitives.split())
    inherits = tag("superType", parent) if parent else ""
    return item("FeatureType", code, bound("attributeBinding", bindings) + allowed + inherits)


def association(code: str, bindings: Bindings) -> str:
    return item("FeatureAssociation", code, bound("attributeBinding", bindings))


def catalogue(version: str, *items: str) -> str:
    head = tag("productId", "S-101") + tag("versionNumber", version)
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<FC:S100_FC_FeatureCatalogue xmlns:FC="http://www.iho.int/S100FC/5.0">'
        f"{head}{tag('S100_FC_Items', ''.join(items))}</FC:S100_FC_FeatureCatalogue>"
    )
