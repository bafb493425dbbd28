"""Exchange catalogues and permits (S-100 Parts 15 and 17)."""

import base64
from collections.abc import Iterable, Mapping
from typing import Any
from xml.sax.saxutils import escape

NAMESPACE = 'xmlns:XC="http://www.iho.int/s100/xc/5.2"'


def element(name: str, content: str, attributes: str = "") -> str:
    return f"<XC:{name} {attributes}>{content}</XC:{name}>"


def elements(values: Mapping[str, Any]) -> str:
    """A mapping nests, and anything else is text."""
    return "".join(
        element(name, elements(value) if isinstance(value, Mapping) else escape(str(value)))
        for name, value in values.items()
    )


def encoded(data: bytes) -> str:
    return base64.b64encode(data).decode()


def entry(kind: str, file_name: str, signature: bytes = b"", **values: Any) -> str:
    """The discovery metadata of a Dataset, SupportFile or Catalogue."""
    content = elements({"fileName": file_name, **values})
    if kind == "Dataset" and "productSpecification" not in values:
        content += elements({"productSpecification": {"productIdentifier": "S-101"}})
    if signature:
        value = element("S100_SE_DigitalSignature", encoded(signature), 'certificateRef="signer"')
        content += element("digitalSignatureValue", value)
    wrapper = f"{kind[0].lower()}{kind[1:]}DiscoveryMetadata"
    return element(wrapper, element(f"S100_{kind}DiscoveryMetadata", content))


def certificate_list(certificates: Iterable[bytes]) -> str:
    listed = (element("certificate", encoded(der), 'id="signer"') for der in certificates)
    return element("certificates", "".join(listed))


def catalogue(entries: Iterable[str], certificates: Iterable[bytes] = ()) -> str:
    content = certificate_list(certificates) + "".join(entries)
    return '<?xml version="1.0"?>\n' + element("S100_ExchangeCatalogue", content, NAMESPACE)


def standalone_signature(signature: bytes, certificates: Iterable[bytes] = ()) -> str:
    content = elements({"filename": "CATALOG.XML"}) + certificate_list(certificates)
    content += element("digitalSignature", encoded(signature), 'certificateRef="signer"')
    return element("StandaloneDigitalSignature", content, NAMESPACE)


def permit(name: str, encrypted_key: str, expiry: str) -> str:
    values = {"filename": name, "expiry": expiry, "encryptedKey": encrypted_key}
    product = element("product", elements({"datasetPermit": values}), 'id="S-101"')
    header = elements({"header": {"issueDate": "2026-01-01", "version": "1.0.0"}})
    return element("Permit", header + element("products", product), NAMESPACE)
