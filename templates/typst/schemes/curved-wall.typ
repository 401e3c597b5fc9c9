// A tank with a round part in its wall. The centre of curvature is the origin. Once `solved`, the body of pressure is
// hatched and the forces are drawn to scale.
#import "../parts.typ": *
#import "_problem.typ": *

#let r = 22
#let angles = (
  lower-quarter: (0deg, -90deg),
  upper-quarter: (90deg, 0deg),
  side-half: (90deg, -90deg),
  lower-half: (0deg, -180deg),
  upper-half: (0deg, 180deg),
)

#let draw(data) = canvas({
  let (part, inside) = (data.at("part", default: "lower-quarter"), data.at("wetted", default: "concave") == "concave")
  let solved = data.at("solved", default: false)
  let surface = calc.min(46, r * data.at("depth", default: 1.5) / data.at("radius", default: 1))
  let (roof, closed) = (surface + 9, has(data, "gas"))
  let curve = arc((0, 0), r, ..angles.at(part))
  let (first, last) = (curve.first(), curve.last())
  let level-half = part in ("lower-half", "upper-half")
  let far = if inside and not level-half { -r - 14 } else { r + 26 }

  // The outline of the liquid from one shore to the other.
  let outline = if not level-half {
    let floor = if inside { last.last() } else { last.last() - 6 }
    ((first.first(), surface), ..curve, (last.first(), floor), (far, floor), (far, surface))
  } else if inside == (part == "lower-half") {
    ((r + 8, surface), (r + 8, 0), ..curve, (-r - 8, 0), (-r - 8, surface))
  } else {
    // The liquid lies under the wall, and its level stands in a shaft beside it.
    ((r + 4, surface), (r + 4, 0), ..curve, (-r - 4, 0), (-r - 4, -r - 6), (far, -r - 6), (far, surface))
  }
  let (one, other) = (outline.first(), outline.last())
  liquid(..outline) + line(one, other, weight: thin) + level(between(other, one, share: 0.15))
  line((one.first(), roof), ..outline, (other.first(), roof))
  if closed {
    line((one.first(), roof), (other.first(), roof))
    let gas = if has(data, "piezometer") { $p_0$ } else { data.gas-label }
    label(((one.first() + other.first()) / 2, roof - 3.2), gas, size: if calc.abs(one.first() - other.first()) < 30 { 8pt } else { 11pt })
  }
  if solved {
    let body = if part == "side-half" { curve } else { ((first.first(), surface), ..curve, (last.first(), surface)) }
    hatch(..body, slope: 90deg) + polygon(..body, weight: thin)
  }
  line(..curve, weight: 1mm) + joint((0, 0)) + label((0, 0), $O$, side: if solved and data.down { top + left } else { bottom + left }, fill: if solved { white })

  if solved {
    let (x, z) = (data.outwards, calc.abs(data.vertical) * if data.down { -1 } else { 1 })
    let whole = calc.norm(x, z)
    if whole > 0 {
      let way = calc.atan2(x, z)
      // The line of action passes through the centre, and meets the wall on one side of it.
      let outward = if level-half { (z < 0) == (part == "lower-half") } else { x >= 0 }
      let (dx, dz) = polar((0, 0), if outward { 24 } else { r + 13 }, way)
      let at = polar((0, 0), if outward { r } else { -r }, way)
      let tip = shift(at, dx, dz)
      axis((0, 0), at) + force(at, tip, data.force-label, tip: true)
      if calc.abs(dx) > 3 and calc.abs(dz) > 3 {
        for (end, name) in ((shift(at, dx, 0), $P_x$), (shift(at, 0, dz), $P_z$)) {
          arrow(at, end, weight: medium) + dashed(end, tip) + label(end, name, side: bearing(at, end))
        }
        angle-mark(at, if dx > 0 { 0deg } else if dz > 0 { 180deg } else { -180deg }, way, $beta$, radius: 7)
      }
    }
  } else {
    let way = if part == "upper-half" { 100deg } else if level-half { angles.at(part).last() * 0.3 } else if part == "upper-quarter" { 40deg } else { -40deg }
    arrow((0, 0), polar((0, 0), r, way))
    label(polar((0, 0), r + 1, way), named(data, "radius", $r$), side: if part == "upper-half" { top } else { right }, fill: if not inside { water })
    let x = calc.min(..outline.map(point => point.first())) - 6
    line((x - 2, 0), (0, 0), weight: thin) + line((x - 2, surface), (calc.min(one.first(), other.first()), surface), weight: thin)
    if surface > 0 { dimension((x, 0), (x, surface), named(data, "depth", $h$)) }
    if has(data, "piezometer") {
      let wall-x = calc.max(one.first(), other.first())
      let rise = calc.clamp(surface + (data.piezometer - data.depth) * if data.depth > 0 { surface / data.depth } else { 10 }, 0, surface + 26)
      line((wall-x, 0), (wall-x + 16, 0), weight: thin) + pipe((wall-x, 0), (wall-x + 7, 0))
      piezometer((wall-x + 7, 0), calc.max(rise, surface) + 5, rise)
      line((wall-x + 8, rise), (wall-x + 16, rise), weight: thin)
      if rise > 0 { dimension((wall-x + 14, 0), (wall-x + 14, rise), data.piezometer-label, side: right) }
    }
  }
})
