// A closed cylinder of water under compressed air, with manometers at three levels.
#import "../parts.typ": *

#let draw(data) = canvas({
  tank((0, 0), (30, 78), level: 64, closed: true, mark: 0.5)
  pipe((-30, 6), (0, 6)) + valve((-18, 6)) + arrow((-34, 9), (-26, 9))
  pipe((0, 16), (-7, 16), (-7, 20)) + pipe((0, 74), (-7, 74), (-7, 70))
  piezometer((-7, 20), 70, 64)
  pipe((-30, 88), (8, 88), (8, 78)) + arrow((-34, 91), (-26, 91))
  pipe((22, 78), (22, 88), (44, 88)) + valve((34, 88)) + arrow((45, 88), (52, 88))

  for (number, y) in ((1, 64), (2, 37), (3, 10)) {
    gauge((30, y), stem: 8, turn: -90deg)
    label((41, y + 3.2), $M_#number$, side: top)
  }
  dimension((45, 64), (45, 37), $h_1$, offset: 11)
  dimension((45, 64), (45, 10), $h_2$, offset: 22)

  callout((8, 26), (-16, 32), 1)
  callout((-19.5, 5.5), (-25, -3), 2)
  callout((-7, 52), (-16, 58), 3)
  callout((-12, 88), (-18, 78), 4)
  callout((36, 87.5), (42, 78), 5)
})
