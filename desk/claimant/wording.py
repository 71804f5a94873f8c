"""The claimant's own texts, from the YAML file beside this one."""

from importlib.resources import files

import yaml

_TEXTS: dict[str, dict[str, str]] = yaml.safe_load(files(__package__).joinpath("wording.yaml").read_text("utf-8"))
WHERE_TO_GET, SEND_AGAIN = _TEXTS["where_to_get"], _TEXTS["send_again"]
