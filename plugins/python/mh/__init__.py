"""Solve permutation problems with mh, from Python.

    result = mh.solve(cost=lambda order: abs(order[0] - order[-1]), size=20, evaluations=20000)
    result = mh.solve("shop.xlsx", objective="tardiness", time=5)
    result = mh.run("yamada-reeves.hcl", "ta001", swap={"stochastic.acceptance": MyRule})

All names of the plugin SDK, such as `Problem` and `Acceptance`, are here too.
"""

from mh_plugin import *  # noqa: F401, F403

from .api import run as run, solve as solve  # noqa: F401
from .errors import Error as Error, RunWarning as RunWarning  # noqa: F401
from .result import Result as Result  # noqa: F401
