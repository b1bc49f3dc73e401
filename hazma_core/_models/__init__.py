"""Base classes of models, and their parameters."""
