// A constant-head tank with a disc of nozzles over a measuring tank, and its `devices` in section.
#import "../parts.typ": *
#import "_symbols.typ": *

/// A device by the upper half of its wall, with the upper edge of its jet.
#let device(at, name, profile, jet) = put(at, {
  let mirrored(points) = points.map(((x, y)) => (x, -y))
  liquid(..corners((-6, -8), (0, 8))) + liquid(..profile, ..jet, ..mirrored(profile + jet).rev())
  for side in (points => points, mirrored) {
    line(..side(((0, 8), ..profile)), weight: thick) + line(..side((profile.last(), ..jet)), weight: thin)
  }
  label((6, -9), name, side: bottom)
})

#let sections = (
  orifice: (((0, 3),), ((1, 2.4), (3, 2.2), (18, 2.2))),
  external: (((0, 3), (14, 3)), ((19, 3),)),
  internal: (((0, 3), (-4, 3), (10, 3)), ((19, 3),)),
  converging: (((0, 4), (14, 2.3)), ((19, 2.2),)),
  diverging: (((0, 2.4), (14, 3.8)), ((19, 4),)),
  conoidal: (smooth((0, 6), (1.5, 4), (5, 2.8), (12, 2.5)), ((19, 2.5),)),
)

#let draw(data) = canvas({
  tank((10, 24), (72, 76))
  liquid(..corners((22, 24.3), (71.7, 68))) + liquid(..corners((10.3, 24.3), (22, 30)))
  line((22, 68), (72, 68), weight: thin) + level((58, 68))
  line((22, 24), (22, 67.5), weight: thick) + arrow(..smooth((24, 68.5), (20, 67.5), (17, 60)))
  dashed((42, 24), (42, 72), weight: thick)
  tube((16, 24), (16, 12), bore: 3) + arrow((16, 11), (16, 5))
  pipe((0, 84), (32, 84), (32, 50)) + cock((16, 84)) + arrow((0, 87), (7, 87))
  tube((72, 48), (77, 48), (77, 52), bore: 2) + piezometer((77, 52), 75, 68)

  let fall(x) = 34 - calc.pow(x - 78, 2) / 60
  tank((94, 0), (136, 22), level: 12, mark: 0.8)
  tube(..range(78, 115, step: 2).map(x => (x, fall(x))), bore: 2, weight: thin)
  rectangle((72.4, 27), (73.8, 44), fill: white) + tube((72, 34), (78, 34), bore: 2.4, weight: thick)
  tube((136, 3), (141, 3), (141, 7), bore: 2) + piezometer((141, 7), 22, 12)
  pipe((104, 0), (104, -5), (122, -5)) + cock((113, -5))
  line((78, 68), (90, 68), weight: thin) + line((79, 34), (90, 34), weight: thin)
  dimension((88, 34), (88, 68), $Delta z_1$, side: right)
  dimension((142, 5), (142, 12), $h$, offset: -6, side: right)

  callout((52, 28), (56, 16), 1)
  callout((77, 73), (83, 81), 2)
  callout((73, 28), (77, 17), 3)
  callout((130, 6), (128, 29), 4)
  callout((141, 19), (146, 28), 5)
  callout((115, -5), (126, -10), 6)
  callout((42, 58), (47, 81), 7)
  callout((22, 44), (6, 50), 8)
  callout((18, 84), (24, 92), 9)

  let devices = data.at("devices", default: sections.keys().filter(kind => kind != "internal"))
  for (i, kind) in devices.enumerate() {
    device((68 + calc.min(30, 162 / devices.len()) * (i - (devices.len() - 1) / 2), -24), numbering("I", i + 1), ..sections.at(kind))
  }
})
