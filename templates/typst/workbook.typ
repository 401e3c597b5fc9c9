// The pages of a workbook and of a volume of reports, over those of a report.

#import "style.typ": *

// The distance between ruled lines, and the side of a square of the space for working.
#let ruling = 8mm
#let square-side = 5mm
#let faint = 0.25pt + luma(165)

// The left margin of a report becomes the inner one, and a number at the top goes to the outer corner.
#let book(body, date: none, margin: (:), number: bottom + center, ..style) = {
  set document(date: date)
  let (left: inside, right: outside, ..rest) = margin
  show: pages.with(margin: (inside: inside, outside: outside, ..rest), number: number, ..style)
  set page(footer: none) if number.y == top
  body
}

#let title(kind, name) = block(width: 100%, below: 1.4em, sticky: true, plain({
  set align(center)
  set text(size: 1.15em)
  if kind != none { block(below: 0.7em, strong(kind)) }
  strong(name)
}))

// A part starts a page, has a line in the contents, and numbers its own sections.
#let part(kind, name, body, runs-on: false) = {
  if runs-on { v(2.2em, weak: true) } else { pagebreak(weak: true) }
  context {
    show heading: set text(size: text.size, weight: "regular")
    show heading: title(kind, name)
    heading(numbering: none, if kind == none { name } else [#kind. #name])
  }
  counter(heading).update(0)
  set heading(offset: 1, numbering: (_, ..numbers) => numbering("1.1", ..numbers))
  body
}

#let contents(name, depth: 1) = {
  title(none, name)
  show outline.entry.where(level: 1): set block(above: 0.75em)
  show outline.entry: it => block(inset: (right: 1.8em), sticky: it.level < depth, link(it.element.location(), {
    let number = if it.level > 1 { h(1.5em) + it.prefix() + " " }
    [#number#it.body() #box(width: 1fr, it.fill)#box(width: 0pt, box(width: 1.8em, align(right, it.page())))]
  }))
  plain(outline(title: none, depth: depth))
}

#let detail(body) = align(center, plain(par(body)))

// Lines across and down a rectangle, `step` apart.
#let mesh(width, height, step, stroke, upright: true) = {
  let along(size) = range(int(size / step + 0.001) + 1).map(index => index * step)
  let lines = along(height).map(y => (curve.move((0pt, y)), curve.line((width, y))))
  if upright { lines += along(width).map(x => (curve.move((x, 0pt)), curve.line((x, height)))) }
  place(top + left, curve(stroke: stroke, ..lines.flatten()))
}

#let whole-squares(size) = calc.floor(size / square-side + 0.001) * square-side
#let squares(width, height) = block(width: width, height: height, mesh(width, height, square-side, faint))

// A name at the inner edge, and the page's number at the outer if it stands at the top. It needs a context.
#let running-head(name) = {
  let number = if page.number-align.y == top and page.numbering != none { counter(page).display() }
  let name = text(size: 0.8em, emph(name))
  plain(if calc.odd(here().page()) [#name #h(1fr) #number] else [#number #h(1fr) #name])
}

// Whole leaves: what follows starts on a right-hand page, and a page left over is squared for notes.
#let leaves(index, kind, notes, body, is-work: false) = {
  let end = label("end of part " + str(index))
  set page(
    header: context {
      let is-first = query(selector(heading.where(level: 1)).after(here()).before(end)).any(it => it.location().page() == here().page())
      running-head(if here().page() > locate(end).page() { notes } else if not is-first { kind })
    },
    background: context if here().page() > locate(end).page() {
      let (inside, outside, top: above, bottom: below) = page.margin
      let size(side, ..margins) = whole-squares(side - margins.pos().map(margin => (margin + 0%).length).sum())
      place(top + left, dx: outside, dy: above, squares(size(page.width, inside, outside), size(page.height, above, below)))
    },
  )
  body
  // So is the rest of a work's last page.
  if is-work { block(height: 1fr, width: 100%, spacing: 0pt, layout(room => if room.height > 40mm {
    place(dy: 6mm, squares(whole-squares(room.width), whole-squares(room.height - 6mm)))
  })) }
  [#metadata(none)#end]
  pagebreak(to: "odd", weak: true)
}

// Lines to write on. A page gets at least four of them, or all.
#let ruled(count) = {
  let parts = calc.max(1, calc.quo(count, 4))
  for part in range(parts) {
    let is-last = part == parts - 1
    block(width: 100%, above: 0pt, below: if is-last { 1.1em } else { 0pt }, breakable: false, grid(
      columns: 1fr, rows: ruling, stroke: (bottom: 0.4pt + luma(90)),
      ..range(if is-last { count - 4 * part } else { 4 }).map(_ => none),
    ))
  }
}

