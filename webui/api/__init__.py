"""The routes for other programs, under /api/v1. `openapi.yaml` is their contract, and requests are held to it."""

from flask import Blueprint, Flask, redirect, url_for
from werkzeug.wrappers import Response

from webui.api import about, access, batches, check, decisions, enrich, problems, transliterate
from webui.guards import admit_machines


def register(app: Flask) -> None:
    api = Blueprint("api", __name__, url_prefix="/api/v1")
    guarded = Blueprint("guarded", __name__)
    guarded.before_request(access.admit)
    for module in (enrich, check, transliterate, decisions, batches):
        guarded.register_blueprint(module.blueprint)
    api.register_blueprint(guarded)
    api.register_blueprint(about.blueprint)
    app.register_blueprint(api)
    for path in ("/api", "/api/", "/api/v1", "/api/v1/"):
        app.add_url_rule(path, "api_home", _to_documentation)
    admit_machines(app, "/api", problems.answer)


def _to_documentation() -> Response:
    return redirect(url_for("api.about.documentation"))
