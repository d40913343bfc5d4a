"""The Python interface of LIBRARY; include/LIBRARY.h has the conventions. SPDX-License-Identifier: MIT

A point is a sequence of legs (E, px, py, pz) in GeV. An entry is given by its number or by its description's name.
What the library refuses raises ValueError; a result that misses the accuracy target has the status "unstable",
or gives a RuntimeWarning if it has no status.
"""

from __future__ import annotations

import ctypes
import warnings
import weakref
from ctypes import POINTER, byref, c_char_p, c_double, c_int, c_size_t, c_uint, c_void_p
from pathlib import Path
from typing import Any, NamedTuple, Sequence

Point = Sequence[Sequence[float]]

_STATUSES = ("ok", "rescued", "unstable", "invalid")
_INVALID = 3


class Entry(NamedTuple):
    name: str
    reaction: str
    kind: str  # "amplitude" or "process"
    pdg: tuple[int, ...]
    nf: int
    alphas_power: int
    alpha_power: int
    has_loop: bool


class Amplitude(NamedTuple):
    tree: complex
    eps2: complex
    eps1: complex
    cut: complex
    rational: complex
    finite: complex
    accuracy: float
    status: str


class Virtual(NamedTuple):
    born: float
    eps2: float
    eps1: float
    finite: float
    accuracy: float
    status: str


class Term(NamedTuple):
    corners: tuple[int, ...]  # bit i stands for leg i+1
    coefficient: complex
    integral: tuple[complex, ...]  # the terms in 1/eps^2, 1/eps and 1


class _Entry(ctypes.Structure):
    _fields_ = [
        *((name, c_char_p) for name in ("name", "reaction")),
        *((name, c_int) for name in ("kind", "part", "leg_count")),
        ("pdg", c_int * 12),
        *((name, c_int) for name in ("nf", "alphas_power", "alpha_power", "has_loop")),
    ]


class _Amplitude(ctypes.Structure):
    _fields_ = [("values", c_double * 12), ("accuracy", c_double), ("status", c_int), ("precision", c_int)]


class _Virtual(ctypes.Structure):
    _fields_ = [("values", c_double * 4), ("accuracy", c_double), ("status", c_int), ("precision", c_int)]


class _Term(ctypes.Structure):
    _fields_ = [("line_count", c_int), ("corner", c_uint * 4), ("values", c_double * 8)]


def _load() -> ctypes.CDLL:
    """Look beside this file, in the folder it was shipped or installed in, then where the system looks."""
    here = Path(__file__).resolve().parent
    folders = (here, here.parent, here.parent / "build", here.parent.parent / "lib", here.parent.parent / "lib64")
    paths = [folder / "libLIBRARY.so" for folder in folders]
    return ctypes.CDLL(next((str(path) for path in paths if path.exists()), "libLIBRARY.so"))


_library = _load()


def _function(name: str, result: Any, *arguments: Any) -> Any:
    return ctypes.CFUNCTYPE(result, *arguments)(("LIBRARY_" + name, _library))


_AT_POINT = (c_void_p, c_int, c_void_p)  # context, entry, momenta
_entry_count = _function("entry_count", c_int)
_entry = _function("entry", POINTER(_Entry), c_int)
_find = _function("find", c_int, c_char_p)
_find_checked_terms = _function("checked_terms", c_int, *_AT_POINT, c_double, c_int, c_void_p, c_void_p)
_process = _function("find_process", c_int, c_int, c_void_p, c_void_p)
_context_new = _function("context_new", c_void_p)
_context_free = _function("context_free", None, c_void_p)
_message = _function("message", c_char_p, c_void_p)
_set = _function("set", c_int, c_void_p, c_char_p, c_double)
_get = _function("get", c_int, c_void_p, c_char_p, c_void_p)
_amplitude = _function("amplitude", c_int, c_void_p, c_int, c_size_t, c_void_p, c_double, c_void_p)
_process = _function("process", c_int, *_AT_POINT, c_double, c_void_p)
_born = _function("born", c_int, *_AT_POINT, c_void_p)
_colour_correlated = _function("colour_correlated", c_int, *_AT_POINT, c_void_p)
_spin_correlated = _function("spin_correlated", c_int, *_AT_POINT, c_void_p)
_spin_tensor = _function("spin_tensor", c_int, *_AT_POINT, c_int, c_int, c_void_p)


def _complexes(values: Any) -> list[complex]:
    return [complex(values[i], values[i + 1]) for i in range(0, len(values), 2)]


def _flatten(entry: int | str, points: Sequence[Point]) -> tuple[int, int, Any]:
    """The entry's number, its number of legs, and the momenta as C reads them."""
    number = _find(entry.encode()) if isinstance(entry, str) else entry
    if not 0 <= number < _entry_count():
        raise ValueError(f"LIBRARY has no entry {entry!r}")
    legs = _entry(number).contents.leg_count
    if any(len(point) != legs or any(len(leg) != 4 for leg in point) for point in points):
        raise ValueError(f"a point of entry {entry!r} is {legs} legs of 4 numbers each")
    flat = [component for point in points for leg in point for component in leg]
    return number, legs, (c_double * len(flat))(*flat)


