"""Turn the source of a simple report into LaTeX with the same text, formulas, tables, pictures, fonts and page."""
import re
from collections.abc import Iterator
from pathlib import Path

import typst

PREAMBLE = r"""\documentclass[a4paper,14pt]{extarticle}
\usepackage[left=30mm,right=15mm,top=20mm,bottom=20mm]{geometry}
\usepackage{amsmath,graphicx,indentfirst,unicode-math,polyglossia}
\setdefaultlanguage{russian}
\setmainfont{LiberationSerif}[Path=fonts/,Extension=.ttf,UprightFont=*-Regular,ItalicFont=*-Italic,
  BoldFont=*-Bold,BoldItalicFont=*-BoldItalic]
\setmathfont{STIXTwoMath-Regular.ttf}[Path=fonts/]
\linespread{1.42}\setlength{\parindent}{12.5mm}
\begin{document}
"""
TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|\{.*?\}|[\w.-]+:|[\w.]+(?:-[a-z]+)?|\S')
# What only steers typst's layout: blocks that stay together, the padding of numbers, and the time of a drawing.
STEERING = re.compile(r"(?:makeup\.[a-z-]+|box)(?=\[)|#h\([\d.]+em\)|context (?=\{)")
WRAPPERS = {
    "emph": r"\textit{%s}", "sub": r"\textsubscript{%s}", "super": r"\textsuperscript{%s}", "lr": r"\left(%s\right)",
    "heading": "\\section{%s}\n", "par": "%s\n\n", "lead": "%s\n\n", "row-heading": "\\textbf{\\textit{%s}}\n\n",
    "head": "%s", "field": "%s", "text": "%s", "makeup.unnumbered": "\\section*{%s}\n",
}


class Translator:
    def __init__(self, folder: Path) -> None:
        self.folder, self.pictures = folder, 0
        source = STEERING.sub("", (folder / "main.typ").read_text(encoding="utf-8"))
        self.tokens: Iterator[str] = iter(TOKEN.findall(source[source.index("#title-page") :]))

    def sequence(self, ends: str, maths: bool = False) -> tuple[list[str], str]:
        """The translated pieces up to one of `ends`, and that end."""
        pieces: list[str] = []
        for token in self.tokens:
            if token in ends:
                return pieces, token
            if token == "(":
                name = pieces.pop() if pieces and re.fullmatch(r"[a-z][a-z.-]+", pieces[-1]) else ""
                pieces.append(self.call(name, maths))
            elif token in "[$":
                pieces.append("".join(self.sequence("]" if token == "[" else "$", token == "$")[0]))
            elif token.startswith('"'):
                text = re.sub(r"([%&#_$])", r"\\\1", token[1:-1].replace("\u2060", ""))
                pieces.append(rf"\text{{{text}}}" if maths else "{" + text + "}")
            elif token != "#":
                pieces.append(r" \cdot " if token == "dot" else token)
        return pieces, ""

    def call(self, name: str, maths: bool) -> str:
        listed: list[str] = []
        named: dict[str, str] = {}
        end = ","
        while end == ",":
            pieces, end = self.sequence(",)", maths)
            if pieces and pieces[0].endswith(":"):
                named[pieces[0][:-1]] = "".join(pieces[1:])
            elif pieces:
                listed.append("".join(pieces))
        if name in WRAPPERS:
            return WRAPPERS[name] % listed[0]
        match name:
            case "":
                return " & ".join(listed)
            case "frac":
                return r"\frac{%s}{%s}" % tuple(listed)
            case "attach":
                return "{%s}_{%s}^{%s}" % (listed[0], named.get("b", ""), named.get("t", ""))
            case "formula":
                return "\\begin{gather*}%s\\end{gather*}\n" % r"\\".join(listed)
            case "place.flush":
                return ""
            case "item" | "legend" | "floating":
                return listed[0] + " " + "\n\n".join(listed[1:]) + "\n\n"
            case "makeup.shrinking":
                return listed[0] + "\n\n" + self.picture(*listed[1:], named.get("parts", ""))
            case "title-page":
                lines = [named[key].replace(" & ", "\n\n") for key in ["name", "kind", "title", "details", "people"]]
                return "\\begin{titlepage}\\centering\\vspace*{6cm}%s\\end{titlepage}\n" % "\n\n".join(lines)
            case "data-table":
                caption, widths, head, *cells = listed
                columns = "".join(rf"p{{\dimexpr{width}-7pt}}|" for width in widths.split(" & "))
                count = columns.count("|")
                rows = [head] + [" & ".join(cells[at : at + count]) for at in range(0, len(cells), count)]
                body = "".join(row + r"\\\hline " for row in rows)
                return f"\\noindent {caption}\\\\{{\\footnotesize\\tabcolsep3pt\\begin{{tabular}}{{|{columns}}}\\hline {body}\\end{{tabular}}}}\n\n"
            case "fitted":
                return f'image("{listed[0].strip("{}")}", width: {listed[1]})'
            case "picture":
                return self.picture(*listed, named.get("parts", ""))
        raise ValueError(f"no LaTeX for {name}")

    def picture(self, code: str, caption: str, parts: str) -> str:
        return "\\begin{center}\\includegraphics{%s}\n\n%s\n\n%s\\end{center}\n" % (self.drawn(code), parts, caption)

    def drawn(self, code: str) -> str:
        """Draw a picture beforehand: LaTeX is given it ready, as a PDF."""
        self.pictures += 1
        path = self.folder / f"drawn-{self.pictures}.typ"
        path.write_text(f"#set page(width: auto, height: auto, margin: 0pt)\n#{code}", encoding="utf-8")
        typst.compile(str(path), output=str(path.with_suffix(".pdf")), font_paths=[str(self.folder / "fonts")])
        return path.with_suffix(".pdf").name


def write_twin(folder: Path) -> None:
    """Write report.tex into a folder that --source made."""
    body = "".join(Translator(folder).sequence("\0")[0])
    (folder / "report.tex").write_text(PREAMBLE + body + "\\end{document}\n", encoding="utf-8")
