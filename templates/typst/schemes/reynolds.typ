// Reynolds's rig, and the dye in laminar (I), transitional (II) and turbulent (III) flow.
#import "../parts.typ": *
#import "_symbols.typ": *

#let pattern(at, name, dye) = put(at, {
  tube((0, 0), (44, 0), bore: 9)
  line((3, 7), (3, 0), (7, 0), weight: thick)
  dye
  label((22, -5), name, side: bottom)
})

#let thread(height, weight) = line(..range(75).map(i => (7 + i / 2, height(i / 2))), weight: weight)

#let draw(data) = canvas({
  tank((14, 18), (58, 58), level: 52, mark: 0.5)
  tube((20, 51.6), (20, 11), bore: 3, fill: white) + arrow((20, 10), (20, 4))
  pipe((0, 66), (27, 66), (27, 46)) + cock((12, 66)) + arrow((0, 69), (6, 69))
  for x in (31, 41) { dashed((x, 18), (x, 56), weight: thick) }

  tube((54, 28, 9), (56, 28, 6.4), (59, 28, 5), (136, 28), (136, 19))
  tank((44, 70), (54, 80), level: 77, mark: none, fill: luma(120))
  pipe((49, 70), (49, 28), (58, 28)) + cock((49, 64), turn: -90deg, size: 2.4)
  line((58, 28), (118, 28), weight: thin)
  cock((124, 28), size: 4.5)
  dimension((98, 25.5), (98, 30.5), $d$, share: 1.6, side: right)
  arrow((76, 22), (88, 22)) + label((82, 22), $upsilon$, side: bottom)

  let way = data.at("way", default: "by-weighing")
  if way in ("by-weighing", "by-volume", "by-tank") {
    tank((127, 0), (145, 15), level: 9, mark: none) + liquid(..corners((134.8, 9), (137.2, 19)))
  } else {
    tube((136, 19), (136, 2), bore: 5) + meter((136, 10), turn: -90deg) + arrow((136, 1), (136, -5))
  }
  if way == "by-weighing" { scales((136, -0.6)) }

  callout((13.5, 66), (19, 74), 1)
  callout((19.3, 44), (9, 50), 2)
  callout((16, 24), (9, 30), 3)
  callout((53, 74), (61, 79), 4)
  callout((49, 62.6), (63, 66), 5)
  callout(((31, 22), (41, 22)), (46, 8), 6)
  callout((78, 30.5), (83, 41), 7)
  callout((121, 29), (115, 41), 8)
  callout(if way in ("by-weighing", "by-volume", "by-tank") { (143, 6) } else { (139, 10) }, (150, 15), 9)

  pattern((2, -21), "I", thread(x => 0, medium))
  pattern((56, -21), "II", thread(x => x / 16 * calc.sin(x * 0.65), medium))
  pattern((110, -21), "III", for k in range(5) {
    thread(x => calc.min(x / 4, 3.8) * (0.6 * calc.sin(x * (0.5 + 0.13 * k) + 2 * k) + 0.4 * calc.sin(x * 1.7 + 5 * k)), thin)
  })
})
