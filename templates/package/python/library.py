"""The Python interface of LIBRARY; include/LIBRARY.h has the conventions. SPDX-License-Identifier: MIT

A point is a sequence of legs (E, px, py, pz) in GeV. Most calls also take many points, as a list or as an array of
shape (..., legs, 4), with one scale and alphas for all or one for each; without alphas they take the context's.
NumPy arrays give NumPy arrays, and nothing else needs NumPy.

An entry is given by its reaction ("u g > u g") or its PDG codes, with the legs in the order of your momenta; by its
number; or by its description's name. A choice that fits several raises ValueError: "jets: u g > u g" settles it.

What the library refuses raises ValueError, unless strict=False asks for NaN instead. A result that misses the accuracy
target has the status "unstable", or gives a RuntimeWarning if it has no status.
"""

from __future__ import annotations

import ctypes
import functools
import math
import operator
import sys
import warnings
import weakref
from ctypes import POINTER, byref, c_char_p, c_double, c_int, c_size_t, c_uint, c_void_p
from pathlib import Path
from typing import Any, Mapping, NamedTuple, Sequence, Union

Point = Sequence[Sequence[float]]
Points = Any  # a Point, a sequence of them, or an array of shape (..., legs, 4)
Values = Any  # one value for a point; a list or an array of them for many
Choice = Union[int, str, Sequence[int]]

_STATUSES = ("ok", "rescued", "unstable", "invalid")
_UNSTABLE, _INVALID = 2, 3
_ALL_HELICITIES = 9


class Entry(NamedTuple):
    name: str
    reaction: str
    kind: str  # "amplitude" or "process"
    pdg: tuple[int, ...]
    nf: int
    alphas_power: int
    alpha_power: int
    has_loop: bool

    @property
    def incoming_count(self) -> int:
        """2, or 1 in a decay."""
        return int(_entry(_ENTRIES.index(self)).contents.incoming_count)

    @property
    def is_loop_induced(self) -> bool:
        """There is no tree, and the Born is the squared loop."""
        return bool(_entry(_ENTRIES.index(self)).contents.is_loop_induced)


class Amplitude(NamedTuple):
    tree: Values  # complex, down to finite
    eps2: Values
    eps1: Values
    cut: Values
    rational: Values
    finite: Values
    accuracy: Values
    status: Values  # "ok", "rescued", "unstable" or "invalid"


class Virtual(NamedTuple):
    born: Values
    eps2: Values
    eps1: Values
    finite: Values
    accuracy: Values
    status: Values


class Born(NamedTuple):
    born: Values
    accuracy: Values  # its relative error
    status: Values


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
        *((name, c_int) for name in ("initial_states", "symmetry_factor", "incoming_count", "is_loop_induced")),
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
_AT_POINTS = (c_void_p, c_int, c_size_t, c_void_p)  # context, entry, count, momenta
_entry_count = _function("entry_count", c_int)
_entry = _function("entry", POINTER(_Entry), c_int)
_find_process = _function("find_process", c_int, c_int, c_void_p, c_void_p)
_context_new = _function("context_new", c_void_p)
_context_free = _function("context_free", None, c_void_p)
_message = _function("message", c_char_p, c_void_p)
_set = _function("set", c_int, c_void_p, c_char_p, c_double)
_get = _function("get", c_int, c_void_p, c_char_p, c_void_p)
_parameter_name = _function("parameter_name", c_char_p, c_int)
_leg_mass = _function("leg_mass", c_double, c_void_p, c_int, c_int)
_amplitude = _function("amplitude", c_int, *_AT_POINTS, c_double, c_void_p)
_checked_terms = _function("checked_terms", c_int, *_AT_POINT, c_double, c_int, c_void_p, c_void_p)
_process = _function("process_batch", c_int, *_AT_POINTS, c_void_p, c_void_p, c_void_p)
_born = _function("born_batch", c_int, *_AT_POINTS, c_void_p, c_void_p, c_void_p)
_checked_born = _function("checked_born", c_int, *_AT_POINT, c_void_p)
_colour_correlated = _function("colour_correlated_batch", c_int, *_AT_POINTS, c_void_p, c_void_p, c_void_p)
_spin_correlated = _function("spin_correlated_batch", c_int, *_AT_POINTS, c_void_p, c_void_p, c_void_p)
_spin_tensor = _function("spin_tensor", c_int, *_AT_POINT, c_int, c_int, c_void_p)
_polarisation = _function("polarisation", None, c_void_p, c_void_p, c_void_p)


