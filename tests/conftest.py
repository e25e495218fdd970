import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = ["tests.records", "tests.processes"]

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=60,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _static_files_on_demand(settings):
    """WhiteNoise would otherwise list every static file for each test client."""
    settings.WHITENOISE_AUTOREFRESH = True
