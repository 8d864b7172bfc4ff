"""Reading and writing whole files, with errors that a user can act on."""

import contextlib
import os
import uuid
import zlib
from collections.abc import Iterable
from pathlib import Path

from pressmet_xl.errors import InputError

_PARTIAL = ".pressmet-part"


def read_bytes(path: Path, limit: int = 256 * 2**20) -> bytes:
    """The content of a file of at most `limit` bytes."""
    if os.path.isdir(path):
        raise InputError("is a folder; name a file", str(path))
    try:
        with path.open("rb") as file:
            if os.fstat(file.fileno()).st_size > limit:
                raise InputError(f"is larger than the limit of {limit // 2**20} MB; split it", str(path))
            return file.read()
    except FileNotFoundError:
        raise InputError("no such file; check the name and the folder", str(path)) from None
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}); check that you may open it", str(path)) from None


def refusal(error: OSError) -> InputError:
    """For what the system refuses where no more is known."""
    return InputError(f"{error.strerror or error}; check the name, rights and free space", error.filename or "")


def refuse_existing(path: Path, force: bool) -> None:
    """Raise unless `path` may be written."""
    if os.path.isdir(path):
        raise InputError("is a folder; name a file to write", str(path))
    if not force and os.path.exists(path):
        raise InputError("already exists; choose another name, or replace it with --force", str(path))


def write_atomically(path: Path, data: bytes, force: bool = False) -> None:
    """Write all of `data` or nothing: the file takes its name only once it is whole on disk."""
    refuse_existing(path, force)
    partial = path.with_name(f"{_partial_prefix(path)}{uuid.uuid4().hex[:8]}{_PARTIAL}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(partial, path)
    except OSError as error:
        cure = "close it if it is open in Excel, and check the folder's rights and free space"
        raise InputError(f"cannot be written ({error.strerror}); {cure}", str(path)) from None
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()


def remove_partials(folder: Path, targets: Iterable[Path]) -> None:
    """Remove what a killed process left while it was writing any of `targets` into `folder`."""
    prefixes = {_partial_prefix(target) for target in targets}
    for partial in folder.glob(f".*{_PARTIAL}"):
        if partial.name[:10] in prefixes:
            with contextlib.suppress(OSError):
                partial.unlink()


def _partial_prefix(path: Path) -> str:
    return f".{zlib.crc32(os.fsencode(path.name)):08x}-"
