import os

from boilerweb.storage import secret_key


def test_each_installation_makes_its_own_key_and_keeps_it(tmp_path_factory):
    one, other = tmp_path_factory.mktemp("one"), tmp_path_factory.mktemp("other")
    assert secret_key(one) == secret_key(one) != secret_key(other)
    assert len(secret_key(one)) >= 50
    assert os.name == "nt" or (one / "secret_key").stat().st_mode & 0o077 == 0
