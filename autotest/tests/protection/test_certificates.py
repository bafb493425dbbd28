"""Certificate chains. Each verdict is stated, and is also that of `openssl verify`."""

import functools
import itertools

import pytest

from encoder import Dataset, exchange, openssl
from support import open_chart

CA = ["basicConstraints=critical,CA:TRUE"]
PAST, FUTURE = (2001, 2002), (2998, 2999)


@pytest.fixture
def certify(tmp_path_factory):
    return functools.partial(openssl.Certified, tmp_path_factory.mktemp("keys"))


@pytest.fixture
def is_trusted(tmp_path):
    """Reads a set that `signer` has signed, and holds the verdict against OpenSSL's."""

    def judge(signer, roots, carried=()):
        cell = Dataset()
        cell.feature("Wreck", cell.point(1, 1))
        folder = cell.write(tmp_path / "set").parent
        entry = exchange.entry("Dataset", cell.file_name, signer.sign(cell.encode()))
        catalogue = exchange.catalogue([entry], [each.der for each in (signer, *carried)])
        (folder / "CATALOG.XML").write_text(catalogue)
        signature = exchange.standalone_signature(signer.sign(catalogue.encode()))
        (folder / "CATALOG.SIGN").write_text(signature)
        store = tmp_path / "roots.pem"
        store.write_bytes(b"".join(root.pem.read_bytes() for root in roots))

        # The command settles on the first issuer of a name, so it is shown each choice in turn.
        expected = any(
            openssl.verifies(signer, root, between)
            for root in roots
            for between in itertools.permutations(carried)
        )
        row = open_chart(folder, TRUSTED_CERTIFICATES=store).only("Cells")
        assert row["signature"] == row["catalogueSignature"] == ("trusted" if expected else "valid")
        required = open_chart(folder, TRUSTED_CERTIFICATES=store, VERIFY="REQUIRE")
        assert (required.dataset is not None and "Wreck_Point" in required.names) == expected
        return expected

    return judge


@pytest.mark.parametrize("extensions", [[], CA], ids=["version 1", "version 3"])
def test_two_trusted_roots_with_one_name(certify, is_trusted, extensions):
    old, new, impostor = (certify("root", None, extensions) for _ in range(3))
    for root in (old, new):
        signer = certify("producer", root)
        assert is_trusted(signer, [old, new]) and is_trusted(signer, [new, old])
    assert not is_trusted(certify("producer", impostor), [old, new], [impostor])


def test_two_coordinators_with_one_name(certify, is_trusted):
    root = certify("root", None, CA)
    old, new = (certify("coordinator", root, CA) for _ in range(2))
    signer = certify("producer", new)
    assert is_trusted(signer, [root], [old, new]) and is_trusted(signer, [root], [new, old])
    assert not is_trusted(signer, [root], [old])


def test_a_current_root_does_not_stand_in_for_an_expired_one_of_its_name(certify, is_trusted):
    old, new = certify("root", None, CA, PAST), certify("root", None, CA)
    assert is_trusted(certify("producer", new), [old, new])
    assert not is_trusted(certify("producer", old), [old, new])


@pytest.mark.parametrize(
    "extensions, expected",
    [
        ([], False),
        (["basicConstraints=CA:FALSE"], False),
        (["keyUsage=keyCertSign"], False),
        (CA, True),
        (CA + ["keyUsage=keyCertSign"], True),
        (CA + ["keyUsage=digitalSignature"], False),
        (CA + ["1.2.3.4=critical,ASN1:NULL"], False),
    ],
)
def test_who_may_be_a_coordinator(certify, is_trusted, extensions, expected):
    root = certify("root", None, CA)
    coordinator = certify("coordinator", root, extensions)
    assert is_trusted(certify("producer", coordinator), [root], [coordinator]) == expected


@pytest.mark.parametrize(
    "extensions, expected",
    [
        (CA + ["keyUsage=keyCertSign"], True),
        (CA + ["keyUsage=cRLSign"], False),
        (["basicConstraints=CA:TRUE,pathlen:0"], False),
    ],
)
def test_what_a_root_allows(certify, is_trusted, extensions, expected):
    root = certify("root", None, extensions)
    coordinator = certify("coordinator", root, CA)
    assert is_trusted(certify("producer", coordinator), [root], [coordinator]) == expected


@pytest.mark.parametrize(
    "usage, expected",
    [
        ("digitalSignature", True),
        ("nonRepudiation", True),
        ("keyAgreement", False),
        ("keyCertSign", False),
    ],
)
def test_the_key_usage_of_a_signer(certify, is_trusted, usage, expected):
    root = certify("root", None, CA)
    assert is_trusted(certify("producer", root, [f"keyUsage={usage}"]), [root]) == expected


@pytest.mark.parametrize("years", [PAST, FUTURE], ids=["expired", "not yet valid"])
@pytest.mark.parametrize("who", ["root", "coordinator", "producer"])
def test_every_certificate_must_be_in_force(certify, is_trusted, who, years):
    chain = [None]
    for name, extensions in (("root", CA), ("coordinator", CA), ("producer", [])):
        chain.append(certify(name, chain[-1], extensions, *([years] if name == who else [])))
    _, root, coordinator, signer = chain
    assert not is_trusted(signer, [root], [coordinator])


def test_trust_may_start_below_the_root(certify, is_trusted):
    root = certify("root", None, CA)
    coordinator = certify("coordinator", root, CA)
    signer, alone = certify("producer", coordinator), certify("alone")
    assert is_trusted(signer, [coordinator]) and is_trusted(signer, [signer])
    assert is_trusted(alone, [alone])
    assert not is_trusted(certify("other", coordinator), [signer], [coordinator, root])
