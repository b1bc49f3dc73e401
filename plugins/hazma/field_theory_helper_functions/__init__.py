"""Helpers for matrix elements."""
