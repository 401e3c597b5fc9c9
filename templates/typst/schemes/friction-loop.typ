// A closed loop of steel pipe with a water meter, and the piezometers that give its whole and its local loss.
#import "../parts.typ": *

#let draw(data) = canvas({
  tank((0, -4), (22, 24), level: 18, mark: 0.3)
  pipe((22, 2), (148, 2), (148, 28), (16, 28), (16, 21))
  pump((32, 2), turn: -90deg) + valve((45, 2)) + meter((57, 2))
  valve((148, 15), turn: -90deg)
  arrow((78, 5.5), (90, 5.5)) + arrow((56, 31.5), (44, 31.5))

  for (x, y, top) in ((68, 2, 68), (100, 2, 59), (130, 2, 50), (142, 28, 42)) {
    line((x, y), (x, 32), weight: thin) + joint((x, y)) + piezometer((x, 32), 74, top)
  }
  for (x, y, end) in ((69, 68, 86), (82, 42, 141), (118, 50, 129)) { line((x, y), (end, y), weight: thin) }
  dimension((84, 42), (84, 68), $h_w$) + dimension((120, 42), (120, 50), $h_"м"$)
  dimension((68, 2), (130, 2), $L$, offset: -8)

  callout((4, 6), (-4, 12), 1)
  callout((30, -1), (34, -12), 2)
  callout((46.5, 1.5), (50, -12), 3)
  callout((58, -0.5), (60, -12), 4)
  callout((68, 71), (62, 79), 5)
  callout((142, 71), (147, 79), 6)
  callout((112, 2), (116, 12), 7)
  callout((100, 71), (94, 79), 8)
  callout((130, 71), (124, 79), 9)
})
