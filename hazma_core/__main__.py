"""`python -m hazma_core` is the `hazma` program."""

from hazma_core._cli.main import run

__all__ = ["run"]

if __name__ == "__main__":
    run()
