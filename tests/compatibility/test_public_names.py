from importlib import import_module

from extractors import read_files
from fixtures.quick import digital_claim
from rules import Manifest, decide, load_catalog

PROMISED = {
    "rules": {"InputError", "Manifest", "Reading", "Result", "decide", "load_catalog"},
    "extractors": {"read_files"},
    "prompts": set(),
    "store": set(),
    "flows": set(),
    "desk": set(),
}


def test_each_package_offers_what_was_promised_and_no_more():
    for name, promised in PROMISED.items():
        package = import_module(name)
        assert set(package.__all__) == promised
        assert all(callable(getattr(package, public)) for public in promised)


def test_a_program_can_read_and_decide_with_the_public_names_alone(tmp_path):
    expected = digital_claim(tmp_path)["expected"]
    manifest = Manifest.model_validate_json((tmp_path / "claim.json").read_bytes())
    result = decide(manifest, read_files(sorted(tmp_path.glob("*.pdf"))), load_catalog())
    assert (result.outcome, str(result.amount)) == ("pay", expected["amount"])
