// The parts that schemes are built from; docs/schemes.md lists them. Symbols of hydraulic drives
// follow GOST 2.781 and 2.782. They are filled with white, so draw the pipe first and the part on it.

#import "shapes.typ": *

// Marks

#let arrowhead(tip, direction, size: 2.6, fill: black) = put(tip, turn: direction, {
  polygon((0, 0), (-size, size / 5), (-size, -size / 5), weight: thin, fill: fill)
})

#let arrow(..points, weight: thin, size: 2.6, both: false) = {
  let points = points.pos()
  let ends = if both { ((-1, -2), (0, 1)) } else { ((-1, -2),) }
  for (tip, before) in ends {
    let direction = bearing(points.at(before), points.at(tip))
    arrowhead(points.at(tip), direction, size: size)
    points.at(tip) = polar(points.at(tip), -size / 2, direction)
  }
  line(..points, weight: weight)
}

/// A bold arrow, named at its tail, or at its tip if `tip`.
#let force(from, to, name, side: auto, tip: false) = {
  let (at, other) = if tip { (to, from) } else { (from, to) }
  arrow(from, to, weight: thick, size: 4)
  label(at, name, side: if side == auto { bearing(other, at) } else { side })
}

/// A dimension line, `offset` to the left of the way from `from` to `to`, with extension lines.
#let dimension(from, to, name, offset: 0, side: auto, share: 0.5) = {
  let (length, direction) = (distance(from, to), bearing(from, to))
  let upright = calc.abs(calc.cos(direction)) < 0.01
  let outer = if upright { left } else if calc.cos(direction) > 0 { direction + 90deg } else { direction - 90deg }
  put(from, turn: direction, {
    if offset != 0 { for x in (0, length) { line((x, 0), (x, offset + 1.2 * offset / calc.abs(offset)), weight: thin) } }
    if length >= 6 { arrow((0, offset), (length, offset), both: true) } else {
      arrow((-4.5, offset), (0, offset)) + arrow((length + 4.5, offset), (length, offset))
      line((0, offset), (length, offset), weight: thin)
    }
  })
  label(polar(between(from, to, share: share), offset, direction + 90deg), name, side: if side == auto { outer } else { side })
}

#let angle-mark(vertex, from, to, name, radius: 8) = {
  line(..arc(vertex, radius, from, to), weight: thin)
  label(polar(vertex, radius, (from + to) / 2), name, side: (from + to) / 2)
}

/// The number of a part on a shelf at `at`, with a leader to the point or points on the part.
#let callout(target, at, number) = {
  let targets = if type(target.first()) == array { target } else { (target,) }
  let way = if at.at(0) >= targets.first().at(0) { 1 } else { -1 }
  for target in targets { line(target, at, weight: thin) + disc(target, 0.35, weight: none, fill: black) }
  line(at, shift(at, 5 * way, 0), weight: thin)
  label(shift(at, 2.5 * way, -0.7), number, side: top)
}

/// The triangle that stands on a free surface.
#let level(at, name: none, side: right) = {
  polygon(at, shift(at, -1.3, 2.3), shift(at, 1.3, 2.3), weight: thin, fill: white)
  for (depth, half) in ((0.9, 2.2), (1.7, 1.3), (2.5, 0.5)) {
    line(shift(at, -half, -depth), shift(at, half, -depth), weight: thin)
  }
  label(shift(at, if side == left { -1.3 } else if side == right { 1.3 } else { 0 }, 2.6), name, side: side)
}

/// A cross-section or a plane of reference, named at both ends.
#let section(from, to, name) = {
  axis(from, to)
  label(from, name, side: bearing(to, from)) + label(to, name, side: bearing(from, to))
}

// Vessels, walls and pipes

#let liquid(..points, fill: water) = polygon(..points, weight: none, fill: fill)
#let solid(..points, slope: 45deg) = polygon(..points, weight: none, fill: white) + hatch(..points, slope: slope) + polygon(..points)

/// A wall or the ground, hatched on the right of the way (below a line drawn left to right).
#let wall(..points, depth: 2.2) = {
  for (from, to) in points.pos().windows(2) {
    let back = bearing(from, to) - 90deg
    hatch(from, to, polar(to, depth, back), polar(from, depth, back), slope: if calc.abs(calc.sin(back - 135deg)) < 0.3 { -45deg } else { 45deg })
  }
  line(..points, weight: thick)
}

#let _level = level

/// A vessel by its bottom left and top right corners; `level` is the y of the surface, and `mark`
/// the place of the level mark as a share of the width.
#let tank(from, to, level: none, closed: false, mark: 0.25, fill: water) = {
  let ((x0, y0), (x1, y1)) = (from, to)
  if level != none {
    liquid(..corners(from, (x1, level)), fill: fill)
    line((x0, level), (x1, level), weight: thin)
    if mark != none { _level((x0 + (x1 - x0) * mark, level)) }
  }
  if closed { rectangle(from, to, weight: thick) } else { line((x0, y1), from, (x1, y0), to, weight: thick) }
}

