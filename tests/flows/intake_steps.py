"""Takes a claim folder to a result, and to its sign-off, with the plain steps and no Prefect."""

from flows.jobs.folder_job import FolderJob
from flows.jobs.folders import look_at
from flows.steps.sign_off import sign_off
from store.tables.claims import Claim


def decided(intake, folder):
    """The claim's key and its result."""
    key = FolderJob(intake, print).take_in(look_at(folder), again=True).key
    return key, intake.decide(key)


def approve(intake, key):
    with intake.store.reading() as session:
        version = session.get_one(Claim, key).version
    assert sign_off(intake, key, version, "anna")
