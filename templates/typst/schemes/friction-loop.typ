// A closed loop of steel pipe with a water meter, and the piezometers that give its whole and its local loss. A rig
// that measures a `straight` stretch has only the two at its ends.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  tank((0, -4), (22, 24), level: 18, mark: 0.3)
  pipe((22, 2), (148, 2), (148, 28), (16, 28), (16, 21))
  centrifugal-pump((31, 2), turn: -90deg) + gate-valve((45, 2)) + meter((57, 2))
  valve((148, 15), turn: -90deg)
  arrow((78, 5.5), (90, 5.5)) + arrow((56, 31.5), (44, 31.5))

  let straight = data.at("straight", default: false)
  for (x, y, top) in ((68, 2, 68), (130, 2, 50)) + if not straight { ((100, 2, 59), (142, 28, 42)) } {
    line((x, y), (x, 32), weight: thin) + joint((x, y)) + piezometer((x, 32), 74, top)
  }
  line((69, 68), (86, 68), weight: thin) + line((if straight { 82 } else { 118 }, 50), (129, 50), weight: thin)
  if straight { dimension((84, 50), (84, 68), $h_"д"$) } else {
    line((82, 42), (141, 42), weight: thin) + dimension((84, 42), (84, 68), $h_w$) + dimension((120, 42), (120, 50), $h_"м"$)
  }
  dimension((68, 2), (130, 2), $L$, offset: -8)

  callout((4, 6), (-4, 12), 1)
  callout((30, -1), (34, -12), 2)
  callout((46.5, 1.5), (50, -12), 3)
  callout((58, -0.5), (60, -12), 4)
  callout((68, 71), (62, 79), 5)
  if straight { callout((130, 71), (135, 79), 6) } else { callout((142, 71), (147, 79), 6) }
  callout((112, 2), (116, 12), 7)
  if not straight { callout((100, 71), (94, 79), 8) + callout((130, 71), (124, 79), 9) }
})
