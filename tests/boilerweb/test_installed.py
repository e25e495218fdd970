"""Installed outside the checkout, the package brings its templates, static files, translations and examples."""

import re
import subprocess
import sys

import pytest

from tests.processes import ROOT, serving

pytestmark = pytest.mark.installed


def wheel(folder):
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


@pytest.mark.parametrize("source", [wheel, lambda folder: f"git+{ROOT.as_uri()}"], ids=["wheel", "git"])
def test_serve(source, tmp_path):
    venv = tmp_path / "venv"
    subprocess.run([sys.executable, "-m", "venv", venv], check=True)
    pins = ROOT / "requirements" / "run.txt"
    subprocess.run([venv / "bin/pip", "install", "--quiet", "-c", pins, source(tmp_path / "dist")], check=True)

    with serving(tmp_path / "data", [venv / "bin/boilerweb"], cwd=tmp_path) as server:
        page = server.get("", **{"Accept-Language": "ru"}).decode()
        assert "Добро пожаловать" in page
        for path in [*re.findall(r'"/(static/[^"]+)"', page), "static/plotly/plotly.min.js"]:
            assert server.get(path)
        server.create_account()
        [campaign] = server.api("campaigns/?example=de-25")["results"]
        assert len(server.api(f"campaigns/{campaign['id']}/card/")["table"]["columns"]) == 4
        example = server.api("calculations/combustion/")["example"]
        assert server.finished(server.api("jobs/", {"kind": "combustion", "case": example}))["status"] == "done"
    assert (
        subprocess.run([venv / "bin/boilerweb", "validate"], cwd=tmp_path, capture_output=True).stdout.count(b" ok")
        > 100
    )
