// A pneumatic cylinder with a throttle on its exhaust, pushing against a second one.
#import "_stands.typ": *

#let exhaust(at) = put(at, polygon((-1.6, 0), (1.6, 0), (0, -2.8), fill: white))

/// A pressure regulator in a line that runs up.
#let regulator(at) = put(at, {
  rectangle((-4, -4), (4, 4), fill: white) + arrow((0, -4), (0, 4), size: 2) + spring((4, 0), (9, 0))
  dashed((0, 7), (-7, 7), (-7, 0), (-4, 0)) + joint((0, 7))
})

#let draw(data) = canvas({
  pipe((-4, 0), (118, 0), (118, 84)) + pipe((30, 0), (30, 50), (14, 50), (14, 84)) + joint((30, 0))
  disc((-6, 0), 2.4) + disc((-6, 0), 0.7, fill: black) + valve((10, 0)) + tag((10, -2), "В", side: bottom)
  for (x, name, dial) in ((30, "РД1", "М4"), (118, "РД2", "М3")) {
    regulator((x, 11)) + tag((x + 9, 11), name, side: right) + tagged-gauge((x, 25), dial, turn: 90deg, side: left)
  }
  pipe((46, 84), (46, 50), (35, 50), (35, 32)) + exhaust((35, 32))
  // At rest, the square beside the spring works.
  directional-valve((32.5, 40), positions: ("parallel", "cross"), working: 1)
  throttle((46, 62), turn: 90deg) + tag((41, 62), "ДР", side: left)
  line((46, 54), (55, 54), (55, 70), (46, 70)) + joint((46, 54)) + joint((46, 70)) + check-valve((55, 62), turn: 90deg)
  pipe((86, 84), (86, 76)) + exhaust((86, 76))
  pipe((118, 52), (94, 52), (94, 46)) + joint((118, 52)) + exhaust((94, 46))
  relief-valve((104, 52), turn: 180deg, flip: true) + tag((102, 60), "РКП", side: left)
  opposed-cylinders((10, 90)) + tag((36, 96), "1А") + tag((110, 96), "2А")
  tagged-gauge((14, 77), "М1", turn: 90deg, side: left) + tagged-gauge((46, 77), "М2", turn: -90deg, side: right)
  force((53, 97), (65, 97), $F_1$, side: top) + force((79, 97), (67, 97), $F_2$, side: top)
  callout((12, 1), (15, 7), 1) + callout((33, 8.5), (38, 2.5), 2) + callout((115, 8.5), (108, 2.5), 2) + callout((36.6, 38), (47, 29), 3)
  callout((55.5, 62), (63, 57), 4) + callout((16, 93), (11, 101), 5) + callout((119, 93), (125, 101), 6) + callout((102, 49.5), (100, 38), 7)
})
