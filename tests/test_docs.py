"""The manual's examples run, and its links lead somewhere."""

import json
import re
import shutil
import subprocess

import pytest

from tests.processes import ACCOUNT, ROOT, environment

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.skipif(not (shutil.which("bash") and shutil.which("curl")), reason="needs bash and curl")
def test_the_curl_example_gives_the_card(server):
    server.create_account()
    page = (ROOT / "docs" / "api.md").read_text("utf-8")
    script = re.search(r"```bash\n(.*?)```", page, re.DOTALL)[1]
    env = environment(BASE=server.url.rstrip("/"), NAME=ACCOUNT["username"], PASSWORD=ACCOUNT["password"], no_proxy="*")
    card = json.loads(
        subprocess.run(["bash", "-euo", "pipefail", "-c", script], env=env, capture_output=True, check=True).stdout
    )
    [line] = [line for line in card["table"]["lines"] if line["address"] == "efficiency_pct"]
    assert f"`efficiency_pct` reads {line['cells'][0]['text']}." in page


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_that_exist(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
