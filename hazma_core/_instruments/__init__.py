"""What an observation is made of: detector, target and background."""
