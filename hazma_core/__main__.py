"""`python -m hazma_core` is the `hazma` program."""

from hazma_core._cli.main import main

if __name__ == "__main__":
    main(prog_name="hazma")
