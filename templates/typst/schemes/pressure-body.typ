// The pressure body over a quarter of a cylinder, and the forces on it, each in its true scale.
#import "../parts.typ": *

#let body(data) = {
  let drawn(metres) = metres * 1000 / data.at("body_scale", default: 20)
  let radius = drawn(data.at("radius", default: 0.5))
  let surface = radius + drawn(data.at("depth", default: 0.5))
  let head = data.at("head", default: false)
  let plane = if head == false { surface } else { surface + drawn(head) }
  let (curve, far) = (arc((0, 0), radius, 180deg, 90deg), -radius - 12)
  liquid((far, 0), ..curve, (0, surface), (far, surface))
  let outline = (..curve, (0, plane), (-radius, plane))
  hatch(..outline) + polygon(..outline, weight: thin)
  line((far, surface), (0, surface), weight: thin) + level((far + 5, surface))
  line((far, 0), ..curve, (0, surface + 3), weight: thick) + line(..curve, weight: 0.9mm)
  label((-radius, 0), $N$, side: bottom) + label((0, radius), $M$, side: bottom + right)
  joint((0, 0)) + label((0, 0), $O$, side: bottom)
  if surface - radius > 1 { dimension((0, radius), (0, surface), $h$, offset: -7, side: right) }
  if head != false {
    axis((far, plane), (3, plane)) + label((far, plane), $p = 0$, side: left)
    dimension((0, calc.min(surface, plane)), (0, calc.max(surface, plane)), $h_"п"$, offset: -15, side: right)
  }
}

#let forces(data) = {
  let radius = data.at("radius", default: 0.5) * 1000 / data.at("wall_scale", default: 20)
  let drawn(key, default) = data.at(key, default: default) / data.at("unit", default: 4000) * 10
  let (across, down) = (drawn("horizontal", 11000), drawn("vertical", 8940))
  let direction = 180deg - data.at("angle", default: 0.68) * 1rad
  let on-wall = data.at("on_wall", default: true)
  axis((-radius - 3, 0), (4, 0)) + axis((0, -4), (0, radius + 3))
  line(..arc((0, 0), radius, 180deg, 90deg), weight: 0.9mm)
  label((-radius, 0), $N$, side: bottom) + label((0, radius), $M$, side: right)
  joint((0, 0)) + label((0, 0), $O$, side: bottom + right)

  // Each arrow lies on the liquid's side of the point D: it ends there under pressure and starts there under vacuum.
  let point = polar((0, 0), radius, direction)
  let way = if across >= 0 { 1 } else { -1 }
  let corner(dx, dy) = shift(point, -way * dx, way * dy)
  let vector(dx, dy, name, side, weight) = if calc.norm(dx, dy) > 3 {
    let ends = (corner(dx, dy), point)
    arrow(..if way > 0 { ends } else { ends.rev() }, weight: weight, size: 3.4) + label(corner(dx, dy), name, side: side)
  }
  dashed(corner(across, 0), corner(across, down), corner(0, down)) + dashed(point, (0, 0))
  vector(across, 0, $F_"г"$, left, medium) + vector(0, down, $F_"в"$, if on-wall { top } else { bottom }, medium)
  vector(across, down, data.at("force-label", default: $F_"кр"$), left + if on-wall { top } else { bottom }, thick)
  angle-mark((0, 0), calc.min(direction, 180deg), calc.max(direction, 180deg), $alpha$, radius: 9)
  disc(point, 0.9)
  if on-wall { label(polar(point, -1.5, direction), $D$, side: direction + 230deg) }
}

#let draw(data) = canvas(body(data) + put((100, 0), forces(data)))
