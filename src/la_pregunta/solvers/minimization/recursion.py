"""The complement of a cover and all its primes, each merged from those of two cofactors."""

from __future__ import annotations

from cython import bint, cfunc, exceptval, int as i32, p_ulonglong, ulonglong as u64
from cython.cimports.la_pregunta.cnf.cubes import Cubes, clash, contains, flip_bit, has_bit
from cython.cimports.la_pregunta.solvers.minimization.absorption import CubeIndex, absorbed
from cython.cimports.la_pregunta.solvers.minimization.budget import Budget
from cython.cimports.la_pregunta.solvers.minimization.splitting import Splitter

from la_pregunta.solvers.minimization.budget import OutOfWorkError


def complement(cubes: Cubes, budget: Budget, most: i32) -> Cubes:
    """Returns each output's complement. Raises OutOfWorkError past `most` cubes."""
    splitter: Splitter = Splitter(cubes, budget)
    if cubes.output_count == 1:
        return _complement(cubes, splitter, most)
    result = cubes.like()
    for output in range(cubes.output_count):
        for literals, _ in _complement(cubes.of_output(output), splitter, most):
            result.add(literals, [output])
    return result


def all_primes(cubes: Cubes, budget: Budget, most: i32) -> Cubes:
    """Returns all primes: the cubes within the cover that can gain no input and no output."""
    return _primes(cubes, Splitter(cubes, budget), most)


@cfunc
def _complement(cubes: Cubes, splitter: Splitter, most: i32) -> Cubes:
    result = cubes.like()
    if splitter.has_blank(cubes):
        return result
    negations = result.push_blank()
    if cubes.count == 0:
        return result
    if splitter.take_units(cubes, negations):
        if clash(negations, negations, cubes.input_words):
            return cubes.like()
        rest: Cubes = _complement(splitter.given_cube(cubes, negations), splitter, most)
        for index in range(rest.count):
            for word in range(cubes.input_words):
                rest.at(index)[word] |= negations[word]
        return rest
    result.count = 0
    is_binate = splitter.find_binate(cubes)
    literal = splitter.best_literal(cubes, splitter.binate if is_binate else splitter.seen)
    first: Cubes = _complement(splitter.given_literal(cubes, literal), splitter, most)
    second: Cubes = _complement(splitter.given_literal(cubes, literal ^ 1), splitter, most)
    if not is_binate:  # the literal does not occur, so the second lies within the first
        result, second = second, cubes.like()
        first = _outside(first, result, cubes.like(), splitter.budget)
    else:
        first, second = (
            _outside(first, second, result, splitter.budget),
            _outside(second, first, result, splitter.budget),
        )
        result = absorbed(result, splitter.budget)
    return _merged(result, first, second, literal, most)


@cfunc
def _primes(cubes: Cubes, splitter: Splitter, most: i32) -> Cubes:
    budget = splitter.budget
    cubes = absorbed(cubes, budget)
    is_binate = splitter.find_binate(cubes)
    if not is_binate and _serve_alike(cubes):
        return cubes
    literal = splitter.best_literal(cubes, splitter.binate if is_binate else splitter.seen)
    if not (has_bit(splitter.seen, literal) or has_bit(splitter.seen, literal ^ 1)):
        for index in range(1, cubes.count):  # no input is left, so one cube serves all outputs
            for word in range(cubes.width):
                cubes.at(0)[word] &= cubes.at(index)[word]
        cubes.count = 1
        return cubes
    first: Cubes = _primes(splitter.given_literal(cubes, literal), splitter, most)
    second: Cubes = _primes(splitter.given_literal(cubes, literal ^ 1), splitter, most)
    common = cubes.like()
    first, second = _outside(first, second, common, budget), _outside(second, first, common, budget)
    _add_intersections(common, first, second, budget)
    return _merged(absorbed(common, budget), first, second, literal, most)


@cfunc
@exceptval(check=False)
def _serve_alike(cubes: Cubes) -> bint:
    for index in range(1, cubes.count):
        for word in range(cubes.input_words, cubes.width):
            if cubes.at(index)[word] != cubes.at(0)[word]:
                return False
    return True


@cfunc
def _outside(cubes: Cubes, others: Cubes, inside: Cubes, budget: Budget) -> Cubes:
    """Returns the cubes that none of the others contains, and adds the rest to `inside`."""
    outside = cubes.like()
    known: CubeIndex = CubeIndex(others, budget)
    for index in range(cubes.count):
        if known.absorbs(cubes.at(index)):
            inside.push(cubes.at(index))
        else:
            outside.push(cubes.at(index))
    return outside


@cfunc
def _add_intersections(into: Cubes, first: Cubes, second: Cubes, budget: Budget) -> i32:
    """Adds, for each cube of the first list, its largest intersections with the second."""
    width = into.width
    for index in range(first.count):
        cube: p_ulonglong = first.at(index)
        start = into.count
        budget.spend(second.count)
        for other_index in range(second.count):
            other: p_ulonglong = second.at(other_index)
            if clash(cube, other, into.input_words):
                continue
            served: u64 = 0
            for word in range(into.input_words, width):
                served |= ~(cube[word] | other[word])
            if not served:
                continue
            budget.spend(10 + into.count - start)
            both = into.push_blank()
            for word in range(width):
                both[word] = cube[word] | other[word]
            _absorb_last(into, start)
    return 0


@cfunc
@exceptval(check=False)
def _absorb_last(cubes: Cubes, start: i32) -> i32:
    """Drops the last cube if one from `start` on contains it, or else those that it contains."""
    last: p_ulonglong = cubes.at(cubes.count - 1)
    for index in range(cubes.count - 2, start - 1, -1):
        if contains(cubes.at(index), last, cubes.width):
            cubes.count -= 1
            return 0
    kept = start
    for index in range(start, cubes.count):
        if index == cubes.count - 1 or not contains(last, cubes.at(index), cubes.width):
            for word in range(cubes.width):
                cubes.at(kept)[word] = cubes.at(index)[word]
            kept += 1
    cubes.count = kept
    return 0


@cfunc
def _merged(common: Cubes, first: Cubes, second: Cubes, literal: i32, most: i32) -> Cubes:
    """Returns common + literal · first + its negation · second, as in Shannon's expansion."""
    if common.count + first.count + second.count > most:
        raise OutOfWorkError
    for index in range(first.count):
        flip_bit(common.push(first.at(index)), literal)
    for index in range(second.count):
        flip_bit(common.push(second.at(index)), literal ^ 1)
    return common
