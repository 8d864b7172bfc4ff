"""The pieces to load on a pressure balance for a target pressure."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from pressmet_xl.errors import InputError
from pressmet_xl.methods.balance import Balance
from pressmet_xl.methods.mass_set import Piece, total

AIMS = ("nearest", "below")
SIZE_STEPS = 50  # for each factor e of mass: pieces within a step of 2 % are of one size
HAIR = 1e-9  # of the load, so that a target which some pieces meet exactly is not missed by rounding
OUT_OF_REACH = "out of reach"


class Loading(NamedTuple):
    """`trim` is the further mass, of the set's density and basis, with which the pieces would meet the target."""

    mass_in_air: float
    pieces: str
    pressure: float
    difference: float
    trim: float
    remark: str | None


def load_for(balance: Balance, target: float, pieces: Sequence[Piece], always: int = 1, below: bool = False) -> Loading:
    """The first `always` pieces, and then, from the heaviest size down, each piece that still fits.

    Pieces of one size go on in the set's order. Unless the aim is `below`, a piece fits if it overshoots by at most
    half the lightest one.
    """
    if not 1 <= always <= len(pieces):
        raise InputError(f"must be from 1 to the {len(pieces)} pieces of the set, not {always}", "always")
    equation, air = balance.equation, balance["air_density"].value
    needed = equation.mass_in_air_for(equation.piston_pressure_for(target), balance["temperature"].value)

    def in_air(mass: float, volume: float) -> float:
        return mass - air * volume

    free = sorted(pieces[always:], key=lambda piece: -round(SIZE_STEPS * math.log(piece.mass)))
    lightest = min((in_air(piece.mass, piece.volume) for piece in free), default=0.0)
    slack = HAIR * abs(needed) + (0 if below else lightest / 2)
    order, taken, left = [*pieces[:always], *free], [], needed
    for place, piece in enumerate(order):
        if place < always or in_air(piece.mass, piece.volume) <= left + slack:
            taken.append(place)
            left -= in_air(piece.mass, piece.volume)
    pressure = balance.under(total(order[place] for place in taken)).pressure
    remark = None if -slack <= left <= max(lightest, slack) else OUT_OF_REACH
    text = _listed([re.sub(" +", " ", piece.name).strip(" ") for piece in order], taken)
    return Loading(needed, text, pressure, pressure - target, left / in_air(*balance.unlisted(1.0)), remark)


def _listed(names: Sequence[str], taken: Sequence[int]) -> str:
    """
    >>> _listed(["W", "2", "3", "4", "5", "6"], [0, 1, 2, 3, 5])
    'W, 2-4, 6'
    """
    numbers = [int(name) if re.fullmatch("0|[1-9][0-9]{0,2}", name) else -2 for name in names]
    runs: list[list[int]] = []
    for place in taken:
        if runs and runs[-1][-1] == place - 1 and numbers[place] == numbers[place - 1] + 1:
            runs[-1].append(place)
        else:
            runs.append([place])
    return ", ".join(names[run[0]] + (f"-{names[run[-1]]}" if len(run) > 1 else "") for run in runs)
