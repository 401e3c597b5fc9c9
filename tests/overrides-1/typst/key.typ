// The parts of an instructor's key and of the students' task slips.

#import "style.typ": flush

#let key-title(name, work) = block(width: 100%, below: 1em, align(center, text(size: 1.3em, strong(name)) + linebreak() + work))

#let key-heading(body) = {
  show heading: it => block(above: 1em, below: 0em, sticky: true, text(size: 12pt, it.body))
  heading(numbering: none, body)
  v(0.4em, weak: true)
}

#let key-fault(whose, reasons) = block(above: 0.5em, below: 0em, text(size: 0.9em, flush(strong(whose) + " " + reasons)))

// The dashed line is for the scissors.
#let slip(whose, work, parts) = block(width: 100%, breakable: false, spacing: 0pt, inset: (y: 5mm), stroke: (bottom: (thickness: 0.5pt, dash: "dashed")), {
  set par(spacing: 0.5em)
  flush(strong(whose))
  flush(emph(work))
  for (word, text) in parts { flush(strong(word + " (по варианту):") + " " + text) }
})