#let pipe(..points) = line(..points, weight: thick)

/// A pipe with both walls. A third number in a point sets the bore from there on: two points at one
/// place make a sudden change, and two apart a cone. The open ends cut through a tank's wall.
#let tube(..points, bore: 4, fill: water, weight: medium) = {
  let stations = ()
  for point in points.pos() {
    bore = point.at(2, default: bore)
    stations.push((at: point.slice(0, 2), radius: bore / 2))
  }
  let (one, other) = ((), ())
  for (i, (at, radius)) in stations.enumerate() {
    let apart(station) = distance(station.at("at"), at) > 1e-6
    let (before, after) = (stations.slice(0, i).rev().find(apart), stations.slice(i).find(apart))
    let ways = if before != none { (bearing(before.at("at"), at),) } + if after != none { (bearing(at, after.at("at")),) }
    if ways == none { continue }
    let bend = calc.atan2(calc.cos(ways.last() - ways.first()), calc.sin(ways.last() - ways.first()))
    let (across, reach) = (ways.first() + bend / 2 + 90deg, radius / calc.max(0.3, calc.cos(bend / 2)))
    one.push(polar(at, reach, across))
    other.push(polar(at, -reach, across))
    if before == none or after == none {
      put(at, turn: ways.first(), liquid(..corners((-0.35, -radius), (0.35, radius)), fill: fill))
    }
  }
  liquid(..one, ..other.rev(), fill: fill)
  line(..one, weight: weight) + line(..other, weight: weight)
}

#let spring(from, to, width: 3, coils: 3) = put(from, turn: bearing(from, to), {
  let (length, count) = (distance(from, to), 2 * coils)
  line((0, 0), ..range(count).map(i => ((i + 0.5) * length / count, calc.pow(-1, i) * width / 2)), (length, 0), weight: thin)
})

// Instruments

/// A glass tube standing at `at`, with the y of its top and of the liquid in it.
#let piezometer(at, top, level, bore: 2, fill: water) = {
  let (x, y) = at
  tube(at, (x, top), bore: bore, fill: white, weight: none)
  liquid(..corners((x - bore / 2, y - 0.35), (x + bore / 2, level)), fill: fill)
  for side in (-1, 1) { line((x + side * bore / 2, y), (x + side * bore / 2, top)) }
  line((x - bore / 2, level), (x + bore / 2, level))
}

/// A U-tube by its lowest point; `tops` and `levels` are the y of the left and the right limb.
#let u-tube(at, tops, levels, width: 8, bore: 2, fill: mercury, above: (white, white)) = {
  let (x, y) = at
  let limbs = (x - width / 2, x + width / 2)
  let bend = arc((x, y + width / 2), width / 2, 180deg, 360deg)
  let course(ends) = ((limbs.at(0), ends.at(0)), ..bend, (limbs.at(1), ends.at(1)))
  for (x, top, level, fill) in limbs.zip(tops, levels, above) { tube((x, level), (x, top), bore: bore, fill: fill, weight: none) }
  tube(..course(levels), bore: bore, fill: fill, weight: none)
  tube(..course(tops), bore: bore, fill: none)
}

/// A pressure gauge on a stem from the tapping `at`; `name` replaces the needle.
#let gauge(at, stem: 5, turn: 0deg, name: none) = {
  let centre = polar(at, stem + 3.2, turn + 90deg)
  line(at, centre) + joint(at) + disc(centre, 3.2)
  if name == none { arrow(polar(centre, -2.4, 135deg), polar(centre, 2.7, 135deg), size: 1.8) }
  label(centre, name, size: 9pt)
}

/// A flow meter, or with a `name` any other instrument: a wattmeter, a tachometer.
#let meter(at, name: none, turn: 0deg) = put(at, turn: turn, {
  disc((0, 0), 3.5) + label((0, 0), name, size: 9pt)
  if name == none { for flip in (false, true) { put((0, 0), flip: flip, line(..arc((0, 4.4), 3.7, 221deg, 319deg))) } }
})

#let thermometer(at, height: 14) = {
  rectangle(shift(at, -0.6, 0), shift(at, 0.6, height), weight: thin, fill: white)
  line(at, shift(at, 0, 0.6 * height)) + disc(at, 1, fill: black)
}

/// Scales whose platform is centred at `at`; they stand 9 mm lower.
#let scales(at, width: 24) = put(at, {
  line((-width / 2, 0), (width / 2, 0), weight: thick) + line((0, 0), (0, -2), weight: thick)
  polygon((-width / 2 + 3, -2), (width / 2 - 3, -2), (width / 2, -9), (-width / 2, -9), fill: white)
  disc((0, -5.5), 2.6) + arrow((0, -7), (1.4, -3.5), size: 1.5)
})

// Fittings: centred at `at`, with the flow to the right until turned.

#let valve(at, turn: 0deg, size: 3, handle: true) = put(at, turn: turn, scale: size / 3, {
  polygon((-3, -1.9), (-3, 1.9), (3, -1.9), (3, 1.9), fill: white)
  if handle { line((0, 0), (0, 4)) + line((-1.7, 4), (1.7, 4), weight: thick) }
})

