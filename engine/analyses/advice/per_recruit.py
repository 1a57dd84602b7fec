"""One year of a cohort, and the equilibrium that follows. The last axis of every array is age."""

from typing import NamedTuple

import numpy as np

from engine.base.arrays import Floats
from engine.results.result import Biology


class Fates(NamedTuple):
    """Shares of the fish alive at the start of a year."""

    surviving: Floats
    spawning: Floats
    caught: Floats


def fates(fishing: Floats, natural: Floats, biology: Biology) -> Fates:
    total, spawning, harvest = fishing + natural, biology.spawning_time, biology.harvest_time
    if harvest is None:
        return Fates(np.exp(-total), np.exp(-spawning * total), fishing / total * -np.expm1(-total))
    fished_first = 0 < harvest <= spawning
    return Fates(
        np.exp(-total),
        np.exp(-spawning * natural - fished_first * fishing),
        np.exp(-harvest * natural) * -np.expm1(-fishing),
    )


def aged(survivors: Floats) -> Floats:
    """Next year's numbers, with no recruits yet."""
    older = np.zeros_like(survivors)
    older[..., 1:] = survivors[..., :-1]
    older[..., -1] += survivors[..., -1]
    return older


def per_recruit(fishing: Floats, natural: Floats, biology: Biology) -> tuple[Floats, Floats]:
    """SSB and yield per recruit, with the weights of each year of `biology`."""
    fate = fates(fishing, natural, biology)
    alive = np.ones_like(fate.surviving)
    alive[..., 1:] = fate.surviving[..., :-1].cumprod(axis=-1)
    alive[..., -1] /= 1 - fate.surviving[..., -1]
    return (alive * fate.spawning * biology.spawning_weight).sum(axis=-1), (
        alive * fate.caught * biology.catch_weight
    ).sum(axis=-1)
