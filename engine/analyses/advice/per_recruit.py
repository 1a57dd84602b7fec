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


def shares_before_spawning(biology: Biology) -> tuple[Floats | float, Floats | float]:
    """Of F and of M."""
    if biology.before_spawning is not None:
        return biology.before_spawning[0], biology.before_spawning[1]
    time, harvest = biology.spawning_time, biology.harvest_time
    return time if harvest is None else float(0 < harvest <= time), time


def fates(fishing: Floats, natural: Floats, biology: Biology) -> Fates:
    total, harvest, (of_f, of_m) = fishing + natural, biology.harvest_time, shares_before_spawning(biology)
    caught = (
        fishing / total * -np.expm1(-total) if harvest is None else np.exp(-harvest * natural) * -np.expm1(-fishing)
    )
    return Fates(np.exp(-total), np.exp(-of_m * natural - of_f * fishing), caught)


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
