// A jet that strikes a plate on a lever.
#import "/templates/typst/parts.typ": *

#let draw(data) = canvas({
  liquid((-26, 0), (26, 0), (26, 5), (-26, 5))
  line((-2, 48), (-26, 48), (-26, 0), (16, 0), (16, -8), weight: thick) + line((2, 48), (26, 48), (26, 0), (22, 0), (22, -8), weight: thick)
  arrow((19, -4), (19, -13))
  tube((0, -10, 8), (0, 14, 8), (0, 21, 3.5), (0, 23, 3.5)) + arrow((0, -17), (0, -11))
  let side(s) = smooth((1.75 * s, 23), (1.8 * s, 32), (3 * s, 36), (8 * s, 37.8), (16 * s, 38.2))
  polygon(..side(-1), (-16, 39), (16, 39), ..side(1).rev(), weight: thin, fill: water)
  for s in (-1, 1) { arrow((17 * s, 38.4), (23 * s, 37)) }
  rectangle((-12, 39), (12, 40.6), fill: black) + line((0, 40), (0, 58), weight: thick)

  rectangle((-40, 57), (62, 59.4), fill: white)
  for x in range(0, 62, step: 5) { line((x, 57), (x, 58.2), weight: thin) }
  polygon((-40, 58.2), (-43, 52), (-37, 52), fill: white) + disc((-40, 58.2), 1.2, fill: white) + wall((-46, 52), (-34, 52))
  rectangle((36, 54), (46, 62.4), fill: luma(150))
  spring((-22, 59.4), (-22, 70)) + wall((-17, 70), (-27, 70))
  for x in (-40, 0, 41) { line((x, 61), (x, 80), weight: thin) }
  dimension((-40, 78), (0, 78), $a$) + dimension((0, 78), (41, 78), $b$)
  line((2, 23), (13, 23), weight: thin) + dimension((11, 23), (11, 39), $h$, side: right, share: 0.4)

  callout((-3, 17), (-15, 22), 1)
  callout((10, 40.6), (34, 43), 2)
  callout((57, 57), (62, 49), 3)
  callout((44, 61), (52, 68), 4)
  callout((-20.5, 65), (-12, 67), 5)
  callout((22, -5), (32, -2), 6)
})