def _complexes(values: Any) -> list[complex]:
    return [complex(values[i], values[i + 1]) for i in range(0, len(values), 2)]


_ENTRIES = tuple(
    Entry(raw.name.decode(), raw.reaction.decode(), ("amplitude", "process")[raw.kind],
          tuple(raw.pdg[: raw.leg_count]), raw.nf, raw.alphas_power, raw.alpha_power, bool(raw.has_loop))
    for raw in (_entry(number).contents for number in range(_entry_count()))
)


def entries() -> list[Entry]:
    """The amplitudes and subprocesses, in the order of their numbers."""
    return list(_ENTRIES)


def find_process(pdg: Sequence[int]) -> tuple[int, list[int]]:
    """The subprocess with these PDG codes, and an order: the entry's leg i is the caller's leg order[i]."""
    codes, order = (c_int * len(pdg))(*pdg), (c_int * len(pdg))()
    number = _find_process(len(pdg), codes, order)
    if number < 0:
        raise ValueError(f"LIBRARY has no subprocess {list(pdg)}")
    return number, list(order)


def polarisation(p: Sequence[float], q: Sequence[float]) -> list[complex]:
    """<q|gamma^mu|p] / (sqrt(2) <q p>), the vector that spin_correlated uses."""
    if len(p) != 4 or len(q) != 4:
        raise ValueError("a momentum is 4 numbers")
    vector = (c_double * 8)()
    _polarisation((c_double * 4)(*p), (c_double * 4)(*q), vector)
    return _complexes(vector)


class _Found(NamedTuple):
    number: int
    order: tuple[int, ...]  # the entry's leg i is the caller's leg order[i]


def _match(entry: Entry, words: Sequence[str], incoming: int | None) -> tuple[int, ...] | None:
    """The order of the caller's legs, which are names or PDG codes, if they are the entry's."""
    names = entry.reaction.replace(">", " ").split()
    if entry.kind == "amplitude":
        return tuple(range(len(names))) if list(words) == names and incoming is None else None
    own_incoming = len(entry.reaction.partition(">")[0].split())
    if len(words) != len(names) or incoming not in (None, own_incoming):
        return None
    order: list[int] = []
    for leg, spellings in enumerate(zip(names, map(str, entry.pdg))):
        side = range(own_incoming) if leg < own_incoming else range(own_incoming, len(names))
        order += [other for other in side if other not in order and words[other] in spellings][:1]
    return tuple(order) if len(order) == len(names) else None


@functools.lru_cache(maxsize=4096)
def _look_up(text: str) -> _Found:
    name, _, reaction = (part.strip() for part in text.rpartition(":"))
    found = [_Found(i, tuple(range(len(entry.pdg)))) for i, entry in enumerate(_ENTRIES) if entry.name == text]
    if len(found) > 1:
        raise ValueError(f"{text!r} has {len(found)} subprocesses: choose one by its reaction, such as "
                         f"{_ENTRIES[found[0].number].reaction!r}, or by its PDG codes")
    before, arrow, after = reaction.lower().replace(" -> ", " > ").partition(">")
    for i, entry in enumerate(_ENTRIES):
        order = _match(entry, before.split() + after.split(), len(before.split()) if arrow else None)
        if order is not None and name in ("", entry.name):
            found.append(_Found(i, order))
    names = sorted({_ENTRIES[one.number].name for one in found})
    if not names:
        raise ValueError(f"LIBRARY has no entry {text!r}")
    if len(names) > 1:
        raise ValueError(f"{text!r} is in {' and '.join(names)}: choose one, as in '{names[0]}: {reaction}'")
    return min(found, key=lambda one: one.order)  # the caller's own order, if that is there


