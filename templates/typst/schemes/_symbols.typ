// Fittings by their kind, as GOST 2.785 tells them apart, and the centrifugal pump. A department's copy of `parts.typ`
// may be older than these, so they stand here.
#import "../parts.typ": *

/// A gate valve: the gate stands between the triangles.
#let gate-valve(at, turn: 0deg, size: 3) = put(at, turn: turn, scale: size / 3, {
  valve((0, 0), handle: false) + line((0, -2.3), (0, 2.3), weight: thick)
})

/// A cock: its plug is a circle. One with three ways has a third triangle below.
#let cock(at, turn: 0deg, size: 3, ways: 2) = put(at, turn: turn, scale: size / 3, {
  if ways == 3 { polygon((0, 0), (-1.6, -3), (1.6, -3), fill: white) }
  valve((0, 0), handle: false) + disc((0, 0), 1.15)
})

/// The fitting of this kind in a pipe of this bore; a plain box for one with no symbol.
#let fitting(at, kind, bore: 4) = {
  let (size, half) = (0.9 * bore, bore / 2 + 1)
  if kind == "gate-valve" { return gate-valve(at, size: size) }
  if kind == "plug-valve" { return cock(at, size: size) }
  put(at, {
    rectangle((-half, -half), (half, half), fill: white)
    if kind == "foot-valve" { put((0.3, 0), scale: 0.8, check-valve((0, 0))) }
    put((0, 0), scale: half / 3, {
      if kind == "sharp-bend" { pipe((-2, 1.4), (1.4, 1.4), (1.4, -2)) }
      if kind == "smooth-bend" { pipe(..arc((-1.8, -1.8), 3.4, 90deg, 0deg)) }
      if kind in ("expansion", "contraction") {
        let way = if kind == "expansion" { 1 } else { -1 }
        for side in (-1, 1) { line(..((-2.2, 0.7), (0, 0.7), (0, 1.9), (2.2, 1.9)).map(((x, y)) => (way * x, side * y))) }
      }
    })
  })
}

/// A centrifugal pump, 10 mm across: its wheel of curved vanes, and an arrowhead at its outlet, which is above until turned.
#let centrifugal-pump(at, turn: 0deg) = put(at, turn: turn, {
  disc((0, 0), 5)
  for vane in range(6) { line(..range(6).map(i => polar((0, 0), 1.2 + 0.56 * i, 60deg * vane - 13deg * i))) }
  disc((0, 0), 1.2) + polygon((0, 7.8), (-1.2, 5.2), (1.2, 5.2), weight: thin, fill: black)
})

/// Callouts numbered from 1, for the parts that a rig has: `none` stands for one that it lacks.
#let numbered(..parts) = {
  for (number, (target, at)) in parts.pos().filter(part => part != none).enumerate(start: 1) { callout(target, at, number) }
}
