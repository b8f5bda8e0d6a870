"""What mh itself raises, and warns of."""

from __future__ import annotations

from .result import Result


class Error(Exception):
    """mh has refused its input, or the run has failed."""

    def __init__(self, message: str, mh_result: Result | None = None) -> None:
        super().__init__(message)
        self.mh_result = mh_result
        """The best result before the failure, if there was one."""


class RunWarning(UserWarning):
    """mh had to guess, or something went wrong that the run has survived."""
