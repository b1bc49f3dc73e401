"""The ground floor: the shapes that plug together, and the values that they exchange."""
