"""perv generate"""

from pathlib import Path
from typing import Annotated

import typer

from perv_core.cli.terminal import show
from perv_core.files import write_case


def generate(
    name: Annotated[str, typer.Argument(metavar="NAME", help="Such as s100a01.")],
    output: Annotated[Path, typer.Option(metavar="FOLDER", help="Or a name ending in .xlsx.")],
    seed: Annotated[int, typer.Option(metavar="N", help="Of the random numbers.")] = 1,
    reserve: Annotated[
        float, typer.Option(metavar="X", min=0, help="The load reserve; section 4.3 has 0.1.")
    ] = 0.0,
) -> None:
    """Write one of the thesis's test problems (section 4.1) as a case."""
    from perv_core.thesis import generator

    problem = generator.generate(name, seed, reserve=reserve)
    write_case(problem, output)
    show(f"Wrote {problem.name}, with {len(problem.branches)} branches, to {output}")
