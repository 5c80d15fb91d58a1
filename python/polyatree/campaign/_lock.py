"""The lock that keeps a second writer out. The system holds it, so it ends with its process."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

LOCK = "_lock"

_open_locks: set[BinaryIO] = set()


def _close_in_child() -> None:
    """A forked child shares its parent's locks, and a pool's worker can outlive its parent."""
    for file in _open_locks:
        file.close()
    _open_locks.clear()


if sys.platform == "win32":
    import msvcrt

    def _set_lock(file: BinaryIO, held: bool) -> None:
        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK if held else msvcrt.LK_UNLCK, 1)

else:
    import fcntl

    def _set_lock(file: BinaryIO, held: bool) -> None:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB if held else fcntl.LOCK_UN)

    os.register_at_fork(after_in_child=_close_in_child)


@contextmanager
def sole_writer(folder: Path) -> Iterator[None]:
    """The file stays: if it were removed, two writers could each lock one of its name."""
    with (folder / LOCK).open("ab", buffering=0) as file:
        try:
            _set_lock(file, True)
        except OSError as error:
            if error.errno not in (errno.EAGAIN, errno.EACCES):
                raise OSError(error.errno, f"cannot lock: {error.strerror}", file.name) from None
            raise BlockingIOError(
                f"another run is writing to {folder}; wait for it or stop it"
            ) from None
        _open_locks.add(file)
        try:
            yield
        finally:
            _open_locks.discard(file)
            if not file.closed:
                _set_lock(file, False)
