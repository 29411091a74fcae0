"""Timings beside their peers: `make bench`."""
