// A closed tank with a quarter of a cylinder in its lower corner. Not to scale.
#import "../parts.typ": *

#let draw(data) = canvas({
  let (centre, radius, surface, lid) = ((76, 0), 26, 48, 58)
  let curve = arc(centre, radius, 180deg, 90deg)
  liquid((0, 0), ..curve, (76, surface), (0, surface))
  line((0, surface), (76, surface), weight: thin) + level((14, surface))
  polygon((0, 0), ..curve, (76, lid), (0, lid), weight: thick) + line(..curve, weight: 1mm)
  gauge((36, lid)) + label((40, lid + 8), $p_"м"$, side: right)
  axis((50, 0), (81, 0)) + axis((76, -4), (76, radius)) + joint(centre)
  label(centre, $O$, side: bottom + right) + label((50, 0), $N$, side: bottom) + label((76, radius), $M$, side: top + left)
  arrow(centre, polar(centre, radius, 140deg)) + label(polar(centre, 14, 140deg), $R$, side: top + right)
  dimension((76, radius), (76, surface), $h$, offset: -9, side: right)

  rectangle((102, 0), (142, radius), weight: thick)
  for degrees in (20, 40, 55, 68) { line(..(102, 142).map(x => (x, radius * calc.sin(degrees * 1deg))), weight: thin) }
  dimension((102, radius), (142, radius), $l$, offset: 7) + dimension((142, 0), (142, radius), $R$, offset: -7, side: right)
})
