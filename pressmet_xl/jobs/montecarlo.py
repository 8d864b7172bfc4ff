"""The section with which a job asks for Monte Carlo. Put `MONTE_CARLO` into the kind's schema."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from pressmet_xl.errors import InputError
from pressmet_xl.gum.montecarlo import MAX_TRIALS
from pressmet_xl.jobs.fields import Entry, Field, Number, Source, refuse_unknown
from pressmet_xl.jobs.job import Job

ADAPTIVE = "adaptive"
DEFAULT_TRIALS = 10**6
DEFAULT_SEED = 1  # fixed, since the same job must give the same workbook


class Request(NamedTuple):
    """The arguments of `simulate`; `trials` is None for an adaptive run."""

    trials: int | None
    seed: int


@dataclass(frozen=True)
class _Trials(Number):
    def wanted(self, job: Job) -> str:
        return f'a whole number from {self.minimum:.0f} to {MAX_TRIALS}, or "{ADAPTIVE}"'

    def plain(self, value: Any, job: Job) -> Any:
        return value if value == ADAPTIVE else super().plain(value, job)

    def raw(self, value: Any) -> Any:
        return value if value == ADAPTIVE else super().raw(value)


TRIALS = _Trials("monte_carlo.trials", "Trials", minimum=100, maximum=MAX_TRIALS, whole=True, fixed=True)
SEED = Number("monte_carlo.seed", "Seed", minimum=0, below=1e15, whole=True, fixed=True)


@dataclass(frozen=True)
class _Section(Entry):
    """One entry, not two, so that an empty [monte_carlo] asks for the defaults."""

    @property
    def cells(self) -> Sequence[Field]:
        return TRIALS, SEED

    def parse(self, raw: Any, source: Source) -> dict[str, Any]:
        if raw is None:
            return {TRIALS.path: None, SEED.path: None}
        if not isinstance(raw, Mapping):
            raise InputError(f"is a section; write [{self.path}], with trials and seed below it if wanted")
        refuse_unknown(raw, ["trials", "seed"])
        return {TRIALS.path: raw.get("trials", DEFAULT_TRIALS), SEED.path: raw.get("seed", DEFAULT_SEED)}

    def check(self, job: Job) -> None:
        for cell in self.cells:
            try:
                cell.check(job)
            except InputError as error:
                raise InputError(error.message, cell.path) from None

    def dump(self, job: Job) -> Any:
        return {"trials": TRIALS.dump(job), "seed": int(job.number(SEED.path))} if job.given(TRIALS.path) else None


MONTE_CARLO = _Section(
    "monte_carlo",
    "Monte Carlo check (JCGM 101)",
    help=f'Ask for it with {{ trials = {DEFAULT_TRIALS}, seed = {DEFAULT_SEED} }}; trials may be "{ADAPTIVE}".',
)


def request(job: Job) -> Request | None:
    """None if the job does not ask for Monte Carlo."""
    trials = job.values[TRIALS.path]
    if trials is None:
        return None
    return Request(None if trials == ADAPTIVE else int(trials), int(job.number(SEED.path)))
