#!/usr/bin/env python3
"""Draws each works/schemes/NAME.typ to NAME.svg, the picture that an example work names. Needs `pip install typst`."""

from pathlib import Path

import typst

ROOT = Path(__file__).resolve().parent.parent
PAGE = """
#set page(width: auto, height: auto, margin: 1mm, fill: none)
#set text(font: "Liberation Serif", size: 14pt)
#show math.equation: set text(font: "STIX Two Math")
"""


def main() -> None:
    for drawing in sorted((ROOT / "works/schemes").glob("*.typ")):
        typst.compile(
            f'{PAGE}#import "/works/schemes/{drawing.name}": draw\n#draw((:))'.encode(),
            output=str(drawing.with_suffix(".svg")),
            root=str(ROOT),
            font_paths=[str(ROOT / "fonts")],
            ignore_system_fonts=True,
        )


if __name__ == "__main__":
    main()
