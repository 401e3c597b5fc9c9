// A closed tank with a hatch in its sloping wall. Not to scale; the slope is true between 25° and 90°.
#import "../parts.typ": *

#let draw(data) = canvas({
  let slope = calc.max(data.at("slope", default: 1.0) * 1rad, 25deg)
  let on-wall(y) = (50 + y / calc.tan(slope), y)
  let (knee, surface, lid) = (if slope < 40deg { 27 } else { 40 }, 50, 60)
  let (lower, upper, x) = (on-wall(if slope < 40deg { 8 } else { 12 }), on-wall(knee - 5), on-wall(knee).first())
  liquid((0, 0), (50, 0), (x, knee), (x, surface), (0, surface))
  line((0, surface), (x, surface), weight: thin) + level((14, surface))
  polygon((0, 0), (50, 0), (x, knee), (x, lid), (0, lid), weight: thick)
  gauge((30, lid)) + label((34, lid + 8), $p_"мв"$, side: right)

  let out(point, by) = polar(point, by, slope - 90deg)
  polygon(lower, upper, out(upper, 1.6), out(lower, 1.6), fill: black) + disc(lower, 1.2)
  dimension(lower, upper, $a$, offset: -9, side: slope - 90deg)
  label(upper, 1, side: top + left) + label(lower, 2, side: top + left)
  let middle = between(lower, upper)
  joint(middle) + label(middle, $C$, side: top + left)
  line((32, upper.last()), upper, weight: thin) + dimension((34, upper.last()), (34, surface), $h_1$)
  line((50, 0), (68, 0), weight: thin) + angle-mark((50, 0), 0deg, slope, $alpha$, radius: if slope < 40deg { 11 } else { 5 })

  put((x + 28, 14), {
    rectangle((0, 0), (18, 28), weight: thick) + axis((-3, 0), (21, 0))
    joint((9, 14)) + label((9, 14), $C$, side: top)
    dimension((0, 28), (18, 28), $b$, offset: 6) + dimension((18, 0), (18, 28), $a$, offset: -7, side: right)
  })
})
