#!/usr/bin/env python3
"""Draws schemes to one PNG without building hydrolab. Needs `pip install typst`."""

import argparse
import sys
from pathlib import Path

import typst

ROOT = Path(__file__).resolve().parent.parent
PAGE = """
#set page(width: 175mm, height: auto, margin: 5mm)
#set text(font: "Liberation Serif", size: 14pt)
#show math.equation: set text(font: "STIX Two Math")
#set align(center)
"""


def source(names: list[str], data: str) -> str:
    drawings = (
        f'#{{ import "/templates/typst/schemes/{Path(name).stem}.typ": draw; draw((language: "ru") + {data}) }}'
        for name in names
    )
    return PAGE + "\n#line(length: 100%, stroke: gray)\n".join(drawings)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="+", metavar="NAME", help="a file in templates/typst/schemes")
    parser.add_argument("--data", default="(:)", help="a Typst dictionary, such as '(depth: 2.5)'")
    parser.add_argument("--ppi", type=float, default=130)
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="FILE.png")
    arguments = parser.parse_args()
    try:
        typst.compile(
            source(arguments.names, arguments.data).encode(),
            output=str(arguments.output),
            root=str(ROOT),
            font_paths=[str(ROOT / "fonts")],
            ignore_system_fonts=True,
            ppi=arguments.ppi,
        )
    except typst.TypstError as error:
        sys.exit(getattr(error, "diagnostic", None) or str(error))


if __name__ == "__main__":
    main()
