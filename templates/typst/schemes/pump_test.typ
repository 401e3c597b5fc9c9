// A centrifugal pump over its tank, with the gauges and heights of its test.
#import "_stands.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  tank((0, 0), (130, 22), level: 16, mark: 0.5)
  pipe((14, 5), (14, 48), (58, 48), (58, 84), (118, 84), (118, 62))
  arrow((118, 60), (118, 24))
  check-valve((14, 10), turn: 90deg) + dashed((11, 6), (11, 2.5), (17, 2.5), (17, 6), weight: medium)
  centrifugal-pump((58, 48)) + shaft((63, 48), (68, 48)) + electric-motor((73, 48))
  line((73, 43), (73, 37)) + meter((73, 34), name: "W")
  gauge((36, 48), stem: 10) + cock((36, 53), turn: 90deg, size: 2.2, ways: 3)
  line((58, 62), (47, 62)) + joint((58, 62)) + gauge((47, 62), stem: 10) + cock((47, 67), turn: 90deg, size: 2.2, ways: 3)
  label((36, 64), $p_"в"$, side: top) + label((47, 78), $p_"м"$, side: top)
  cock((76, 84)) + meter((98, 84))
  line((36, 58), (22, 58), weight: thin) + line((47, 72), (22, 72), weight: thin) + dimension((24, 58), (24, 72), $Delta h$)
  axis((80, 48), (142, 48)) + line((119, 62), (154, 62), weight: thin) + line((130, 16), (154, 16), weight: thin)
  dimension((140, 16), (140, 48), $H_"в"$) + dimension((140, 48), (140, 62), $H_"н"$) + dimension((152, 16), (152, 62), $H_"г"$)
  callout((96, 8), (102, 28), 1) + callout((15, 10), (26, 27), 2) + callout((14, 36), (7, 42), 3)
  callout((56, 45), (48, 34), 4) + callout((78, 83), (83, 74), 5) + callout((36, 52), (42, 39), 6)
  callout((45, 77), (38, 84), 7) + callout((33.6, 62), (31, 65.5), 8) + callout((58, 74), (65, 70), 9)
  callout((100, 82), (105, 74), 10) + callout((76, 51), (83, 58), 11)
})
