"""Many jobs or workbooks on all cores. Each succeeds or fails alone."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from pressmet_xl.books.build import SUFFIXES, Built, build
from pressmet_xl.books.verify import verify
from pressmet_xl.engine.libreoffice import printed
from pressmet_xl.errors import CheckFailed, InputError
from pressmet_xl.files import read_bytes, refusal, refuse_existing, remove_partials, write_atomically

Report = dict[str, Any]  # has "file", and "status": built, unchanged, passed, failed or refused
_WINDOWS_WORKERS = 61  # the most that Windows can wait for
_JOBS_PER_WORKER = 8  # fewer do not repay a worker's start


def files_in(paths: Sequence[Path], suffixes: Sequence[str]) -> list[Path]:
    """The paths, with each folder replaced by its files of those types. Excel's lock files are none."""
    found = []
    for path in paths:
        inside = sorted(path.iterdir()) if path.is_dir() else None
        matching = [f for f in inside or () if f.suffix.lower() in suffixes and not f.name.startswith(("~$", "."))]
        if inside is not None and not matching:
            raise InputError(f"holds no {' or '.join(suffixes)} file; name another folder", str(path))
        found += matching or [path]
    return found


def build_all(
    jobs: Sequence[Path], folder: Path, *, edition: str, force: bool, pdf: bool, workers: int | None
) -> Iterator[Report]:
    """Build each job into `folder`, under its own name. A workbook that is already there, byte for byte, is kept."""
    if folder.exists() and not folder.is_dir():
        raise InputError("is a file; name a folder", str(folder))
    owners: dict[str, Path] = {}
    for job in jobs:
        name = job.stem.casefold()  # Windows and macOS do not tell Gauge.xlsx from gauge.xlsx
        if name in owners:
            raise InputError(f"would write the same workbook as {owners[name]}; rename one of them", str(job))
        owners[name] = job
    remove_partials(folder, [folder / (job.stem + suffix) for job in jobs for suffix in (SUFFIXES[edition], ".pdf")])
    return _each(partial(_build, folder=folder, edition=edition, force=force, pdf=pdf), jobs, workers)


def verify_all(books: Sequence[Path], *, engine: str, workers: int | None) -> Iterator[Report]:
    return _each(partial(_verify, engine=engine), books, workers)


def _build(job: Path, folder: Path, edition: str, force: bool, pdf: bool) -> Report:
    output = folder / (job.stem + SUFFIXES[edition])
    built = build(job, edition=edition)
    unchanged = output.is_file() and read_bytes(output) == built.data
    if not unchanged or (pdf and (force or not output.with_suffix(".pdf").exists())):
        deliver(built, output, force=force, pdf=pdf, only_pdf=unchanged)
    return {"status": "unchanged" if unchanged else "built", "workbook": str(output), **built.json()}


def deliver(built: Built, output: Path, *, force: bool, pdf: bool, only_pdf: bool = False) -> None:
    """Write a workbook, and its PDF if asked. No PDF of an earlier workbook stays beside it unremarked."""
    pages = output.with_suffix(".pdf")
    if not only_pdf:
        refuse_existing(output, force)
    if pdf:
        refuse_existing(pages, force)
        paper = printed(built.data)
        pages.unlink(missing_ok=True)  # first, so that a kill cannot leave it with the new workbook
    elif pages.exists():
        built.warnings.append(f"{pages} was not printed from this workbook; print it again with --pdf --force")
    if not only_pdf:
        write_atomically(output, built.data, force)
    if pdf:
        write_atomically(pages, paper, force)


def _verify(book: Path, engine: str) -> Report:
    verification = verify(book, engine=engine)
    return {"status": "passed" if verification.ok else "failed", **verification.json()}


def _alone(task: Callable[[Path], Report], path: Path) -> Report:
    try:
        report = task(path)
    except InputError as error:
        report = {"status": "refused", "error": str(error)}
    except OSError as error:
        report = {"status": "refused", "error": str(refusal(error).within(path))}
    except CheckFailed as error:
        report = {"status": "failed", "error": f"{path}: {error}"}
    except Exception as error:  # one job's surprise must not cost the others
        report = {"status": "failed", "error": f"{path}: failed unexpectedly ({error!r}); please report this"}
    return {"file": str(path), "ok": report["status"] not in ("failed", "refused"), **report}


def _each(task: Callable[[Path], Report], paths: Sequence[Path], workers: int | None) -> Iterator[Report]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    count = min(workers or min(cores, len(paths) // _JOBS_PER_WORKER), len(paths), _WINDOWS_WORKERS)
    if count <= 1:
        yield from map(partial(_alone, task), paths)
        return
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), initializer=_start_worker)
    done = 0
    try:
        for report in pool.map(partial(_alone, task), paths):
            done += 1
            yield report
    except BrokenExecutor:
        for path in paths[done:]:
            error = f"{path}: a worker was killed, perhaps for want of memory; run the same command again"
            yield {"file": str(path), "ok": False, "status": "failed", "error": error}
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Leave interrupts to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()
