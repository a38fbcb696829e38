"""JSON text as Python values."""

import json
from os import PathLike
from pathlib import Path

from tapref._errors import InputError


def read_json(path: str | PathLike[str]) -> object:
    try:
        return json.loads(Path(path).read_bytes())
    except (OSError, ValueError, RecursionError) as error:
        raise InputError(f"{path}: {error}") from None
