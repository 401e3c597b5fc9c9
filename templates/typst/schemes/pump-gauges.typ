// Where a pump's head and powers are measured: a surface pump, or a `submersible` one.
#import "../parts.typ": *
#import "_symbols.typ": *

#let surface = {
  pipe((0, 20), (112, 20))
  centrifugal-pump((52, 20), turn: -90deg) + gate-valve((98, 20))
  shaft((52, 15), (52, 3)) + electric-motor((52, -2))
  line((47, -2), (14, -2)) + meter((28, -2), name: "W")
  gauge((28, 20), stem: 7) + gauge((76, 20), stem: 7)
  label((32, 30), $p_"вс"$, side: right) + label((80, 30), $p_"н"$, side: right)
  label((16, 19), $d_"вс"$, side: bottom) + label((82, 19), $d_"н"$, side: bottom)
  arrow((2, 23), (12, 23)) + label((7, 23), $Q$, side: top)
  label((39, -2), $P_1$, side: top) + label((53, 9), $P_2$, side: right) + label((64, 20), $P_3$, side: top)
  callout((50, 23), (45, 36), 1) + callout((56, -4), (66, -6), 2) + callout((26, -4), (19, -11), 3)
  callout((74, 32), (68, 40), 4) + callout((100, 19), (105, 9), 5) + callout((26, 32), (19, 40), 6)
}

#let submersible = {
  tank((38, -14), (66, 44), level: 26, mark: 0.82)
  wall((20, 44), (38, 44)) + wall((66, 44), (112, 44))
  pipe((52, 12), (52, 52), (112, 52))
  centrifugal-pump((52, 12)) + gate-valve((98, 52))
  shaft((52, 7), (52, -1)) + electric-motor((52, -6))
  line((47, -6), (42, -6), (42, 52), (14, 52)) + meter((26, 52), name: "W")
  gauge((76, 52), stem: 7) + label((72, 63), $p_"н"$, side: left)
  line((66, 26), (122, 26), weight: thin) + line((79.2, 62.2), (122, 62.2), weight: thin)
  dimension((120, 26), (120, 62.2), $Delta z$, side: right)
  label((84, 52), $d_"н"$, side: bottom)
  arrow((102, 55), (112, 55)) + label((107, 55), $Q$, side: top)
  label((36, 52), $P_1$, side: top) + label((53, 3), $P_2$, side: right) + label((53, 36), $P_3$, side: right)
  callout((56, 12), (72, 15), 1) + callout((56, -6), (72, -3), 2) + callout((24, 54), (18, 62), 3)
  callout((78, 64), (83, 70), 4) + callout((100, 51), (104, 34), 5)
}

#let draw(data) = canvas(if data.at("submersible", default: false) { submersible } else { surface })
