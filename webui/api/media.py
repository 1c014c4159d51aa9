"""Which format a request's records are in, and which its answer's should be."""

from flask import request

from parallel880.formats import FORMATS, format_for_media_type
from webui.api.problems import Problem

# What clients send when nobody told them a type. The bytes then decide, as they do on the command line.
_UNTOLD = (
    "",
    "application/x-www-form-urlencoded",
    "application/octet-stream",
    "application/gzip",
    "application/x-gzip",
    "text/plain",
)
_FAMILIES = {"jsonl": "json", "marc8": "marc"}
_MARC_FORMATS = ("xml", "json", "jsonl", "marc", "mrk")
_NAMED = ", ".join(FORMATS[name].media_types[0] for name in _MARC_FORMATS)


def declared_format() -> str | None:
    """By Content-Type. None where it does not say."""
    if request.mimetype in _UNTOLD:
        return None
    if request.mimetype == "multipart/form-data":
        raise Problem(415, "send the records as the body itself, not in a form: with curl, --data-binary @FILE")
    if declared := format_for_media_type(request.mimetype):
        return declared
    raise Problem(415, f"we do not read {request.mimetype[:100]}: send {_NAMED}")


def confirm_format(declared: str | None, found: str) -> None:
    if declared and _FAMILIES.get(declared, declared) != _FAMILIES.get(found, found):
        really = FORMATS[found].media_types[0]
        raise Problem(415, f"Content-Type says {request.mimetype}, but the body is {really}")


def accepted_type(current: str) -> str:
    """The media type that Accept likes best. Among equals, the records stay in the format that they came in."""
    own = FORMATS[current].media_types
    others = (media_type for name in _MARC_FORMATS for media_type in FORMATS[name].media_types)
    best = max([own_type(current), *own, *others], key=_quality)
    if not _quality(best):
        raise Problem(406, f"Accept asks for nothing that we write: {_NAMED}")
    return best


def own_type(format: str) -> str:
    """As the request named it, if it did."""
    types = FORMATS[format].media_types
    return request.mimetype if request.mimetype in types else types[0]


def _quality(media_type: str) -> float:
    ranges = {asked.partition(";")[0].strip().lower(): quality for asked, quality in request.accept_mimetypes}
    fitting = (media_type, f"{media_type.partition('/')[0]}/*", "*/*")
    return next((ranges[each] for each in fitting if each in ranges), 0.0 if ranges else 1.0)
