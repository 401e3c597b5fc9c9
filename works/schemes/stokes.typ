// A ball that falls between two marks.
#import "/templates/typst/parts.typ": *

#let draw(data) = canvas({
  tank((0, 0), (26, 78), level: 72, mark: none)
  axis((13, -3), (13, 92))
  line((6, 88), (11.5, 82), (11.5, 76)) + line((20, 88), (14.5, 82), (14.5, 76))
  thermometer((22.5, 62), height: 22)
  for y in (12, 56) { line((-2, y), (28, y), weight: thick) + line((28, y), (38, y), weight: thin) }
  disc((13, 40), 2.2, fill: black)
  arrow((13, 36), (13, 26)) + label((13, 29), $upsilon$, side: right)
  dimension((36, 12), (36, 56), $l$, side: right)
  dimension((0, -7), (26, -7), $D$, share: 0.3) + line((0, 0), (0, -9), weight: thin) + line((26, 0), (26, -9), weight: thin)

  callout((2, 67), (-10, 72), 1)
  callout((8, 86), (-2, 90), 2)
  callout((12, 40), (-10, 45), 3)
  callout(((-1, 12), (-1, 56)), (-16, 30), 4)
  callout((23, 81), (33, 86), 5)
})
