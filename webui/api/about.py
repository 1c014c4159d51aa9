"""What needs no token: the server's health, the OpenAPI document, and the page that shows it."""

import json
import re
from functools import cache, partial
from importlib.metadata import version

from flask import Blueprint, Response, render_template, request
from markupsafe import Markup, escape

from webui.api import limits
from webui.api.answers import json_answer, public_url
from webui.api.contract import document, operations, query
from webui.services import services

blueprint = Blueprint("about", __name__, template_folder="templates", static_folder="static")

_version = cache(version)


@blueprint.get("/health")
def health() -> Response:
    query()
    services().store.revision()  # raises if the store cannot be read
    return json_answer({"status": "ok", "version": _version("parallel880"), "limits": _limits()})


@blueprint.get("/openapi.json")
def openapi() -> Response:
    query()
    served = document() | {"servers": [{"url": request.script_root or "/"}]}
    if not services().settings.password:
        served["security"] = [{}, *served["security"]]
    return json_answer(served)


@blueprint.get("/docs")
def documentation() -> str:
    return render_template(
        "api/documentation.html",
        document=document(),
        operations=list(operations().values()),
        limits=_limits(),
        base=public_url(request.script_root + "/").rstrip("/"),
        needs_token=bool(services().settings.password),
        prose=_prose,
        as_json=partial(json.dumps, ensure_ascii=False),
    )


def _limits() -> dict[str, int]:
    return {
        "records": limits.RECORDS,
        "records_bytes": limits.RECORDS_BYTES,
        "json_bytes": limits.JSON_BYTES,
        "batch_bytes": services().settings.max_upload,
    }


def _prose(text: str) -> Markup:
    """Of Markdown, the document's descriptions use only code spans."""
    return Markup(re.sub("`([^`]+)`", r"<code>\1</code>", str(escape(text))))
