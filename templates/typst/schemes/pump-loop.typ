// A pump that works in a loop through a tank, with its gauges, a water meter and the motor's instruments.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  tank((0, 0), (36, 34), level: 26)
  pipe((36, 8), (84, 8), (84, 52), (26, 52), (26, 30))
  gauge((62, 8)) + label((62, 19.5), $P_"в"$, side: top) + gauge((84, 38), turn: 90deg) + label((72.5, 38), $P_"м"$, side: left)
  valve((68, 52)) + meter((48, 52))
  arrow((42, 11), (52, 11)) + arrow((40, 55), (30, 55))
  shaft((89, 20), (101, 20)) + centrifugal-pump((84, 20)) + electric-motor((106, 20))

  line((106, 25), (106, 34), (144, 34), weight: thin) + line((106, 15), (106, 6), (144, 6), weight: thin)
  line((134, 34), (134, 6), weight: thin) + joint((134, 34)) + joint((134, 6))
  meter((120, 34), name: "A") + meter((134, 20), name: "V")
  disc((144, 34), 0.9) + disc((144, 6), 0.9) + label((144, 20), $tilde$)

  callout((50, 8), (55, -2), 1)
  callout((5, 10), (-5, 16), 2)
  callout((84, 47), (92, 54), 3)
  callout((70, 52.5), (75, 62), 4)
  callout((48, 55), (53, 62), 5)
  callout((86, 17), (92, 0), 6)
})
