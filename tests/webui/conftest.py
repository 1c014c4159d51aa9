import os
import re
import shutil
import subprocess
import sys
import threading
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from parallel880.formats import open_reader
from parallel880.store import Store, tokens
from webui.app import close_app, create_app
from webui.settings import Settings

ROOT = Path(__file__).parents[2]
PASSWORD = "open sesame"
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture
def make_client(tmp_path):
    """On the store that the command line uses in the same test."""
    with ExitStack() as stack:

        def make(**settings):
            app = create_app(Settings(store=tmp_path / "store.sqlite", **settings))
            stack.callback(close_app, app)
            return app.test_client()

        yield make


@pytest.fixture
def client(make_client):
    return make_client()


@pytest.fixture(scope="session")
def demo():
    return (ROOT / "data" / "demo" / "records.mrk").read_bytes()


@pytest.fixture
def book(make_record, as_marc):
    """`book("600 00 $a Ibn Khaldūn.")`: a record as ISO 2709."""
    return lambda *lines, **about: as_marc(make_record(*lines, **about))


@pytest.fixture
def fields(shown):
    """The data fields of every record in an answer."""
    return lambda data, *tags: [line for entry in open_reader(data) for line in shown(entry.record, *tags)]


@dataclass
class Server:
    url: str
    port: int
    token: str
    folder: Path
    password: str = PASSWORD


@pytest.fixture(scope="session")
def serving(tmp_path_factory):
    """`with serving(*options) as server`: the real `parallel880 serve`, with a password and one token.

    It ends by `kill -9`. Give an earlier server's `folder` to start again on its store.
    """

    @contextmanager
    def serve(*options, folder=None):
        folder = folder or tmp_path_factory.mktemp("server")
        with Store.open(folder / "store.sqlite") as store:
            token = tokens.create(store, f"tests{len(tokens.in_force(store)) or ''}")
        command = [sys.executable, "-m", "parallel880", "serve", "--port", "0", "--store", "store.sqlite", *options]
        environment = os.environ | {"PARALLEL880_PASSWORD": PASSWORD, "XDG_CONFIG_HOME": str(folder)}
        with subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.PIPE, text=True) as process:
            try:
                line = process.stderr.readline()
                address = re.search(r"http://127.0.0.1:(\d+)", line)
                assert address, line + process.stderr.read()
                threading.Thread(target=sys.stderr.writelines, args=[process.stderr], daemon=True).start()
                yield Server(address[0], int(address[1]), token, folder)
            finally:
                process.kill()

    return serve


@pytest.fixture(scope="session")
def chromium():
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None and not os.environ.get("CI"):
        pytest.skip("the browser tests need Chromium or Chrome: install one, or name it in CHROMIUM")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@pytest.fixture
def chromium_page(chromium):
    with chromium.new_context() as context:
        yield context.new_page()
