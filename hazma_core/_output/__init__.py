"""Showing results: on the console, in files and in figures."""
