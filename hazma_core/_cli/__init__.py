"""The `hazma` program, and its lists of what is registered. Other commands are plugins."""
