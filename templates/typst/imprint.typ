// The publishing pages of a workbook. Each takes pairs of a place and the lines that stand there.

#import "style.typ": plain

#let _at(notices, place, set-lines) = for (own, lines) in notices {
  if own == place { block(width: 100%, spacing: 1.4em, set-lines(lines)) }
}
#let _broken(lines) = plain(lines.join(linebreak()))

// The back of the title page.
#let verso(notices) = page(numbering: none, {
  set text(size: 0.95em)
  _at(notices, "head", _broken)
  v(1fr)
  align(center, _at(notices, "middle", _broken))
  v(1fr)
  _at(notices, "text", lines => lines.map(par).join())
  v(2fr)
  grid(columns: (2fr, 3fr), column-gutter: 4mm, align: bottom, _at(notices, "foot-left", _broken), _at(notices, "foot-right", _broken))
})

// The last page, which is the back of a leaf.
#let colophon(notices) = {
  set page(numbering: none)
  pagebreak(to: "even", weak: true)
  set text(size: 0.95em)
  set align(center)
  v(1fr)
  _at(notices, "middle", _broken)
  v(1fr)
  _at(notices, "text", _broken)
}
