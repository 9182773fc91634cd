"""Runs several searches on one problem: in turns on one core, or side by side on several."""

from __future__ import annotations

import threading
from collections.abc import Sequence

from la_pregunta.errors import OUT_OF_MEMORY
from la_pregunta.solvers.contract import CHARGES, UNKNOWN, WAITING, Search, Verdict
from la_pregunta.solvers.runtime.inbox import Inbox

_PATIENCE = 0.01  # seconds that one slice waits for the threads


def in_turns(shares: Sequence[tuple[Search, int]]) -> Search:
    """Gives each search its share of slices, round after round, until one has a verdict."""
    running = list(shares)
    causes = []
    try:
        while running:
            for search, share in list(running):
                try:
                    slices = 0.0
                    while slices < share:
                        signal = next(search)
                        slices += CHARGES[signal]
                        yield signal
                except StopIteration as end:
                    verdict: Verdict = end.value
                    if verdict.status != UNKNOWN:
                        return verdict
                    causes.append(verdict.reason)
                    running.remove((search, share))
                    yield None
                except MemoryError:
                    causes.append(OUT_OF_MEMORY)
                    running.remove((search, share))
    finally:
        for search, _ in shares:
            search.close()
    return Verdict(UNKNOWN, reason="; ".join(filter(None, causes)))


def race(searches: Sequence[Search]) -> Search:
    """Gives each search a thread, until one has a verdict. None of them outlives this."""
    if len(searches) == 1:
        return (yield from searches[0])
    outcomes: Inbox[Verdict | BaseException] = Inbox()
    stop = threading.Event()

    def drive(search: Search) -> None:
        try:
            while not stop.is_set():
                next(search)
        except StopIteration as end:
            outcomes.put(end.value)
        except MemoryError:
            outcomes.put(Verdict(UNKNOWN, reason=OUT_OF_MEMORY))
        except BaseException as error:
            outcomes.put(error)
        finally:
            search.close()

    threads = [threading.Thread(target=drive, args=(search,), daemon=True) for search in searches]
    causes: list[str] = []
    try:
        for thread in threads:
            try:
                thread.start()
            except RuntimeError as error:
                raise MemoryError("no thread could be started") from error
        while len(causes) < len(searches):
            outcome = outcomes.get(_PATIENCE)
            if outcome is None:
                yield WAITING
                continue
            if isinstance(outcome, BaseException):
                raise outcome
            if outcome.status != UNKNOWN:
                return outcome
            causes.append(outcome.reason)
    finally:
        stop.set()
        for thread in threads:
            if thread.ident is not None:
                thread.join()
    return Verdict(UNKNOWN, reason="; ".join(filter(None, causes)))


def on_cores(shares: Sequence[tuple[Search, int]], jobs: int) -> Search:
    """Gives the first `jobs` - 1 searches a core each, and lets the rest take turns on the last."""
    alone = min(jobs, len(shares)) - 1
    return race([*(search for search, _ in shares[:alone]), in_turns(shares[alone:])])
