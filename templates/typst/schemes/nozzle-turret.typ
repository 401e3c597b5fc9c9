// A tank with a turret of nozzles, the grid behind the jet, and the measuring tank.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  tank((22, 30), (56, 84), level: 78, mark: 0.75)
  pipe((-8, 6), (2, 6), (2, 90), (28, 90), (28, 74)) + centrifugal-pump((2, 18)) + valve((2, 50), turn: 90deg)
  tube((36, 77.6), (36, 22), bore: 3, fill: white) + arrow((36, 21), (36, 15))
  pipe((22, 36), (15, 36), (15, 40)) + piezometer((15, 40), 84, 78)

  for x in range(64, 125, step: 6) { line((x, 20), (x, 50), weight: 0.2pt) }
  for y in range(20, 51, step: 6) { line((64, y), (124, y), weight: 0.2pt) }
  tank((100, -6), (134, 14), level: 6, mark: none)
  solid(..corners((56, 40), (58.5, 60)))
  tube((56, 50), (64, 50), bore: 3)
  let fall(x) = 50 - 24 * calc.pow((x - 64) / 42, 2)
  tube(..range(64, 122).map(x => (x, fall(x))), bore: 1.8, weight: thin)
  joint((106, 26)) + line((106, 26), (106, 50), weight: thin) + line((106, 26), (130, 26), weight: thin)
  dimension((64, 50), (106, 50), $X$, offset: 7)
  line((124, 50), (130, 50), weight: thin) + dimension((129, 26), (129, 50), $Z$, side: right)
  axis((44, 50), (56, 50)) + dimension((46, 50), (46, 78), $H$, side: right)

  pipe((134, -3), (141, -3), (141, 0)) + piezometer((141, 0), 16, 6)
  pipe((100, -3), (84, -3)) + cock((92, -3))

  callout((5, 16), (12, 10), 1)
  callout((2, 72), (-4, 78), 2)
  callout((15, 62), (12, 68), 3)
  callout((2, 48), (-5, 40), 4)
  callout((36, 25), (43, 18), 5)
  callout((53, 70), (63, 78), 6)
  callout((57.3, 58), (65, 67), 7)
  callout((73, 29), (68, 10), 8)
  callout((106, 0), (96, 8), 9)
  callout((141, 11), (146, 20), 10)
  callout((90, -3), (82, -10), 11)
})
