"""Every failure under /api as RFC 9457 problem details."""

from http import HTTPStatus

from flask import Response, current_app, request
from werkzeug import exceptions

from parallel880.errors import Parallel880Error, StoreError
from parallel880.review import NotFound, TooLarge
from webui.api.answers import json_answer
from webui.services import services

_STATUSES = ((NotFound, 404), (TooLarge, 413), (Parallel880Error, 400))


class Problem(Exception):
    """`members` go into the answer beside the standard ones."""

    def __init__(self, status: int, detail: str, **members: object) -> None:
        super().__init__(detail)
        self.status = status
        self.members = members


def answer(error: Exception) -> Response:
    problem = as_problem(error)
    title = HTTPStatus(problem.status).phrase
    body = {"type": "about:blank", "title": title, "status": problem.status, "detail": str(problem)}
    response = json_answer(body | problem.members, problem.status)
    response.content_type = "application/problem+json"
    if isinstance(error, exceptions.HTTPException):
        response.headers.extend((name, value) for name, value in error.get_headers() if name != "Content-Type")
    return response


def as_problem(error: Exception) -> Problem:
    if isinstance(error, Problem):
        return error
    if isinstance(error, StoreError):
        current_app.logger.error("%s", error)
        return Problem(503, str(error).replace(f" {services().store.path}", ""))
    for kind, status in _STATUSES:
        if isinstance(error, kind):
            return Problem(status, str(error))
    if isinstance(error, exceptions.NotFound):
        return Problem(404, f"there is no route {request.path[:200]}")
    if isinstance(error, exceptions.MethodNotAllowed):
        allowed = sorted(set(error.valid_methods or ()) - {"HEAD", "OPTIONS"})
        return Problem(405, f"this route takes {' or '.join(allowed)}, not {request.method[:20]}")
    if isinstance(error, exceptions.HTTPException) and error.code and error.code < 500:
        return Problem(error.code, error.description or "")
    current_app.logger.error("a request failed", exc_info=error)
    return Problem(500, "the server failed, and its log has the cause")
