// A plane wall in section and its face, to one scale. Side 1 lies above and to the left of it. Once `solved`, the
// diagrams of pressure and the resultant take the place of the liquids.
#import "../parts.typ": *
#import "_problem.typ": *

#let blank = (angle: 1.05, height: 2, centroid: 1, outline: (1.2,) * 2, sides: ((top: 1, weight: 1, marked: 1, gas: false),))

#let section-view(data, size, wall-at) = {
  let (slope, scale) = (data.angle * 1rad, size / data.height)
  let (top-edge, bottom-edge) = (wall-at(0), wall-at(1))
  let depths = data.sides.map(side => side.at("top", default: 0) * scale)
  // Levels far above the wall are drawn nearer than they are.
  let squeeze = calc.min(1, 32 / calc.max(1, ..depths))
  let surfaces = depths.map(depth => top-edge.last() + if depth > 0 { depth * squeeze } else { depth })
  let (floor, roof) = (bottom-edge.last() - 7, calc.max(top-edge.last(), ..surfaces) + 8)
  let flat = slope < 20deg
  let reach(y) = if flat { 0 } else { y / calc.tan(slope) }
  let (left-x, right-x) = (bottom-edge.first() - 36, top-edge.first() + 36)
  // The partition runs up from the top edge and down from the bottom edge.
  let border(y) = if y >= top-edge.last() { (top-edge, (top-edge.first(), y)) } else { ((reach(y), y),) }
  for (i, (side, surface)) in data.sides.zip(surfaces).enumerate() {
    let x = if i == 0 { left-x } else { right-x }
    let inward = if i == 0 { 1 } else { -1 }
    if "top" in side {
      let shore = if surface < top-edge.last() { (between(bottom-edge, top-edge, share: (surface - bottom-edge.last()) / (top-edge.last() - bottom-edge.last())),) } else { border(surface) }
      liquid((x, surface), (x, floor), (bottom-edge.first(), floor), bottom-edge, ..shore)
      line((x, surface), shore.last(), weight: thin) + level((x + 4 * inward, surface))
      let point = wall-at(side.marked / data.height)
      let at = (if i == 0 { bottom-edge } else { top-edge }).first() - 7 * inward
      if calc.abs(surface - point.last()) > 0.5 {
        line(point, (at - inward, point.last()), weight: thin)
        dimension((at, point.last()), (at, surface), side.at("depth-label", default: $h_C$), side: if i == 0 { left } else { right })
      }
    }
    line((x, roof), (x, floor), (bottom-edge.first(), floor), weight: thick)
    if has(side, "gas") {
      line((x, roof), (top-edge.first(), roof), weight: thick)
      label((x + 20 * inward, roof - 3.4), side.gas-label)
    }
    label((x + 3 * inward, floor + 3), strong(str(i + 1)))
  }
  line((top-edge.first(), roof), top-edge, weight: thick) + line(bottom-edge, (bottom-edge.first(), floor), weight: thick)
  if slope > 1deg and slope < 89deg {
    line(bottom-edge, shift(bottom-edge, 12, 0), weight: thin) + angle-mark(bottom-edge, 0deg, slope, $alpha$)
  }
}

#let pressure-view(data, wall-at) = {
  let slope = data.angle * 1rad
  let pressure(side, share) = {
    let depth = side.at("top", default: 0) + share * data.height * calc.sin(slope)
    (if has(side, "gas") { side.gas } else { 0 }) + side.at("weight", default: 0) * calc.max(0, depth)
  }
  let shares = range(49).map(i => i / 48)
  let largest = calc.max(1e-9, ..data.sides.map(side => (0, 1).map(share => calc.abs(pressure(side, share)))).flatten())
  for (i, side) in data.sides.enumerate() {
    let normal = slope + if i == 0 { 90deg } else { -90deg }
    let tail(share) = polar(wall-at(share), 30 * calc.abs(pressure(side, share)) / largest, normal)
    polygon(wall-at(0), ..shares.map(tail), wall-at(1), weight: thin, fill: water)
    for share in range(7).map(i => i / 6).filter(share => calc.abs(pressure(side, share)) > largest / 9) {
      let way = (tail(share), wall-at(share))
      arrow(..if pressure(side, share) > 0 { way } else { way.rev() }, size: 2)
    }
    for (share, key, away) in ((0, "upper", slope), (1, "lower", slope + 180deg)).filter(entry => has(side, entry.at(1))) {
      label(polar(tail(share), 1.5, away), side.at(key + "-text"), side: if i == 0 { (away + normal) / 2 } else { normal }, size: 10pt)
    }
  }
  if has(data, "centre") {
    let share = calc.clamp(data.centre / data.height, -0.4, 1.4)
    let normal = slope + if data.force > 0 { 90deg } else { -90deg }
    if share < 0 or share > 1 { dashed(wall-at(0.5), wall-at(share)) + label(wall-at(share), $D$, side: normal + 180deg) }
    force(polar(wall-at(share), 42, normal), wall-at(share), [$P$ = #data.size-text])
  }
}

#let draw(data) = canvas({
  let data = if "outline" in data { data } else { blank }
  let solved = data.at("solved", default: false)
  let size = if solved { 44 } else { 32 }
  let wall-at(share) = polar((0, 0), size * (1 - share), data.angle * 1rad)
  let body = if solved { pressure-view(data, wall-at) } else { section-view(data, size, wall-at) }
  body + line(wall-at(0), wall-at(1), weight: 1.1mm)

  let scale = calc.min(size / data.height, 36 / calc.max(..data.outline))
  let (tall, half) = (scale * data.height, scale * calc.max(..data.outline) / 2)
  let beside = if solved and (data.sides.len() == 2 or has(data, "force") and data.force < 0) { 72 } else if data.sides.len() == 2 { 46 } else { 22 }
  put((wall-at(0).first() + beside + half, tall), {
    let edge = data.outline.enumerate().map(((i, width)) => (scale * width / 2, -tall * i / (data.outline.len() - 1)))
    polygon(..edge, ..edge.rev().map(((x, y)) => (-x, y)), weight: thick) + axis((0, 3), (0, -tall - 3))
    joint((0, -scale * data.centroid)) + label((0, -scale * data.centroid), $C$, side: top + left)
    if solved and has(data, "centre") and data.centre >= 0 and data.centre <= data.height {
      joint((0, -scale * data.centre)) + label((0, -scale * data.centre), $D$, side: bottom + right)
    }
  })
})
