"""A whole migration: from the old workbook to ours and its job, of which both are written or neither."""

import contextlib
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pressmet_xl.books.build import Built, build_job, edition_for, unfinished
from pressmet_xl.books.plan import named, plan_for
from pressmet_xl.errors import InputError
from pressmet_xl.files import read_bytes, refuse_existing, write_atomically
from pressmet_xl.jobs.toml import read_job_file
from pressmet_xl.legacy.loading import load
from pressmet_xl.legacy.migrate.account import account, differences
from pressmet_xl.legacy.migrate.choosing import choose, find_candidates, passed_over
from pressmet_xl.legacy.migrate.completing import by_path, completed, text_of
from pressmet_xl.legacy.migrate.old import Old
from pressmet_xl.legacy.migrate.sheet import Comparison


@dataclass(frozen=True)
class Migration:
    """`table` is the old table's place. While inputs are `missing`, by their keys, `built` has no results."""

    kind: str
    table: str
    built: Built
    job: str = field(repr=False)
    missing: list[str]
    differences: list[dict[str, Any]]

    def json(self) -> dict[str, Any]:
        more = {"kind": self.kind, "table": self.table, "missing": self.missing, "differences": self.differences}
        return self.built.json() | more


def migrate(
    book: Path,
    output: Path,
    *,
    table: str | None = None,
    kind: str | None = None,
    job: Path | None = None,
    force: bool = False,
) -> Migration:
    """Write our workbook to `output`, and its job beside it. `job` has keys that the old workbook lacks."""
    edition, job_file = edition_for(output, None), output.with_suffix(".toml")
    for target in (output, job_file):
        if any(source and target.exists() and source.exists() and target.samefile(source) for source in (book, job)):
            raise InputError("is read by this migration, and is never changed; name another output", str(target))
        refuse_existing(target, force)
    keys = read_job_file(job) if job else {}
    if (table_key := next((key for key in ("readings", "inputs", "model") if key in keys), None)) is not None:
        raise InputError("comes from the old workbook; leave this key out", f"{job}: {table_key}")
    old = Old(load(book), book.name)
    try:
        done = migrated(old, edition, table, kind or keys.get("kind"), keys, job.parent if job else Path())
    except InputError as error:
        is_theirs = job and re.split("[.:, ]", error.where)[0] in keys
        raise error.within(job if is_theirs else book) from None
    _write_both(output, done.built.data, job_file, done.job.encode(), force)
    return done


def migrated(
    old: Old, edition: str, table: str | None, kind: str | None, keys: dict[str, Any], folder: Path
) -> Migration:
    """The same in memory. Files that `keys` name are looked for from `folder`."""
    if named(old.book, "pressmet_kind"):
        raise InputError("is one of our workbooks already; `pressmet export` gives its job")
    found = find_candidates(old)
    candidate, kind = choose(old, found, table, kind)
    given = dict(by_path({key: value for key, value in keys.items() if key != "kind"}, kind))
    draft = candidate.read(kind, given)
    job, missing, whole, outcome = completed(draft, given, folder)
    warnings = [*account(old, draft, job, outcome), *draft.notes]
    if missing:
        cure = "fill in the red cells of the workbook or the FILL IN lines of its job, or give them with --job"
        warnings.insert(
            0, f"there are no results yet, since the old workbook does not give {', '.join(missing)}; {cure}"
        )
    warnings += [] if table else passed_over(found, candidate, draft)
    origin = f"{old.name}, {candidate.place}"
    annex = Comparison(old, origin, draft.pairs, warnings, missing)
    built = (
        Built({}, [], None, unfinished(plan_for(whole, edition), job, annex))
        if missing
        else build_job(job, edition, annex)
    )
    built = Built(built.results, [*warnings, *built.warnings], built.monte_carlo, built.data)
    return Migration(
        kind, candidate.place, built, text_of(job, missing, origin), missing, differences(draft, job, outcome)
    )


def _write_both(output: Path, workbook: bytes, job_file: Path, job: bytes, force: bool) -> None:
    """The job goes first, since it is the workbook that may be open in Excel, and is put back if that fails."""
    before = read_bytes(job_file) if job_file.exists() else None
    write_atomically(job_file, job, force)
    try:
        write_atomically(output, workbook, force)
    except BaseException:
        with contextlib.suppress(OSError, InputError):
            if before is None:
                job_file.unlink()
            else:
                write_atomically(job_file, before, force=True)
        raise
