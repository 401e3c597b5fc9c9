// What the schemes of the machine stands share.
#import "../parts.typ": *

/// The designation that a part has on the stand.
#let tag(at, name, side: top) = label(at, name, side: side, size: 10pt)

/// A gauge with its designation beside the dial.
#let tagged-gauge(at, name, side: top, stem: 5, turn: 0deg) = {
  let centre = polar(at, stem + 3.2, turn + 90deg)
  let way = if side == top { 90deg } else if side == bottom { -90deg } else if side == left { 180deg } else { 0deg }
  gauge(at, stem: stem, turn: turn) + tag(polar(centre, 3.2, way), name, side: side)
}

/// An electric motor under a machine, with a wattmeter to its left.
#let drive(machine, wattmeter: true) = put(machine, {
  shaft((0, -5), (0, -10)) + electric-motor((0, -15))
  if wattmeter { line((-5, -15), (-10, -15)) + meter((-13, -15), name: "W") }
})

/// A pump that draws oil from the tank below it, with its motor on the left.
#let oil-pump(at, name) = put(at, {
  pipe((0, 0), (0, -12)) + drain((0, -12)) + pump((0, 0))
  shaft((-5, 0), (-9, 0)) + electric-motor((-14, 0)) + tag((-4, 4), name, side: top + left)
})

/// A relief valve that spills from a vertical line to a tank on its right, or on its left if `way` is -1.
#let spill(tap, name, way: 1) = put(tap, {
  pipe((0, 0), (24 * way, 0), (24 * way, -9)) + joint((0, 0)) + drain((24 * way, -9))
  relief-valve((14 * way, 0), turn: if way > 0 { 0deg } else { 180deg }, flip: way < 0)
  tag((16 * way, 7), name, side: if way > 0 { right } else { left })
})

/// A flow regulator in a line that runs up, or along `turn`.
#let flow-regulator(at, turn: 90deg) = put(at, turn: turn, {
  rectangle((-6, -5), (6, 5), fill: white) + arrow((-6, 0), (6, 0), size: 2) + throttle((-0.5, 0))
})

/// Two like cylinders on one axis, rod against rod. The first one's cap is at `at`, and the second's 112 mm on.
#let opposed-cylinders(at) = put(at, {
  cylinder((0, 0), length: 40, bore: 12, rod: 16) + cylinder((112, 0), length: 40, bore: 12, rod: 16, piston: 0.6, turn: 180deg)
})
