// The look of a page, by GOST 7.32-2017 and DSTU 3008:2015. The program numbers tables, figures and formulas,
// breaks long formulas and sizes the columns of tables; these functions only set them.

#let indent = 12.5mm
#let single = 0.15em

// `spacing` counts as a word processor does: single spacing is 1.15 of the type size.
#let pages(body, title: none, author: (), language: "ru", paper: "a4", flipped: false, margin: auto, size: 14pt, spacing: 1.5, number: bottom + center) = {
  let gap = (1.15 * spacing - 1) * 1em
  set document(title: title, author: author)
  set page(paper: paper, flipped: flipped, margin: margin, numbering: "1", number-align: number)
  set text(font: ("Liberation Serif", "STIX Two Math"), size: size, lang: language, top-edge: 0.75em, bottom-edge: -0.25em)
  set par(justify: true, leading: gap, spacing: gap, first-line-indent: (amount: indent, all: true))
  set sub(typographic: false, size: 0.7em)
  set super(typographic: false, size: 0.7em)
  set heading(numbering: "1.1")
  show heading: it => block(above: gap + 0.9em, below: gap + 0.2em, sticky: true, {
    set text(size: size, hyphenate: false)
    let number = if it.numbering != none { counter(heading).display(it.numbering) + " " }
    par(justify: false, number + it.body)
  })
  show math.equation: set text(font: ("STIX Two Math", "Liberation Serif"))
  show math.equation: set block(spacing: 0.85em)
  body
}

// A paragraph that stays on the page of what follows it.
#let lead(body) = block(sticky: true, width: 100%, par(body))
#let row-heading(body) = lead(strong(emph(body)))
#let flush(body) = par(first-line-indent: 0pt, body)
#let item(mark, body) = par(mark + " " + body)

// The lines of one formula. Its number stands at the right of the last.
#let formula(..lines, number: none, scale: 1) = {
  let lines = lines.pos().map(line => math.equation(block: true, line.body))
  if number != none {
    lines.push(block(width: 100%, spacing: 0.85em, lines.pop() + place(right + horizon, "[" + str(number) + "]")))
  }
  if scale != 1 { lines = lines.map(text.with(size: scale * 1em)) }
  if lines.len() == 1 { lines.first() } else { block(width: 100%, spacing: 0.85em, breakable: lines.len() > 5, lines.join()) }
}

#let legend(word, ..entries) = {
  set par(first-line-indent: 0pt)
  context grid(columns: (auto, 1fr), column-gutter: 0.3em, word, entries.pos().map(par).join())
}

#let plain(body) = {
  set par(justify: false, first-line-indent: 0pt, leading: single + 0.05em)
  set text(hyphenate: false)
  body
}

// `continued` heads each later page of a table that may break; without it the table stays whole.
#let data-table(caption, widths, head, ..cells, continued: none, size: 12pt, left-aligned: (), height: auto) = {
  let parts = counter("parts of " + repr(caption) + repr(head))
  // Two works of one volume may have like tables.
  if continued != none { parts.update(0) }
  let title = if continued == none { caption } else {
    parts.step()
    context if parts.get().first() == 1 { caption } else { continued }
  }
  block(above: 1.1em, below: 1.3em, breakable: continued != none, plain(context {
    let outer = text.size
    set text(size: size)
    let top = table.cell(colspan: widths.len(), stroke: none, align: left, inset: (x: 0pt, top: 0pt, bottom: 6pt), text(size: outer, title))
    set table.cell(breakable: false)
    table(
      columns: widths,
      stroke: 0.5pt,
      inset: (x: 3pt, y: if height == auto { 4pt } else { (height - size) / 2 }),
      align: (x, _) => horizon + if x in left-aligned { left } else { center },
      table.header(top, ..head),
      ..cells,
    )
  }))
}

#let head(body, across: 1, down: 1) = table.cell(colspan: across, rowspan: down, align: center + horizon, inset: (x: 3pt, y: 4pt), body)

// An image of this size, or smaller if the page is.
#let fitted(path, width, height) = layout(room => {
  let share = calc.min(1, room.width / width, 0.8 * room.height / height)
  image(path, width: width * share, height: height * share)
})

#let picture(body, caption, parts: none) = block(width: 100%, above: 1.1em, below: 1.3em, breakable: false, plain({
  set align(center)
  block(width: 100%, body)
  if parts != none { block(above: 0.7em, below: 0em, text(size: 0.857em, parts)) }
  block(above: 0.7em, caption)
}))

// An empty field leaves a line to write on.
#let field(value, width: 100%, hint: none) = if value == "" {
  box(width: width, height: 0.75em, stroke: (bottom: 0.5pt), outset: (bottom: 2pt))
  if hint != none { linebreak() + text(size: 0.65em, hint) }
} else { value }

#let title-page(logo: none, university: "", department: "", hints: (none, none), name: "", kind: "", title: "", details: (), people: (), date: "") = page(numbering: none, plain({
  set align(center)
  set par(spacing: 0.9em)
  if logo != none { block(logo) }
  par(field(university, width: 90%, hint: hints.at(0)))
  par(field(department, width: 70%, hint: hints.at(1)))
  v(3fr)
  par(text(size: 1.3em, strong(upper(name))))
  par(kind)
  par(text(size: 1.15em, strong(title)))
  details.map(par).join()
  v(2.5fr)
  let rows = people.map(((role, person)) => (role, field(person)))
  align(right, grid(columns: (auto, 48%), column-gutter: 0.8em, row-gutter: 1.2em, align: left + top, ..rows.flatten()))
  v(2.5fr)
  par(date)
}))

// A picture after the sentence that refers to it. If it would leave much of this page empty, it goes to the top of
// the next, and the text runs on.
#let floating(sentence, picture) = {
  par(sentence + [#metadata(none)<referred>])
  context {
    let marks = query(selector(<referred>).before(here()))
    let margin = page.margin.map(side => side.length.to-absolute())
    let (width, height) = (page.width - margin.left - margin.right, page.height - margin.top - margin.bottom)
    // Before the first pass has placed the sentence, the picture stays where it is.
    let room = if marks == () { 0pt } else { page.height - margin.bottom - marks.last().location().position().y }
    // The sentence's last line reaches below its mark, and the picture keeps a space above it.
    let apart = (0.25em + 1.1em).to-absolute()
    let leaves-gap = room > 0.18 * height and room < apart + measure(picture, width: width, height: height).height
    if leaves-gap { place(top, float: true, clearance: 1.3em, picture) } else { picture }
  }
}
