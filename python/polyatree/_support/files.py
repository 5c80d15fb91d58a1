"""Files that appear whole or not at all."""

import errno
import os
import stat
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO


@contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that a user names, as by `replaced`, or directly if it is a device or the like."""
    name, target = os.fspath(path), Path(path)
    if name.endswith(("/", os.sep, "/.")):  # A Path forgets that.
        raise IsADirectoryError(errno.EISDIR, "This names a folder, but must name a file", name)
    if (descriptor := _descriptor(target)) is not None:
        opened: AbstractContextManager[BinaryIO] = open(descriptor, "wb", closefd=False)  # noqa: SIM115
    elif target.exists() and not target.is_file():
        opened = target.open("wb")
    elif target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
        raise PermissionError(errno.EACCES, "The file is write-protected", name)
    else:
        opened = replaced(path)
    with opened as file:
        yield file


def _descriptor(path: Path) -> int | None:
    """The 1 of /dev/stdout. To open that by its name would empty the file behind it."""
    for _ in range(40):
        if path.name.isdecimal() and path.parent.resolve() == Path("/dev/fd").resolve():
            return int(path.name)
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


@contextmanager
def replaced(path: str | os.PathLike[str], *, durable: bool = False) -> Iterator[BinaryIO]:
    """Write beside `path`, and rename on success.

    A `durable` file is on the disk afterwards, and so outlasts a power cut.
    """
    target = Path(path).resolve()
    draft = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.part")
    try:
        with draft.open("xb") as file:
            yield file
            if durable:
                file.flush()
                os.fsync(file.fileno())
        if target.exists():
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)
        if durable:
            _sync_folder(target.parent)
    except OSError as error:
        if error.errno is not None and error.filename in (None, str(draft)):
            error.filename = os.fspath(path)
        raise
    finally:
        if os.path.lexists(draft):
            draft.unlink()


def drafts(folder: Path, prefix: str) -> list[Path]:
    """What a killed `replaced` left of files whose names start with `prefix`, a glob pattern."""
    return list(folder.glob(f".{prefix}*.part"))


def _sync_folder(folder: Path) -> None:
    with suppress(OSError):  # Windows and some network file systems cannot.
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
