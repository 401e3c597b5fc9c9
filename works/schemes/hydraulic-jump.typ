// A jump below a sluice gate.
#import "/templates/typst/parts.typ": *

#let draw(data) = canvas({
  let rise = smooth((56, 5), (62, 10), (72, 17), (84, 21), (96, 22))
  let surface = ((22, 7), (26, 5.3), (30, 5), ..rise, (134, 22), (140, 20.5), (145, 15), (148, 2))
  liquid((0, 0), (0, 38), (22, 38), ..surface, (145.5, 2), (143, 12), (140, 15), (140, 0))
  line(..surface, weight: medium) + line((0, 38), (21, 38), weight: medium) + level((9, 38))
  wall((0, 0), (141, 0))
  rectangle((21, 7), (23, 46), fill: black) + rectangle((139, 0), (141, 15), fill: black)
  for (x, y, r) in ((67, 9.5, 2.4), (75, 13, 3.4), (84, 16, 3)) { arrow(..arc((x, y), r, -120deg, 170deg), size: 1.4) }
  arrow((32, 2.5), (41, 2.5)) + arrow((118, 9), (128, 9))

  arrow((48, 13), (48, 5)) + line((48, 5), (48, 0), weight: thin) + label((48, 11), $h_1$, side: left)
  dimension((104, 0), (104, 22), $h_2$)
  line((114, 46), (114, 24), weight: thick) + arrowhead((114, 22), -90deg) + rectangle((111, 36), (117, 41), fill: white)

  callout((23, 32), (31, 39), 1)
  callout((60, 0), (66, -9), 2)
  callout((75, 14), (69, 28), 3)
  callout((114, 30), (123, 34), 4)
  callout((139, 6), (131, -9), 5)
})
