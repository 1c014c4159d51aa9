"""The review screen: the pages that people use."""

from flask import Flask
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from webui.guards import machine_error_answer


def register(app: Flask) -> None:
    app.register_error_handler(Exception, _answer_error)


def _answer_error(error: Exception) -> ResponseReturnValue:
    if answer := machine_error_answer():
        return answer(error)
    if isinstance(error, HTTPException):
        return error
    raise error
