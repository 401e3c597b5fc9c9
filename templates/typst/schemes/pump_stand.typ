// Two pumps that valves put in series or in parallel.
#import "_stands.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  tank((0, -6), (20, 68), level: 60, mark: 0.3)
  pipe((20, 48), (132, 48), (132, 78), (14, 78), (14, 54))
  pipe((20, 2), (132, 2), (132, 48)) + joint((132, 48))
  pipe((106, 2), (106, 20), (44, 20), (44, 48)) + joint((106, 2)) + joint((44, 48))
  for (y, n, tap) in ((48, "1", "В1"), (2, "2", "В2")) {
    cock((32, y)) + tag((32, y - 2), tap, side: bottom)
    tagged-gauge((58, y), $p_#("в" + n)$, side: right, stem: 4)
    centrifugal-pump((84, y), turn: -90deg) + drive((84, y)) + tag((84, y + 5), "Н" + n)
  }
  cock((44, 34), turn: 90deg) + tag((46, 34), "В3", side: right)
  cock((118, 48)) + tag((118, 46), "В4", side: bottom)
  cock((118, 2)) + tag((118, 0), "В6", side: bottom)
  tagged-gauge((132, 64), $p_"н"$, turn: -90deg, side: right)
  meter((92, 78)) + gate-valve((58, 78)) + tag((58, 76), "В5", side: bottom) + arrow((118, 81), (108, 81)) + label((113, 81), $Q$, side: top)
  callout((5, 24), (-5, 32), 1) + callout((87, 45), (97, 37), 2) + callout((87, -1), (97, -9), 2)
  callout((56, 57), (51, 62), 3) + callout((55.5, 10), (50, 12), 3) + callout((141, 66), (145, 74), 4)
  callout((90, 80), (84, 85), 5) + callout((56, 79), (49, 85), 6)
})
