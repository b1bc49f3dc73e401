"""`python -m hazma_core` is the `hazma` program, whose home is `hazma_launcher`."""

from hazma_core._moved import forward

__getattr__, __dir__, __all__ = forward(__name__)

if __name__ == "__main__":
    __getattr__("run")()
