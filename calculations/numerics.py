"""SciPy's routines, each loaded when it is first used: importing them all is a fifth of the program's start."""

from importlib import import_module
from threading import Lock
from typing import Any

_HOMES = {
    "scipy.interpolate": ("PchipInterpolator",),
    "scipy.optimize": ("brentq", "least_squares", "root"),
    "scipy.sparse": ("csc_array", "csr_array", "diags", "eye", "kron"),
    "scipy.sparse.linalg": ("splu", "spsolve"),
    "scipy.special": ("chdtrc", "stdtrit"),
}
# SciPy's packages import one another, and two threads at it could each get the other's half-made module.
_importing = Lock()


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            with _importing:
                globals()[name] = getattr(import_module(home), name)
            return globals()[name]
    raise AttributeError(name)