// Starts a new page unless this one has room for the first rows of a long table.
#let needs-room(height: 70mm) = block(height: height, breakable: false, below: 0pt) + v(-height)

#let blank(width) = box(width: width, stroke: (bottom: 0.5pt), outset: (bottom: 2pt))

#let verdict(name, lines: 2) = block(breakable: false, above: 1.4em, below: 0.9em, width: 100%, {
  plain(par(emph(name) + " " + blank(1fr)))
  if lines > 1 { ruled(lines - 1) }
})

// A quantity's name and its formulas, then squares for a substitution `need` long, and a line for the result.
// The last of `ways` starts the substitution. `value` is a result that is printed. If `explained`, it stays on the
// page of the legend or the verdict that follows. All squares end on one upright, and so do all results.
#let work-out(name, ways, or-word: none, need: 0mm, tall: false, unit: none, value: none, explained: false, tight: false) = block(
  width: 100%, breakable: false, above: if tight { 0.7em } else { 1em }, below: if tight { 0.6em } else { 0.8em }, sticky: explained,
  {
    block(width: 100%, below: 0.4em, if tight { flush(name) } else { par(name) })
    show: plain
    let lines = ways.enumerate().map(((index, way)) => way.lines.enumerate().map(((place, line)) => {
      if index > 0 and index < ways.len() - 1 and place == 0 and way.case == none { or-word + h(0.6em) }
      text(size: way.scale * 1em, box($display(#line.body)$))
      if way.case != none and place == way.lines.len() - 1 [ — #way.case]
    })).flatten()
    show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
    let last = box(lines.pop() + " =")
    // Short alternatives share a line.
    if ways.len() > 1 and ways.all(way => way.lines.len() == 1 and way.case == none) {
      block(spacing: 0.7em, par(leading: 0.7em, lines.map(box).join(h(0.6em, weak: true) + sym.zws)))
    } else {
      lines.map(block.with(spacing: 0.7em)).join()
    }
    let height = if tall and not tight { 3 * square-side } else { 2 * square-side }
    let (need, result-width) = if tight { (0.8 * need, 28mm) } else { (need, 36mm) }
    let result = box(width: result-width, [\= #blank(1fr)#if unit not in (none, "", []) [~#unit]])
    let row(..cells) = block(spacing: 0.4em, grid(
      columns: (auto, 1fr, auto), column-gutter: 1.5mm, align: (left + horizon, right + horizon, left + horizon), ..cells,
    ))
    layout(room => {
      let free = room.width - result-width - 3mm
      let beside = whole-squares(free - measure(last).width)
      if need == 0mm {
        v(0.6em) + row(last, align(left, if value == none [#blank(24mm)~#unit] else [#value~#unit]))
      } else if beside >= calc.max(need, 30mm) {
        row(last, squares(beside, height), result)
      } else {
        let width = whole-squares(free)
        row(last)
        row(none, squares(width, calc.ceil(need / width) * height), grid.cell(align: bottom, block(height: height, align(horizon, result))))
      }
    })
  },
)

// Millimetre paper, `across` by `down` centimetres, with an axis for each name. `room` is for an ordinate's numbers.
#let millimetre-paper(across, down, x: none, y: (), room: 12mm) = {
  let (width, height, margin) = (across * 10mm, down * 10mm, y.len() * room)
  let (above, below) = if x == none { (0mm, 0mm) } else { (8mm, 12mm) }
  let axis = 0.8pt + black
  let tip(at, angle) = place(top + left, dx: at.first(), dy: at.last(), rotate(angle, origin: top + left, polygon(
    fill: black, (0mm, 0mm), (-2.6mm, 0.7mm), (-2.6mm, -0.7mm),
  )))
  box(width: margin + width, height: above + height + below, place(top + left, dx: margin, dy: above, block(width: width, height: height, {
    mesh(width, height, 1mm, 0.15pt + luma(185))
    mesh(width, height, 5mm, 0.3pt + luma(150))
    mesh(width, height, 10mm, 0.45pt + luma(100))
    set text(size: 10pt)
    for (index, name) in y.enumerate() {
      let at = -index * room
      place(top + left, line(start: (at, height), end: (at, 2mm), stroke: axis)) + tip((at, 0mm), -90deg)
      for mark in range(1, down + 1) { place(top + left, line(start: (at - 1mm, mark * 10mm), end: (at, mark * 10mm), stroke: axis)) }
      // The first name may run over the paper; the others keep to their own room.
      let (wide, shift) = if index == 0 { (40mm, 4mm) } else { (room + 2mm, room - 2mm) }
      place(bottom + left, dx: at - shift, dy: -height - 1.5mm, box(width: wide, align(if index == 0 { left } else { right }, name)))
    }
    if x != none {
      place(top + left, line(start: (0mm, height), end: (width - 2mm, height), stroke: axis)) + tip((width, height), 0deg)
      place(top + right, dy: height + 7mm, x)
    }
  })))
}

// A picture and its caption sideways, as large as a page allows.
#let turned-picture(body, caption) = {
  pagebreak(weak: true)
  layout(room => rotate(-90deg, reflow: true, block(width: room.height - 1mm, height: room.width, plain({
    set align(center + horizon)
    let size = measure(body)
    scale(calc.min((room.height - 1mm) / size.width, (room.width - 12mm) / size.height) * 100%, reflow: true, body)
    block(above: 0.7em, caption)
  }))))
}

// A line for the name of each numbered part of the scheme above.
#let part-names(name, count) = block(breakable: false, width: 100%, below: 1.3em, {
  par(name)
  let rows = calc.ceil(count / 2)
  let cell(number) = if number <= count [#number — #blank(1fr)]
  plain(grid(
    columns: (1fr, 1fr), rows: ruling, column-gutter: 4mm, align: bottom,
    ..range(1, rows + 1).map(row => (cell(row), cell(row + rows))).flatten(),
  ))
})

// A statement, and lines with their names beneath.
#let signed(statement, names) = block(breakable: false, width: 100%, above: 1.5em, {
  par(statement)
  v(9mm)
  plain(grid(
    columns: names.map(_ => 1fr), column-gutter: 6mm, align: center, stroke: (top: 0.5pt), inset: (top: 3pt),
    ..names.map(text.with(size: 0.75em)),
  ))
})

#let signatures(head, events, mark) = block(breakable: false, width: 100%, above: 1.6em, plain(text(size: 0.9em, table(
  columns: (1.3fr, 0.8fr, 1fr, 1fr), rows: (auto, 9mm), stroke: 0.5pt,
  align: (x, y) => horizon + if x == 0 and y > 0 { left } else { center },
  ..head, ..events.map(event => (event, none, none, none)).flatten(), mark, table.cell(colspan: 3, none),
))))

