from tests.soak import soak


def test_nothing_is_lost_or_done_twice_when_each_process_is_killed(tmp_path, prefect_url):
    counts = soak(tmp_path, prefect_url, kills=5)
    assert all(counts["kills"][name] for name in ("server", "batch", "worker"))
    assert counts["events paid once"] and counts["erased"]
