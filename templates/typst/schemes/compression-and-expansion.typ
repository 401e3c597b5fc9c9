// Water pumped into a closed pipe, and a piston on a liquid that warms.
#import "../parts.typ": *

#let draw(data) = canvas({
  pipe((5, 2), (5, 24), (20, 24)) + pump((5, 13)) + drain((5, 2))
  tank((20, 18), (86, 30), level: 30, closed: true, mark: none) + axis((17, 24), (89, 24))
  gauge((50, 30)) + label((54, 39), $p_1 -> p_2$, side: right)
  dimension((20, 18), (86, 18), $l$, offset: -9)
  dimension((74, 18), (74, 30), $d_"в"$, side: top + left)
  callout((1, 15), (-3, 27), 1) + callout((32, 28), (27, 39), 2) + callout((48.5, 40), (44, 47), 3)

  tank((112, 6), (142, 48), level: 28, mark: none)
  solid(..corners((112, 28), (142, 32)))
  dashed((112, 37), (142, 37), weight: medium) + dashed((112, 41), (142, 41), weight: medium)
  label((127, 17), $T_1 -> T_2$)
  dimension((142, 6), (142, 28), $H$, offset: -8, side: right) + dimension((142, 28), (142, 37), $h$, offset: -8, side: right)
  dimension((112, 6), (142, 6), $d_"с"$, offset: -8)
  callout((112, 12), (106, 18), 4) + callout((115, 30), (106, 38), 5)
})
