"""Shortens a long listing quickly, by merging cubes that differ in one place."""

from __future__ import annotations

from cython import cast, cfunc, int as i32, p_char, p_ulonglong
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.cubes import Cubes, flip_bit, has_bit
from cython.cimports.la_pregunta.solvers.minimization.absorption import absorbed
from cython.cimports.la_pregunta.solvers.minimization.budget import Budget
from cython.cimports.la_pregunta.solvers.minimization.splitting import Splitter


def merged(cubes: Cubes, budget: Budget) -> Cubes:
    """Returns the same function with fewer cubes."""
    cubes = _merged_outputs(absorbed(cubes, budget))
    splitter: Splitter = Splitter(cubes, budget)
    splitter.find_binate(cubes)
    for variable in range(cubes.input_count - 1, -1, -1):
        if has_bit(splitter.binate, 2 * variable):
            budget.spend(cubes.count * (20 + cubes.width))
            cubes = _merged_along(cubes, 2 * variable)
    return absorbed(_merged_outputs(cubes), budget)


@cfunc
def _key(cube: p_ulonglong, words: i32) -> bytes:
    return PyBytes_FromStringAndSize(cast(p_char, cube), 8 * words)


@cfunc
def _merged_outputs(cubes: Cubes) -> Cubes:
    result = cubes.like()
    place_of: dict[bytes, int] = {}
    for index in range(cubes.count):
        place: i32 = place_of.setdefault(_key(cubes.at(index), cubes.input_words), result.count)
        if place == result.count:
            result.push(cubes.at(index))
        for word in range(cubes.input_words, cubes.width):
            result.at(place)[word] &= cubes.at(index)[word]
    return result


@cfunc
def _merged_along(cubes: Cubes, literal: i32) -> Cubes:
    result = cubes.like()
    waiting: dict[bytes, int] = {}  # the place of a cube, under the key of its missing partner
    for index in range(cubes.count):
        cube = result.push(cubes.at(index))
        if has_bit(cube, literal) or has_bit(cube, literal ^ 1):
            place: i32 = waiting.pop(_key(cube, cubes.width), -1)
            if place >= 0:
                flip_bit(result.at(place), literal + 1 if has_bit(cube, literal) else literal)
                result.count -= 1
            else:
                flip_bit(cube, literal)
                flip_bit(cube, literal ^ 1)
                waiting[_key(cube, cubes.width)] = result.count - 1
                flip_bit(cube, literal)
                flip_bit(cube, literal ^ 1)
    return result
