import json
import os
import re
import subprocess
import sys
import threading
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import sync_playwright

from parallel880.formats import open_reader
from parallel880.store import Store, tokens
from webui.app import close_app, create_app
from webui.settings import Settings

ROOT = Path(__file__).parents[3]
PASSWORD = "open sesame"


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


@pytest.fixture(scope="session")
def converted():
    def convert(data, to):
        reader = open_reader(data)
        encoder = reader.encoder(to, subset=True)
        return encoder.opening() + encoder.first(b"".join(map(encoder.encode, reader))) + encoder.closing()

    return convert


@pytest.fixture
def book(make_record, as_marc):
    """`book("600 00 $a Ibn Khaldūn.")`: a record as ISO 2709."""
    return lambda *lines, **about: as_marc(make_record(*lines, **about))


@pytest.fixture
def fields(shown):
    """The data fields of every record in an answer."""
    return lambda data, *tags: [line for entry in open_reader(data) for line in shown(entry.record, *tags)]


@pytest.fixture(scope="session")
def problem():
    """Sees that an answer is problem details with that status, and returns them."""

    def read(answer, status):
        assert (answer.status_code, answer.content_type) == (status, "application/problem+json"), answer.text
        assert answer.json["status"] == status
        assert answer.json["type"] and answer.json["title"]
        return answer.json

    return read


@dataclass
class Server:
    url: str
    port: int
    token: str


@pytest.fixture(scope="session")
def serving(tmp_path_factory):
    """`with serving(*options) as server`: the real `parallel880 serve`, with a password and one token."""

    @contextmanager
    def serve(*options):
        folder = tmp_path_factory.mktemp("server")
        with Store.open(folder / "store.sqlite") as store:
            token = tokens.create(store, "tests")
        command = [sys.executable, "-m", "parallel880", "serve", "--port", "0", "--store", "store.sqlite", *options]
        environment = os.environ | {"PARALLEL880_PASSWORD": PASSWORD, "XDG_CONFIG_HOME": str(folder)}
        with subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.PIPE, text=True) as process:
            try:
                line = process.stderr.readline()
                address = re.search(r"http://127.0.0.1:(\d+)", line)
                assert address, line + process.stderr.read()
                threading.Thread(target=sys.stderr.writelines, args=[process.stderr], daemon=True).start()
                yield Server(address[0], int(address[1]), token)
            finally:
                process.kill()

    return serve


@pytest.fixture(scope="session")
def server(serving, standing_in):
    with standing_in(answer_as_scriptshifter) as other, serving("--scriptshifter-url", other.url) as started:
        yield started


@pytest.fixture(scope="session")
def standing_in():
    """`with standing_in(answer) as other`: a local server. `answer(request)` gives a status, a body and any headers."""

    @contextmanager
    def stand_in(answer):
        requests = []

        class Handler(BaseHTTPRequestHandler):
            def handle_any(self):
                body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                requests.append(SimpleNamespace(method=self.command, path=self.path, headers=self.headers, body=body))
                status, data, *headers = answer(requests[-1])
                self.send_response(status)
                for header in headers:
                    self.send_header(*header)
                self.end_headers()
                self.wfile.write(data if isinstance(data, bytes) else json.dumps(data).encode())

            do_GET = do_POST = do_PUT = handle_any

            def log_message(self, *_):
                pass

        with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as listening:
            threading.Thread(target=listening.serve_forever, args=[0.01]).start()
            try:
                yield SimpleNamespace(url=f"http://127.0.0.1:{listening.server_port}", requests=requests)
            finally:
                listening.shutdown()

    return stand_in


def answer_as_scriptshifter(request):
    route = request.path.removeprefix("/lc")
    if route == "/languages":
        return 200, {
            "arabic": {"label": "Arabic (LC)", "has_s2r": True, "has_r2s": False, "marc_code": "ara"},
            "russian": {"label": "Russian", "has_s2r": True, "has_r2s": True, "marc_code": "rus"},
        }
    if route == "/options/russian":
        return 200, [{"id": "style", "type": "string"}]
    if route == "/trans" and (asked := json.loads(request.body))["lang"] in ("arabic", "russian"):
        return 200, {"output": {"Voĭna": "Война", "كتاب": "kitāb"}.get(asked["text"], ""), "warnings": []}
    return 400, {"output": "", "warnings": ["No language data found."]}


@pytest.fixture
def scriptshifter(standing_in):
    with standing_in(answer_as_scriptshifter) as other:
        yield other


@pytest.fixture
def chromium_page():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path="/usr/bin/chromium")
        yield browser.new_page()
        browser.close()