def _choose(choice: Any) -> _Found:
    if isinstance(choice, str):
        return _look_up(choice)
    if _depth(choice):
        return _look_up(" ".join(str(operator.index(code)) for code in choice))
    number = operator.index(choice)
    if not 0 <= number < len(_ENTRIES):
        raise ValueError(f"LIBRARY has no entry {choice!r}")
    return _Found(number, tuple(range(len(_ENTRIES[number].pdg))))


def _depth(nested: Any) -> int:
    if isinstance(nested, (str, bytes)) or not hasattr(nested, "__len__") or getattr(nested, "ndim", 1) == 0:
        return 0
    return 1 + _depth(nested[0]) if len(nested) else 3


class _Batch:
    """An entry, and the caller's points with their legs in its order, as C reads them."""

    def __init__(self, choice: Choice, points: Points, kind: str) -> None:
        self.number, self.order = _choose(choice)
        self.legs = len(self.order)
        if _ENTRIES[self.number].kind != kind:
            raise ValueError(f"entry {choice!r} is " + ("a process, not an amplitude" if kind == "amplitude"
                                                        else "an amplitude, not a process"))
        wrong_shape = f"a point of entry {choice!r} is {self.legs} legs of 4 numbers each"
        self.numpy: Any = sys.modules.get("numpy") if hasattr(points, "__array__") else None
        if self.numpy:
            array = self.numpy.asarray(points)
            if array.shape[-2:] != (self.legs, 4):
                raise ValueError(f"{wrong_shape}, but the array has the shape {array.shape}")
            self.shape: tuple[int, ...] = array.shape[:-2]
            ordered = array[..., list(self.order), :].astype(float, casting="same_kind")
            self.momenta = (c_double * array.size).from_buffer_copy(ordered.tobytes())
        else:
            depth = _depth(points)
            self.shape = (len(points),) if depth == 3 else ()
            listed = points if self.shape else [points]
            if depth not in (2, 3) or any(len(p) != self.legs or any(len(leg) != 4 for leg in p) for p in listed):
                raise ValueError(wrong_shape)
            flat = [component for point in listed for leg in self.order for component in point[leg]]
            self.momenta = (c_double * len(flat))(*flat)
        self.count = math.prod(self.shape)

    def point(self, index: int) -> Any:
        return byref(self.momenta, index * self.legs * 4 * ctypes.sizeof(c_double))

    def leg(self, callers_leg: int) -> int:
        if callers_leg not in self.order:
            raise ValueError(f"there is no leg {callers_leg}; they count from 0 to {self.legs - 1}")
        return self.order.index(callers_leg)

    def spread(self, values: Values, what: str) -> Any:
        """A double for each point, or null for None."""
        if values is None:
            return None
        if self.numpy:
            return (c_double * self.count).from_buffer_copy(
                self.numpy.broadcast_to(values, self.shape).astype(float, casting="same_kind").tobytes())
        listed = list(values) if _depth(values) else [values] * self.count
        if len(listed) != self.count:
            raise ValueError(f"there are {self.count} points, but {len(listed)} {what}")
        return (c_double * self.count)(*listed)

    def scales(self, mu: Values) -> Any:
        if mu is None:
            raise TypeError("mu must be a number, or one for each point")
        return self.spread(mu, "scales")

    def matrix(self, values: Sequence[Any]) -> list[list[Any]]:
        """From C's [i + legs j], in the caller's order."""
        legs = [self.leg(leg) for leg in range(self.legs)]
        return [[values[i + self.legs * j] for j in legs] for i in legs]

    def gather(self, values: list[Any]) -> Values:
        """One value for each point, in the form that the points came in."""
        if not self.numpy:
            return values if self.shape else values[0]
        array = self.numpy.array(values)
        return array.reshape(self.shape + array.shape[1:]) if self.shape or array.ndim > 1 else values[0]

    def columns(self, rows: Sequence[Sequence[Any]], width: int) -> list[Values]:
        return [self.gather([row[column] for row in rows]) for column in range(width)]


