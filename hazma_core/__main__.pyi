from hazma_launcher import run as run
