"""A request's body, within its limit."""

import gzip
import io
import zlib
from typing import IO

from flask import request

from webui.api.limits import RECORDS_BYTES, body_limit
from webui.api.problems import Problem
from webui.services import services

_GZIP = b"\x1f\x8b"


def body_stream() -> IO[bytes]:
    """As it was sent, zipped or not."""
    limit = request.max_content_length = _limit()
    if (request.content_length or 0) > limit:
        raise _too_large("the body is")
    if (request.content_encoding or "identity").lower() not in ("identity", "gzip", "x-gzip"):
        raise Problem(415, "the only Content-Encoding that we read is gzip")
    return request.stream


def body() -> bytes:
    """Unzipped, and never further than the limit."""
    data = body_stream().read()
    if not data.startswith(_GZIP):
        return data
    try:
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(_limit() + 1)
    except (EOFError, OSError, zlib.error) as error:
        raise Problem(400, f"the body's gzip data is cut short or damaged: {error}") from None
    if len(data) > _limit():
        raise _too_large("the body, once unzipped, is")
    if data.startswith(_GZIP):
        raise Problem(415, "the body is zipped twice")
    return data


def _limit() -> int:
    limit = body_limit(request.path, services().settings.max_upload)
    assert limit is not None
    return limit


def _too_large(what: str) -> Problem:
    advice = ": send it to /api/v1/batches" if _limit() == RECORDS_BYTES else ""
    return Problem(413, f"{what} over the limit of {_limit():,} bytes{advice}", limit=_limit())