#let check-valve(at, turn: 0deg) = put(at, turn: turn, {
  rectangle((-2.1, -1), (1, 1), weight: none, fill: white)
  line((0.6, 2.7), (-2.1, 0), (0.6, -2.7)) + disc((0.2, 0), 1.55)
})

#let throttle(at, turn: 0deg, adjustable: true) = put(at, turn: turn, {
  for flip in (false, true) { put((0, 0), flip: flip, line(..arc((0, 7), 6, 235deg, 305deg))) }
  if adjustable { arrow((-3, -4), (3.3, 4.6), size: 2) }
})

/// A relief valve: an 8 mm square with its spring above and its pilot line from the inlet.
#let relief-valve(at, turn: 0deg, flip: false) = put(at, turn: turn, flip: flip, {
  rectangle((-4, -4), (4, 4), fill: white) + arrow((-4, 2), (4, 2), size: 2)
  spring((0, 4), (0, 9))
  dashed((-7, 0), (-7, -7), (0, -7), (0, -4)) + joint((-7, 0))
})

/// A directional valve of 10 mm squares, each "parallel", "cross", "closed" or "bypass". The square
/// numbered `working` is centred at `at`, and its four ports are at (±2.5, ±5) from there.
#let directional-valve(at, positions: ("parallel", "closed", "cross"), working: 1, turn: 0deg) = put(at, turn: turn, {
  let way(x0, x1, up) = arrow((x0, -5 * up), (x1, 5 * up), size: 2)
  let plug(x, y) = line((x, y), (x, y / 2), weight: thin) + line((x - 1.2, y / 2), (x + 1.2, y / 2))
  for (i, position) in positions.enumerate() {
    put((10 * (i - working), 0), {
      rectangle((-5, -5), (5, 5), fill: white)
      if position == "parallel" { way(-2.5, -2.5, 1) + way(2.5, 2.5, -1) }
      if position == "cross" { way(-2.5, 2.5, 1) + way(-2.5, 2.5, -1) }
      if position in ("closed", "bypass") { plug(-2.5, 5) + plug(2.5, 5) }
      if position == "closed" { plug(-2.5, -5) + plug(2.5, -5) }
      if position == "bypass" { arrow((-2.5, -5), (-2.5, -1), (2.5, -1), (2.5, -5), size: 2) }
    })
  }
  let (start, end) = (-10 * working - 5, 10 * (positions.len() - working) - 5)
  spring((end, -2.5), (end + 5, -2.5))
  // Springs at both ends hold a middle position.
  if positions.len() == 3 { spring((start, 2.5), (start - 4.5, 2.5)) }
  line((start, -1), (start - 5, -1)) + line((start, -4), (start - 4, -4), (start - 5.7, 1)) + disc((start - 5.9, 1.7), 0.8)
})

#let filter(at, turn: 0deg) = put(at, turn: turn, {
  polygon((-4, 0), (0, 4), (4, 0), (0, -4), fill: white) + dashed((0, -4), (0, 4), weight: medium)
})

/// The tank of a hydraulic drive, under a line that ends at `at`.
#let drain(at, width: 8) = put(at, line((-width / 2, 2), (-width / 2, -1.5), (width / 2, -1.5), (width / 2, 2)))

// Machines: circles 10 mm across, with the flow upwards until turned.

#let _machine(at, turn, adjustable, reversible, triangle) = put(at, turn: turn, {
  disc((0, 0), 5) + triangle
  if reversible { put((0, 0), flip: true, triangle) }
  if adjustable { arrow((-6, -5), (6.5, 5.5)) }
})

#let pump(at, turn: 0deg, adjustable: false, reversible: false) = {
  _machine(at, turn, adjustable, reversible, polygon((0, 4.9), (-1.7, 2), (1.7, 2), fill: black))
}

/// A hydraulic motor.
#let motor(at, turn: 0deg, adjustable: false, reversible: false) = {
  _machine(at, turn, adjustable, reversible, polygon((0, -1.8), (-1.7, -4.6), (1.7, -4.6), fill: black))
}

#let electric-motor(at) = disc(at, 5) + label(at, "M")

#let shaft(from, to) = put(from, turn: bearing(from, to), {
  for y in (-0.6, 0.6) { line((0, y), (distance(from, to), y)) }
})

/// A cylinder whose cap is centred at `at`, with the rod to the right; `piston` is a share of the
/// length, and `rod` how far the rod stands out.
#let cylinder(at, length: 30, bore: 10, piston: 0.35, rod: 10, turn: 0deg, through: false) = put(at, turn: turn, {
  let x = piston * length
  rectangle((0, -bore / 2), (length, bore / 2), fill: white)
  rectangle((if through { -rod } else { x }, -bore / 10), (length + rod, bore / 10), fill: white)
  solid(..corners((x - 1.5, -bore / 2), (x + 1.5, bore / 2)))
})
