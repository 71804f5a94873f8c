import subprocess
import sys
from contextlib import closing
from datetime import timedelta

from sqlalchemy import update

from store.database import Store
from store.tables.base import now
from store.tables.work import Holder
from store.work.leases import Leases
from tests.store.stored import give_result, new_claim

TAKE_AND_HANG = """
import sys
from store.database import Store
from store.work.leases import Leases
from store.settings import StoreSettings
leases = Leases(Store(StoreSettings.model_validate_json(sys.argv[1])), 3600)
print(leases.take(int(sys.argv[2])), flush=True)
input()
"""


def test_a_claim_has_one_holder_at_a_time_and_none_once_done(any_store):
    claim = new_claim(any_store)
    with closing(Leases(any_store, 60)) as first, closing(Leases(any_store, 60)) as second:
        assert [first.take(claim.key), second.take(claim.key), first.take(claim.key)] == [True, False, True]
        first.release(claim.key)
        assert second.take(claim.key)
        give_result(any_store, claim)
        assert not second.take(claim.key)


def test_a_killed_process_on_this_machine_loses_its_claim_at_once(any_store, store_settings):
    claim = new_claim(any_store)
    command = [sys.executable, "-c", TAKE_AND_HANG, store_settings.model_dump_json(), str(claim.key)]
    with (
        subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder,
        closing(Leases(any_store, 60)) as leases,
    ):
        assert holder.stdout.readline() == b"True\n"
        assert not leases.take(claim.key)
        holder.kill()
        holder.wait()
        assert leases.take(claim.key)


def test_a_holder_on_another_machine_loses_its_claim_when_its_heartbeat_stops(any_store, store_settings, tmp_path):
    claim = new_claim(any_store)
    url = any_store.engine.url.render_as_string(hide_password=False)
    elsewhere = store_settings.model_copy(update={"home": tmp_path / "elsewhere", "database_url": url})
    with (
        closing(Store(elsewhere)) as far,
        closing(Leases(far, 3600)) as theirs,
        closing(Leases(any_store, 3600)) as ours,
    ):
        assert theirs.take(claim.key)
        assert not ours.take(claim.key)
        with any_store.writing() as session:
            session.execute(update(Holder).values(expires_at=now() - timedelta(seconds=1)))
        assert ours.take(claim.key)
