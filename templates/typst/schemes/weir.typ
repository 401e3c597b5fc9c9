// A free jet over a sharp-crested wall in a flume, and the V-notch that measures the flow.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  let upper = smooth((0, 44), (24, 44), (44, 42.6), (56, 39), (70, 27), (81, 11), (86, 5))
  let lower = smooth((50, 28), (55, 29.6), (62, 25), (70, 13), (74, 5))
  liquid((0, 0), ..upper, (116, 5), (116, 0), (50, 0), (50, 5), ..lower.rev(), (50, 0))
  line(..upper, (116, 5), weight: thin) + line(..lower, (50, 5), weight: thin)
  wall((0, 0), (120, 0))
  polygon((50, 0), (50, 28), (51.6, 26), (51.6, 0), fill: black)
  arrow((2, 14), (11, 14), weight: medium) + label((6, 14), $upsilon_0$, side: top)
  line((18, 44), (18, 60), weight: thick) + rectangle((16.5, 53), (19.5, 58), fill: white)
  line((54.5, 14), (54.5, 20), (60, 20), (60, 50), weight: medium) + cock((60, 46), turn: -90deg, size: 2)
  rectangle((113, 7), (114.6, 30), fill: black)

  level((7, 44), name: $nabla_3$)
  line((28, 28), (50, 28), weight: thin) + label((43, 28), $nabla_2$, side: top)
  label((43, 0), $nabla_1$, side: top)
  dimension((31, 28), (31, 44), $H$) + dimension((31, 0), (31, 28), $c_"в"$)
  dimension((21, 0), (21, 44), $h_"в"$)
  for x in (50, 82) { line((x, 0), (x, -10), weight: thin) }
  dimension((50, -8.5), (82, -8.5), $L_"отл"$, side: bottom)
  axis(..smooth((55, 34.5), (66, 26), (76, 11), (82, 0)))

  put((128, 0), {
    liquid((15, 8), (25, 18), (5, 18)) + line((5, 18), (25, 18), weight: thin)
    polygon((0, 0), (30, 0), (30, 22), (29, 22), (15, 8), (1, 22), (0, 22), weight: thick)
    label((15, 18), $nabla_"у. в"$, side: top) + label((15, 8), $nabla_"г. в"$, side: bottom)
  })
  callout((100, 0), (104, -9), 1)
  callout((19, 56), (25, 61), 2)
  callout((50, 18), (44, 13), 3)
  callout((60, 49), (66, 55), 4)
  callout((113.5, 24), (106, 32), 5)
  callout((155, 5), (153, -8), 6)
})