class Context:
    """Parameters and scratch memory. Use one in each thread; calls release the interpreter's lock."""

    def __init__(self, **parameters: float) -> None:
        self._address = _context_new()
        if not self._address:
            raise MemoryError
        self.close = weakref.finalize(self, _context_free, self._address)
        self._helicities: dict[str, float] = {}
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

    def set(self, named: Mapping[str, float] | None = None, /, **parameters: float) -> None:
        for name, value in {**(named or {}), **parameters}.items():
            if _set(self._handle, name.encode(), float(value)) == _INVALID:
                raise ValueError(self.message)
            if name.startswith("helicity"):
                self._helicities[name] = value

    def get(self, name: str) -> float:
        value = c_double()
        if _get(self._handle, name.encode(), byref(value)) == _INVALID:
            raise ValueError(f"no parameter is called {name!r}")
        return value.value

    def parameters(self) -> dict[str, float]:
        """All that get knows, with the derived values."""
        values: dict[str, float] = {}
        index = 0
        while name := _parameter_name(index):
            values[name.decode()] = self.get(name.decode())
            index += 1
        return values

    def masses(self, entry: Choice) -> list[float]:
        """Those that the legs must have."""
        number, order = _choose(entry)
        return [_leg_mass(self._handle, number, order.index(leg)) for leg in range(len(order))]

    def _process_batch(self, entry: Choice, points: Points) -> _Batch:
        batch = _Batch(entry, points, "process")
        for leg, callers_leg in enumerate(batch.order):
            if leg != callers_leg and self._helicities.get(f"helicity{leg + 1}", _ALL_HELICITIES) != _ALL_HELICITIES:
                raise ValueError(f"helicity{leg + 1} counts the legs of {_ENTRIES[batch.number].reaction!r}, so give "
                                 "them in that order")
        return batch

    def _call(self, batch: _Batch, index: int, strict: bool, function: Any, *arguments: Any) -> int:
        status = int(function(self._handle, batch.number, batch.point(index), *arguments))
        if status == _INVALID and strict:
            raise ValueError(f"point {index}: {self.message}" if batch.shape else self.message)
        return status

    def _amplitudes(self, batch: _Batch, mu: Values, strict: bool) -> list[Amplitude]:
        scales, results = batch.scales(mu), (_Amplitude * batch.count)()

        def alone(handle: int, number: int, point: Any, index: int) -> Any:
            return _amplitude(handle, number, 1, point, scales[index], byref(results[index]))

        together = batch.count > 1 and min(scales) == max(scales)
        if together:
            _amplitude(self._handle, batch.number, batch.count, batch.momenta, scales[0], results)
        for index, raw in enumerate(results):
            if not together or (strict and raw.status == _INVALID):  # alone, so that the message is about this point
                self._call(batch, index, strict, alone, index)
        return [Amplitude._make([*_complexes(raw.values), raw.accuracy, _STATUSES[raw.status]]) for raw in results]

    def amplitude(self, entry: Choice, point: Points, mu: Values, *, strict: bool = True) -> Amplitude:
        """An ordered amplitude. Many points with one scale are faster than one at a time."""
        batch = _Batch(entry, point, "amplitude")
        return Amplitude._make(batch.columns(self._amplitudes(batch, mu, strict), len(Amplitude._fields)))

    def amplitudes(self, entry: Choice, points: Points, mu: Values) -> list[Amplitude]:
        """The same as a list with a result for each point. A refused point has the status "invalid"."""
        return self._amplitudes(_Batch(entry, points, "amplitude"), mu, strict=False)

    def terms(self, entry: Choice, point: Point, mu: float) -> list[Term]:
        """An amplitude's scalar integrals and their coefficients, at one point."""
        batch, count = _Batch(entry, point, "amplitude"), c_int()
        if batch.shape:
            raise ValueError("terms takes one point")
        self._call(batch, 0, True, _checked_terms, mu, 0, None, byref(count))
        terms = (_Term * count.value)()
        if self._call(batch, 0, True, _checked_terms, mu, count, terms, byref(count)) == _UNSTABLE:
            warnings.warn(self.message, RuntimeWarning, stacklevel=2)
        return [
            Term(tuple(raw.corner[: raw.line_count]), _complexes(raw.values)[0], tuple(_complexes(raw.values)[1:]))
            for raw in terms
        ]

    def _check(self, batch: _Batch, statuses: Sequence[int], strict: bool) -> None:
        """After a call for many points, whose message is about the first with the worst status."""
        if strict and _INVALID in statuses:
            raise ValueError(f"point {statuses.index(_INVALID)}: {self.message}" if batch.shape else self.message)

    def process(
        self, entry: Choice, point: Points, mu: Values, *, alphas: Values = None, strict: bool = True
    ) -> Virtual:
        """The Born and the virtual correction."""
        batch = self._process_batch(entry, point)
        results = (_Virtual * batch.count)()
        _process(self._handle, batch.number, batch.count, batch.momenta, batch.scales(mu),
                 batch.spread(alphas, "couplings"), results)
        self._check(batch, [raw.status for raw in results], strict)
        rows = [[*raw.values, raw.accuracy, _STATUSES[raw.status]] for raw in results]
        return Virtual._make(batch.columns(rows, len(Virtual._fields)))

    def _borns(self, batch: _Batch, function: Any, size: int, alphas: Values, strict: bool) -> list[list[float]]:
        """`size` doubles for each point. They have no status of their own."""
        values, raw_statuses = (c_double * (size * batch.count))(), (c_int * batch.count)()
        function(self._handle, batch.number, batch.count, batch.momenta, batch.spread(alphas, "couplings"), values,
                 raw_statuses)
        statuses = list(raw_statuses)
        self._check(batch, statuses, strict)
        if _UNSTABLE in statuses:
            reason = "" if _INVALID in statuses else f": {self.message}"
            warnings.warn(f"{statuses.count(_UNSTABLE)} of {batch.count} points are unstable, the first at index "
                          f"{statuses.index(_UNSTABLE)}{reason}", RuntimeWarning, stacklevel=3)
        return [values[start : start + size] for start in range(0, len(values), size)]

    def born(self, entry: Choice, point: Points, *, alphas: Values = None, strict: bool = True) -> Values:
        batch = self._process_batch(entry, point)
        return batch.gather([values[0] for values in self._borns(batch, _born, 1, alphas, strict)])

    def checked_born(self, entry: Choice, point: Points, *, strict: bool = True) -> Born:
        """The Born with its estimated error and its status."""
        batch, raw, rows = self._process_batch(entry, point), _Virtual(), []
        for index in range(batch.count):
            status = self._call(batch, index, strict, _checked_born, byref(raw))
            rows.append([raw.values[0], raw.accuracy, _STATUSES[status]])
        return Born._make(batch.columns(rows, len(Born._fields)))

    def colour_correlated(self, entry: Choice, point: Points, *, alphas: Values = None, strict: bool = True) -> Values:
        """[i][j] is <M|Ti.Tj|M>."""
        batch = self._process_batch(entry, point)
        results = self._borns(batch, _colour_correlated, batch.legs**2, alphas, strict)
        return batch.gather([batch.matrix(values) for values in results])

    def spin_correlated(self, entry: Choice, point: Points, *, alphas: Values = None, strict: bool = True) -> Values:
        """[i][j] is <M,i-|Ti.Tj|M,i+> for a gluon i."""
        batch = self._process_batch(entry, point)
        results = self._borns(batch, _spin_correlated, 2 * batch.legs**2, alphas, strict)
        return batch.gather([batch.matrix(_complexes(values)) for values in results])

    def spin_tensor(
        self, entry: Choice, point: Points, gluon: int, spectator: int = -1, *, strict: bool = True
    ) -> Values:
        """[mu][nu] is Re <M^mu|T_gluon.T_spectator|M^nu>, without the colour operator if there is no spectator."""
        batch, values, results = self._process_batch(entry, point), (c_double * 16)(), []
        legs = batch.leg(gluon), -1 if spectator == -1 else batch.leg(spectator)
        for index in range(batch.count):
            if self._call(batch, index, strict, _spin_tensor, *legs, values) == _UNSTABLE:
                warnings.warn(self.message, RuntimeWarning, stacklevel=2)
            results.append([values[4 * mu : 4 * mu + 4] for mu in range(4)])
        return batch.gather(results)
