// One flow through the meters that the rig has: a `counter`, a `throttle`, a `rotameter`, and then a `weir` or a vessel.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  let has(meter) = data.at(meter, default: meter != "rotameter")
  tank((0, 0), (152, 12), level: 8, mark: 0.3)
  tank((8, 50), (38, 80), level: 74, mark: 0.7)
  liquid(..corners((8.3, 56), (17, 74.3)), fill: white) + line((17, 50), (17, 74), weight: thick)
  pipe((13, 50), (13, 5)) + arrow((16, 36), (16, 28))
  pipe((28, 4), (28, 50)) + centrifugal-pump((28, 22)) + valve((28, 38), turn: 90deg)

  let throat = if has("throttle") { 1.8 } else { 4 }
  tube((38, 56), (72, 56, 4), (78, 56, throat), (80, 56, throat), (90, 56, 4), (110, 56), (110, 50))
  cock((46, 56), size: 4) + if has("counter") { meter((59, 56)) }
  if has("throttle") {
    piezometer((70, 58), 78, 71) + piezometer((79, 57), 78, 63)
    line((71, 71), (88, 71), weight: thin) + line((80, 63), (88, 63), weight: thin)
    dimension((86, 63), (86, 71), $Delta H_"п"$, side: right)
  }
  if has("rotameter") {
    polygon((99.5, 53), (102.5, 53), (104, 64), (98, 64), fill: white) + polygon((101, 57), (99.8, 59.5), (102.2, 59.5), fill: black)
  }
  tube((110, 50), (116, 42), bore: 3) + dashed((110, 50), (102, 41), weight: medium) + disc((110, 50), 2.4)

  tank((84, 17), (105, 39), level: 28, mark: none) + pipe((94, 17), (94, 6)) + cock((94, 14), turn: -90deg, size: 2.2)
  pipe((84, 19), (80, 19)) + piezometer((80, 19), 39, 28)
  if has("weir") {
    liquid((112, 20), (144, 20), (144, 27), (146, 24), (147, 8), (149, 8), (148, 26), (144, 32), (138, 33), (112, 33))
    line((112, 33), (138, 33), (144, 32), (148, 26), (149, 8), weight: thin)
    line((112, 38), (112, 20), (144, 20), (144, 27), weight: thick)
    line((130, 48), (130, 33)) + rectangle((128.7, 41), (131.3, 46), fill: white)
    line((134, 27), (144, 27), weight: thin) + dimension((136, 27), (136, 33), $H$)
  } else { arrow((117, 39), (117, 14)) }

  numbered(
    ((58, 4), (63, 18)), ((32, 24), (39, 30)), ((34, 64), (43, 76)), ((48, 55), (50, 44)),
    if has("counter") { ((61, 54), (63, 44)) }, if has("throttle") { ((83, 55), (86, 46)) },
    ((111, 50), (118, 61)), ((87, 24), (73, 30)),
    if has("weir") { ((130.5, 44), (136, 53)) }, if has("weir") { ((144, 23), (153, 36)) },
    if has("rotameter") { ((102.5, 63), (107, 73)) },
  )
})