// What `--compact` takes in place of the functions above.
#let compact = (
  // A page is headed by the work that runs on from the page before.
  book: (body, ..style) => book(..style, {
    set page(header: context {
      let (here, last) = (here().page(), none)
      for mark in query(<leaves>) {
        let at = mark.location().position()
        if at.page < here { last = mark.value } else if at.page == here and at.y < 35mm { last = none }
      }
      running-head(if page.numbering != none { last })
    })
    body
  }),
  // A work starts under the one before, if about half of the page is left.
  leaves: (index, kind, notes, body, is-work: false) => {
    if index > 0 { context needs-room(height: 0.4 * page.height) }
    [#metadata(kind)<leaves>]
    body
  },
  part: part.with(runs-on: true),
  work-out: work-out.with(tight: true),
  verdict: verdict.with(lines: 1),
  // The events stand across, over one row for each date and signature.
  signatures: (head, events, mark) => block(breakable: false, width: 100%, above: 1em, plain(text(size: 0.9em, table(
    columns: (auto,) + (1fr,) * events.len() + (16mm,), rows: (auto, 6.5mm), stroke: 0.5pt, inset: 3pt,
    align: (x, _) => horizon + if x == 0 { left } else { center },
    head.first(), ..events, mark,
    ..head.slice(1).enumerate().map(((row, name)) => {
      (name,) + (none,) * events.len() + if row == 0 { (table.cell(rowspan: head.len() - 1, none),) }
    }).flatten(),
  )))),
)
