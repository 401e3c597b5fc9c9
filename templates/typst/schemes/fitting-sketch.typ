// The fitting that was tested, in proportion as far as the page allows, with its two sections.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  let end(name) = (name: name, bore: 0.02, reach: 0.1, bore-label: $d$, reach-label: $L$)
  let (before, after) = (data.at("before", default: end("1")), data.at("after", default: end("2")))
  // Distances that were not measured are drawn as usual, and named by their letter.
  let (before, after) = (end("") + before, end("") + after)
  let kind = data.at("kind", default: "expansion")
  let known(key) = type(data.at(key, default: none)) in (int, float)
  let bends = kind in ("sharp-bend", "smooth-bend")
  let turn = if not bends { 0deg } else if known("angle") { calc.clamp(data.angle, 0.1, 2.4) * 1rad } else { 90deg }

  let widest = calc.max(before.bore, after.bore)
  let scale = calc.min(20 / widest, (if bends { 85 } else { 115 }) / calc.max(before.reach + after.reach, 1e-6))
  let bores = (before, after).map(end => calc.max(end.bore * calc.max(scale, 7 / widest), 2.5))
  let reaches = (before, after).map(end => calc.clamp(end.reach * scale, 26, if bends { 48 } else { 90 }))
  let radius = if kind == "smooth-bend" and known("radius") { calc.clamp(data.radius / after.bore * bores.last(), 0.6 * bores.last(), 30) } else { 0 }
  let centre = (0, -radius)
  let exit = polar(centre, radius, 90deg - turn)
  let (inlet, outlet) = ((-reaches.first(), 0), polar(exit, reaches.last(), -turn))
  let (start, finish) = (shift(inlet, -14, 0), polar(outlet, 12, -turn))
  let middle = if radius > 0 { arc(centre, radius, 90deg, 90deg - turn) } else if bends { ((0, 0),) } else { ((0, 0), (0, 0, bores.last())) }
  tube((..start, bores.first()), ..middle, finish)
  axis(start, ..middle.map(point => point.slice(0, 2)).dedup(), finish)
  if kind in ("plug-valve", "gate-valve") { fitting((0, 0), kind, bore: calc.max(4.5, 0.9 * bores.first())) }
  if kind == false { rectangle((-4, -0.5 * calc.max(..bores) - 2), (4, 0.5 * calc.max(..bores) + 2), fill: white) }

  let clear = calc.max(..bores) / 2
  arrow(shift(start, -11, 0), shift(start, -2, 0), weight: medium) + label(shift(start, -7, 0), $Q$, side: top)
  dimension(inlet, (0, 0), before.reach-label, offset: clear + 10)
  dimension(exit, outlet, after.reach-label, offset: clear + 10, side: 90deg - turn)
  for (at, way, end) in ((inlet, 0deg, before), (outlet, -turn, after)) {
    let (outer, inner) = (polar(at, clear + 2, way + 90deg), polar(at, clear + 3, way - 90deg))
    line(outer, inner, weight: medium) + label(inner, end.name, side: way - 90deg)
  }
  dimension(shift(inlet, -8, -bores.first() / 2), shift(inlet, -8, bores.first() / 2), none)
  label(shift(inlet, -2, bores.first() / 2 + 4), before.bore-label, side: left)
  let across = polar(outlet, 7, -turn)
  dimension(polar(across, bores.last() / 2, -turn - 90deg), polar(across, bores.last() / 2, 90deg - turn), none)
  label(polar(across, bores.last() / 2 + 3, 90deg - turn), after.bore-label, side: if turn < 30deg { top + right } else { right })
  if radius > 0 {
    arrow(centre, polar(centre, radius, 90deg - turn / 2))
    label(shift(centre, -bores.last() / 2, -bores.last() / 2), data.radius-label, side: bottom + left)
  } else if known("angle") and bends {
    line((0, 0), (clear + 8, 0), weight: thin) + line(..arc((0, 0), clear + 6, -turn, 0deg), weight: thin)
    label(polar((0, 0), clear + 4, -90deg - turn / 2), data.angle-label, side: bottom + left)
  }
})
