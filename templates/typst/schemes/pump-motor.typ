// A pump's motor on a supply of one or three `phases`, with the instruments that measure its load.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  let single = data.at("phases", default: 3) == 1
  let wires = if single { (("L", 9), ("N", -9)) } else { (("L1", 14), ("L2", 0), ("L3", -14)) }
  let (first, second) = (wires.at(0).at(1), wires.at(1).at(1))
  for (name, y) in wires {
    line((0, y), (14, y)) + line((14, y), (21, y + 3)) + line((21, y), (70, y), (84, 0))
    disc((0, y), 0.9) + label((-1, y), name, side: left)
  }
  dashed((17.5, first + 1.5), (17.5, wires.last().at(1) + 1.5))
  line((36, first), (36, second)) + joint((36, first)) + joint((36, second))
  meter((36, (first + second) / 2), name: "V") + meter((52, first), name: "A")
  label((40, (first + second) / 2), $U$, side: right) + label((52, first + 3.5), $I$, side: top)
  if single {
    line((64, first), (64, 20), (73, 20)) + line((75, 20), (84, 20), (84, 0)) + joint((64, first))
    for x in (73, 75) { line((x, 16.5), (x, 23.5), weight: thick) }
    label((74, 23.5), $C$, side: top) + callout((75, 22), (88, 27), 4)
  }
  pipe((116, -16), (116, 16)) + shaft((90, 0), (111, 0)) + centrifugal-pump((116, 0))
  disc((84, 0), 8) + label((84, 2.6), "M") + label((84, -2.8), if single { "1~" } else { "3~" })
  label((62, wires.last().at(1)), $P_1$, side: top) + label((101, 1), $P_2$, side: top) + label((101, -1), $n, C_n$, side: bottom)
  callout((19, first + 2.2), (24, first + 9), 1) + callout((87, -6), (93, -15), 2) + callout((120, -2), (125, -9), 3)
})
