// A glass tube with a thread of dye, fed from a tank and drained into a measuring vessel, or through a meter if
// the `way` needs none.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  tank((14, 18), (58, 58), level: 52, mark: 0.35)
  pipe((0, 64), (18, 64), (18, 48)) + valve((9, 64))
  tube((24, 51.6), (24, 10), bore: 3, fill: white) + arrow((24, 9), (24, 3))
  thermometer((38, 42), height: 24)

  tube((55, 30, 9), (59, 30, 5), (134, 30), (134, 21))
  tank((45, 72), (55, 81), level: 78, mark: none, fill: luma(120))
  pipe((50, 72), (50, 30), (59, 30)) + cock((50, 65), turn: -90deg, size: 2.4)
  line((59, 30), (116, 30), weight: thin)
  dimension((100, 27.5), (100, 32.5), $d$, share: 1.6, side: right)
  cock((122, 30), size: 4.5)

  let way = data.at("way", default: "by-volume")
  let has-vessel = way in ("by-weighing", "by-volume", "by-tank")
  if has-vessel {
    tank((126, 0), (142, 17), level: 10, mark: none) + liquid(..corners((132.8, 10), (135.2, 21)))
    if way == "by-weighing" { scales((134, -0.6)) } else { for y in range(3, 17, step: 3) { line((139, y), (142, y), weight: thin) } }
  } else { tube((134, 21), (134, 2), bore: 5) + meter((134, 11), turn: -90deg) + arrow((134, 1), (134, -5)) }

  callout((17, 24), (9, 30), 1)
  callout((7.5, 64), (3, 73), 2)
  callout((24, 13), (31, 7), 3)
  callout((53, 75), (62, 80), 4)
  callout((50, 63.6), (63, 67), 5)
  callout((50, 42), (64, 49), 6)
  callout((38, 62), (32, 72), 7)
  callout((80, 32.5), (85, 43), 8)
  callout((119, 31), (113, 43), 9)
  callout(if has-vessel { (128, 5) } else { (131, 10) }, (119, 10), 10)
})
