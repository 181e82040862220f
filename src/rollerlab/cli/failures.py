"""A failure as one line and an exit status."""

from __future__ import annotations

import errno

from rollerlab.errors import InputError, RollerlabError
from rollerlab.output.terminal import warn

_BAD_PLACE = (errno.EACCES, errno.EEXIST, errno.EISDIR, errno.ENOTDIR, errno.ENOENT, errno.EROFS, errno.ENAMETOOLONG)


def report_failure(error: Exception, subject: object = "") -> int:
    """Anything that we do not expect is a bug, and keeps its traceback."""
    prefix = f"{subject}: " if subject and not isinstance(error, InputError) else ""
    if isinstance(error, RollerlabError):
        message, status = str(error), error.exit_status
    elif isinstance(error, MemoryError):
        message, status = "out of memory; lower mesh.refinement, or close other programs", 1
    elif isinstance(error, OSError):
        is_place = error.errno in _BAD_PLACE
        mend = "choose another --out" if is_place else "earlier results are untouched"
        message, status = (
            f"cannot write {error.filename or 'the results'}: {error.strerror or error}; {mend}",
            1 + is_place,
        )
    else:
        raise error
    warn([prefix + message], "error")
    return status
