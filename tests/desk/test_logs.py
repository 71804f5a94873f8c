import json
import subprocess
import sys

PROGRAM = """
import logging
from desk.logs import log_to_stderr
log_to_stderr()
log_to_stderr()
try:
    raise ValueError("Лебедева")
except ValueError:
    logging.getLogger("flows.any").exception('Claim %d said "no".', 7)
"""


def test_a_record_is_one_line_of_json_without_the_exceptions_words():
    done = subprocess.run(["env", "CLAIM_INTAKE_LOG_FORMAT=json", sys.executable, "-c", PROGRAM], capture_output=True)
    (record,) = map(json.loads, done.stderr.splitlines())
    assert record.pop("time").endswith("+00:00")
    assert record == {"level": "ERROR", "logger": "flows.any", "message": 'Claim 7 said "no".', "error": "ValueError"}