def entries() -> list[Entry]:
    """The amplitudes and subprocesses, in the order of their numbers."""
    return [
        Entry(raw.name.decode(), raw.reaction.decode(), ("amplitude", "process")[raw.kind],
              tuple(raw.pdg[: raw.leg_count]), raw.nf, raw.alphas_power, raw.alpha_power, bool(raw.has_loop))
        for raw in (_entry(number).contents for number in range(_entry_count()))
    ]


def find_process(pdg: Sequence[int]) -> tuple[int, list[int]]:
    """The subprocess with these PDG codes, and an order: the entry's leg i is the caller's leg order[i]."""
    codes, order = (c_int * len(pdg))(*pdg), (c_int * len(pdg))()
    number = _find_process(len(pdg), codes, order)
    if number < 0:
        raise ValueError(f"LIBRARY has no subprocess {list(pdg)}")
    return number, list(order)


class Context:
    """Parameters and scratch memory. Use one in each thread; calls release the interpreter's lock."""

    def __init__(self, **parameters: float) -> None:
        self._address = _context_new()
        if not self._address:
            raise MemoryError
        self.close = weakref.finalize(self, _context_free, self._address)
        self.set(**parameters)

    def __enter__(self) -> Context:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def _handle(self) -> int:
        if not self.close.alive:
            raise ValueError("the context is closed")
        return int(self._address)

    @property
    def message(self) -> str:
        """Why the last call was refused or unstable."""
        return str(_message(self._handle).decode())

    def _call(self, function: Any, *arguments: Any) -> None:
        if function(self._handle, *arguments) == _INVALID:
            raise ValueError(self.message)

    def _call_or_warn(self, function: Any, *arguments: Any) -> None:
        """For a result that has no status of its own."""
        status = function(self._handle, *arguments)
        if status == _INVALID:
            raise ValueError(self.message)
        if _STATUSES[status] == "unstable":
            warnings.warn(self.message, RuntimeWarning, stacklevel=3)

    def set(self, **parameters: float) -> None:
        for name, value in parameters.items():
            self._call(_set, name.encode(), value)

    def get(self, name: str) -> float:
        value = c_double()
        if _get(self._handle, name.encode(), byref(value)) == _INVALID:
            raise ValueError(f"no parameter is called {name!r}")
        return value.value

    def amplitudes(self, entry: int | str, points: Sequence[Point], mu: float) -> list[Amplitude]:
        """An ordered amplitude at many points, which is faster. A refused point has the status "invalid"."""
        number, _, momenta = _flatten(entry, points)
        if _entry(number).contents.kind != 0:
            raise ValueError(f"entry {entry!r} is a process, not an amplitude")
        results = (_Amplitude * len(points))()
        _amplitude(self._handle, number, len(points), momenta, mu, results)
        return [Amplitude._make([*_complexes(raw.values), raw.accuracy, _STATUSES[raw.status]]) for raw in results]

    def amplitude(self, entry: int | str, point: Point, mu: float) -> Amplitude:
        result = self.amplitudes(entry, [point], mu)[0]
        if result.status == "invalid":
            raise ValueError(self.message)
        return result

    def terms(self, entry: int | str, point: Point, mu: float) -> list[Term]:
        """An amplitude's scalar integrals and their coefficients."""
        number, _, momenta = _flatten(entry, [point])
        count = c_int()
        self._call(_checked_terms, number, momenta, mu, 0, None, byref(count))
        terms = (_Term * count.value)()
        self._call_or_warn(_checked_terms, number, momenta, mu, count, terms, byref(count))
        return [
            Term(tuple(raw.corner[: raw.line_count]), _complexes(raw.values)[0], tuple(_complexes(raw.values)[1:]))
            for raw in terms
        ]

    def process(self, entry: int | str, point: Point, mu: float) -> Virtual:
        number, _, momenta = _flatten(entry, [point])
        raw = _Virtual()
        self._call(_process, number, momenta, mu, byref(raw))
        return Virtual._make([*raw.values, raw.accuracy, _STATUSES[raw.status]])

    def born(self, entry: int | str, point: Point) -> float:
        number, _, momenta = _flatten(entry, [point])
        born = c_double()
        self._call_or_warn(_born, number, momenta, byref(born))
        return born.value

    def colour_correlated(self, entry: int | str, point: Point) -> list[list[float]]:
        """[i][j] is <M|Ti.Tj|M>."""
        number, legs, momenta = _flatten(entry, [point])
        values = (c_double * legs**2)()
        self._call_or_warn(_colour_correlated, number, momenta, values)
        return [list(values[i::legs]) for i in range(legs)]

    def spin_correlated(self, entry: int | str, point: Point) -> list[list[complex]]:
        """[i][j] is <M,i-|Ti.Tj|M,i+> for a gluon i."""
        number, legs, momenta = _flatten(entry, [point])
        values = (c_double * (2 * legs**2))()
        self._call_or_warn(_spin_correlated, number, momenta, values)
        return [_complexes(values)[i::legs] for i in range(legs)]

    def spin_tensor(self, entry: int | str, point: Point, gluon: int, spectator: int = -1) -> list[list[float]]:
        """[mu][nu] is Re <M^mu|T_gluon.T_spectator|M^nu>, without the colour operator if there is no spectator."""
        number, _, momenta = _flatten(entry, [point])
        values = (c_double * 16)()
        self._call_or_warn(_spin_tensor, number, momenta, gluon, spectator, values)
        return [list(values[4 * mu : 4 * mu + 4]) for mu in range(4)]
