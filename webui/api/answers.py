"""What answers have in common: JSON, and addresses on this server."""

import json
from urllib.parse import urljoin

from flask import Response, request, url_for

from webui.services import services


def json_answer(body: object, status: int = 200) -> Response:
    text = json.dumps(body, ensure_ascii=False) + "\n"
    return Response(text.encode(errors="replace"), status, content_type="application/json")


def public_url(path: str) -> str:
    """Behind a proxy, as the proxy shows it."""
    return urljoin(services().settings.url or request.host_url, path)


def review_page(batch: int) -> str:
    return public_url(url_for("headings.listing", batch=batch, state="waiting"))
