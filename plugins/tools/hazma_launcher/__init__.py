"""Starts the `hazma` program. It imports nothing first, so that Ctrl-C is quiet from the start."""

import gc
import signal

__all__ = ["run"]


def run() -> None:
    """Import the program, which takes most of a short run, and run it."""
    usual = signal.getsignal(signal.SIGINT)
    if usual is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Nothing needs tidying up yet.
    gc.disable()  # Imports make no garbage, and looking for some is a tenth of their time.
    from hazma_launcher._main import run as program

    gc.freeze()
    gc.enable()
    signal.signal(signal.SIGINT, usual)
    program()
