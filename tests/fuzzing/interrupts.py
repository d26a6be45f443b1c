"""Interrupt a statement at any point, and see whether the session is the worse for it.

Python raises an interrupt as a function starts, or as a call into C returns. Those are the points.
`python -m tests.fuzzing.interrupts FIRST_SEED COUNT` tries the examples of the reference.
"""

import re
import sys
from contextlib import chdir, suppress
from itertools import count
from random import Random
from tempfile import TemporaryDirectory

import flint
import mpmath

from modes.errors import ReduceError
from modes.guards.settings import _TURN
from reduce_py import Session
from tests.fuzzing.scripts import DECLARED, example_of, loading

PROBES = "x^5 + y^2 + 1/4; i^2 + (x + 1)^2/(x + 1); df(x^3, x);"
_POINTS_PER_SEED = 10
_CHANCY = {"bye", "quit", "plot", "random", "showtime"}


class Tripwire:
    """Counts the points that a statement passes, and raises an interrupt at one of them."""

    def __init__(self, point=None):
        self.point, self.passed, self.place = point, 0, None

    def __call__(self, frame, event, _):
        if event in ("call", "c_return") and frame.f_globals is not globals():
            self.passed += 1
            if self.passed == self.point:
                self.place = f"{frame.f_code.co_filename}:{frame.f_lineno}"
                raise KeyboardInterrupt

    def run(self, session, statement):
        # Python drops an interrupt that falls into a finaliser, and says so.
        hook, sys.unraisablehook = sys.unraisablehook, id
        with suppress(KeyboardInterrupt, ReduceError):
            try:
                sys.setprofile(self)
                session.run(statement)
            finally:
                sys.setprofile(None)
                sys.unraisablehook = hook


def answer(session, script):
    try:
        # An arbitrary constant or a new name that was used up is no harm.
        return re.sub(r"(arb\w+\(|\bg)\d+", r"\1", session.run(script))
    except ReduceError as error:
        return error.message


def state_of(session, scripts):
    """What the process and the session are set to, and what the scripts print."""
    process = flint.ctx.prec, flint.ctx.cap, mpmath.mp.prec, sys.getrecursionlimit()
    state = {"the process": (*process, _TURN.is_ours())}
    state |= {f"{n}: {script}": answer(session, script) for n, script in enumerate(scripts)}
    engine = session._workspace.engine
    return state | {
        "the switches": sorted(filter(engine.switches.is_turned, engine.switches)),
        "the depth": (engine.depth, len(engine.journal), engine.statement is None),
    }


def harm(tripwire, state, *sound_states):
    """Describe how a state differs from the nearest of those that it may be; None if it is one."""
    differences = ([key for key in state if state[key] != sound[key]] for sound in sound_states)
    for key in min(differences, key=len):
        return f"after an interrupt at {tripwire.place}, {key} gives {state[key]!r:.200}"
    return None


def prepared(before):
    session = Session()
    session.run(before)
    return session


def harms_in_one_session(before, statement, after, stride=1):
    """Yield the harm at each point of a statement that changes nothing for good."""
    session, scripts = prepared(before), [after, PROBES]
    whole = answer(session, statement)
    sound = state_of(session, scripts)
    for point in count(1, stride):
        (tripwire := Tripwire(point)).run(session, statement)
        if tripwire.place is None:
            break
        yield harm(tripwire, state_of(session, scripts), sound)
    yield None if answer(session, statement) == whole else "the statement's own result has changed"


def harms_in_new_sessions(before, statement, after, how_many, seed=0):
    """Yield the harm at some points of a first use. Repeating the statement must mend all."""
    scripts, done = [PROBES, statement, after], prepared(before)
    answer(done, statement)
    sound = state_of(done, scripts), state_of(prepared(before), scripts)
    (counter := Tripwire()).run(prepared(before), statement)
    for point in Random(seed).sample(range(counter.passed), min(how_many, counter.passed)):
        session = prepared(before)
        (tripwire := Tripwire(point + 1)).run(session, statement)
        yield harm(tripwire, state_of(session, scripts), *sound)


def harms_of(seed):
    random = Random(seed)
    package, builtin = random.choice([pair for pair in DECLARED if pair[1].name not in _CHANCY])
    lines = example_of(builtin).splitlines()
    statements = [s for line in lines for s in re.split(r"(?<=[;$]) (?!.*(?:end|>>))", line)]
    at = random.randrange(len(statements))
    before, after = "\n".join([loading(package), *statements[:at]]), "\n".join(statements[at + 1 :])
    with suppress(ReduceError):  # Some examples show an error.
        harms = harms_in_new_sessions(before, statements[at], after, _POINTS_PER_SEED, seed)
        return [f"{statements[at]} {found}" for found in harms if found]
    return []


def main(first, how_many):
    found = 0
    with TemporaryDirectory() as folder, chdir(folder):
        for seed in range(first, first + how_many):
            for message in harms_of(seed)[:1]:
                found += 1
                print(f"seed {seed}: {message}", flush=True)
    return int(found > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
