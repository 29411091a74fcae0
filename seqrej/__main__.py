"""Start the command line, which `nbs/09_cli.ipynb` defines."""

from .cli import command

if __name__ == "__main__":
    command()
