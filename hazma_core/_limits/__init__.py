"""The statistics that turn a model into a limit."""
