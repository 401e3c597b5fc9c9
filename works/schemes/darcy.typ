// Darcy's column of sand, with two piezometers.
#import "/templates/typst/parts.typ": *

#let draw(data) = canvas({
  tank((0, 0), (30, 72), level: 66, mark: 0.7)
  rectangle((0, 9), (30, 52), fill: luma(205), weight: thin)
  for i in range(10) { for j in range(14) { disc((1.5 + 3 * i + 0.7 * calc.sin(7 * i + 3 * j), 10.8 + 3 * j + 0.7 * calc.cos(5 * i + 2 * j)), 0.2, fill: black, weight: thin) } }
  dashed((0, 8.4), (30, 8.4), weight: thick)
  pipe((-14, 80), (9, 80), (9, 70)) + valve((-4, 80)) + arrow((-20, 80), (-15, 80))
  pipe((0, 66), (-9, 66), (-9, 59)) + arrow((-9, 58), (-9, 53))

  pipe((30, 45), (42, 45)) + piezometer((42, 45), 72, 62)
  pipe((30, 16), (52, 16)) + piezometer((52, 16), 72, 38)
  line((44, 62), (64, 62), weight: thin) + line((54, 38), (64, 38), weight: thin)
  dimension((62, 38), (62, 62), $Delta H$, side: right)
  dimension((36, 16), (36, 45), $l$, side: right)
  dimension((0, -6), (30, -6), $D$) + line((0, 0), (0, -8), weight: thin) + line((30, 0), (30, -8), weight: thin)

  pipe((30, 4), (72, 4), (72, -1)) + valve((58, 4))
  tank((65, -16), (79, -3), level: -9, mark: none)

  callout((5, 80), (12, 86), 1)
  callout((-9, 63), (-18, 68), 2)
  callout((5, 32), (-10, 38), 3)
  callout((4, 8.4), (-10, 14), 4)
  callout(((42, 70), (52, 70)), (58, 79), 5)
  callout((60, 5), (66, 13), 6)
  callout((77, -12), (86, -6), 7)
})
