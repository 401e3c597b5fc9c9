// What every document takes beside `style.typ`: the form of Greek letters, what keeps a page whole, the contents and
// the unnumbered headings of a report, and the ESKD frame.

#import "style.typ": picture, plain

// A Greek letter is upright wherever it stands: in a formula or on a scheme. The last line of a paragraph is
// more than the end of a word.
#let lettering(body) = {
  set text(costs: (runt: 600%, hyphenation: 150%))
  let greek = regex("[α-ωϑϕϵ]")
  show math.equation: it => {
    show greek: math.upright
    it
  }
  body
}

// Stays on the page of what follows it. It is spaced as a formula is.
#let with-next(body) = block(sticky: true, width: 100%, spacing: 0.85em, body)

#let whole(body) = block(breakable: false, width: 100%, body)

// A picture after the sentence that refers to it, up to a quarter smaller if that keeps it on the page.
#let shrinking(sentence, body, caption, parts: none) = {
  par(sentence + [#metadata(none)<introduced>])
  context {
    let marks = query(selector(<introduced>).before(here()))
    let margin = page.margin.map(side => side.length.to-absolute())
    let (width, height) = (page.width - margin.left - margin.right, page.height - margin.top - margin.bottom)
    let room = if marks == () { height } else { page.height - margin.bottom - marks.last().location().position().y }
    let full = picture(body, caption, parts: parts)
    let own = measure(body, width: width, height: height).height
    // The sentence's last line reaches below its mark, and the picture keeps a space above it.
    let lacking = measure(full, width: width, height: height).height + 1.5em.to-absolute() - room
    if lacking <= 0pt or lacking > own / 4 { full } else {
      // A scheme fits itself to its room, so it is drawn in that of a whole page.
      let drawn = scale((1 - lacking / own) * 100%, origin: top + center, block(width: width, height: height, body))
      picture(block(width: width, height: own - lacking, place(top + center, drawn)), caption, parts: parts)
    }
  }
}

// The lines of one paragraph of a title page, as far apart as paragraphs are.
#let apart(..lines) = lines.pos().join(linebreak() + box(height: 1.45em))

#let unnumbered(name) = {
  set par(first-line-indent: 0pt)
  show heading: set align(center)
  heading(numbering: none, name)
}

// The headings that follow, with their pages. The text goes on from a new page.
#let contents() = {
  show outline.entry: it => block(inset: (right: 1.8em), above: 0.75em, link(it.element.location(), {
    let number = if it.prefix() != none { h((it.level - 1) * 1.2em) + it.prefix() + " " }
    [#number#it.body() #box(width: 1fr, it.fill)#box(width: 0pt, box(width: 1.8em, align(right, it.page())))]
  }))
  context plain(outline(title: none, depth: 2, target: selector(heading).after(here())))
  pagebreak(weak: true)
}

#let sheet = context counter(page).display("1")
#let sheets = context counter(page).final().first()

// Keeps `room` free at the foot of this page, which takes the taller title block.
#let first-sheet(room) = place(bottom, float: true, clearance: 0pt, block(height: room)[#metadata(none)<first-sheet>])

#let title-block((columns, rows, cells)) = {
  set text(font: ("Liberation Serif", "STIX Two Math"), top-edge: 0.75em, bottom-edge: -0.25em)
  let cell((x, y, across, down, size, side, body)) = table.cell(x: x, y: y, colspan: across, rowspan: down, align: side + horizon, context {
    let (width, height) = (columns.slice(x, count: across).sum() - 1mm, rows.slice(y, count: down).sum())
    let fits(size) = {
      let own = text(size: size, body)
      if down == 1 { measure(own).width <= width } else { measure(own, width: width).height <= height }
    }
    text(size: (1, 0.85, 0.7, 0.6).map(share => share * size).find(fits) + if not fits(0.6 * size) { 0.5 * size }, body)
  })
  // Thin lines part the rows of changes and of signatures.
  let stroke(x, y) = (x: 1.2pt, y: if x < 5 { 0.4pt } else { 1.2pt })
  plain(block(stroke: 1.2pt, table(columns: columns, rows: rows, inset: (x: 0.5mm, y: 0pt), stroke: stroke, ..cells.map(cell))))
}

#let framed(first, later, body, mirrored: false) = {
  set page(header: none, footer: none, foreground: context {
    let number = here().page()
    let is-first = query(<first-sheet>).any(mark => mark.location().page() == number)
    place(top + left, dx: if mirrored and calc.even(number) { 5mm } else { 20mm }, dy: 5mm, block(width: 185mm, height: 287mm, stroke: 1.2pt, {
      if number > 1 { place(bottom + left, title-block(if is-first { first } else { later })) }
    }))
  })
  body
}
