// A pump's line with each kind of resistance that the reference tabulates.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  tank((0, 0), (28, 20), level: 15)
  tank((122, 30), (148, 46), level: 41, mark: 0.7)
  pipe((18, 7), ..arc((25, 23), 7, 180deg, 90deg), (92, 30), (112, 52), (130, 52), (130, 48))
  check-valve((18, 9), turn: 90deg)
  dashed((15, 6), (15, 2), (21, 2), (21, 6), (15, 6), weight: medium)
  centrifugal-pump((42, 30), turn: -90deg) + check-valve((60, 30)) + gate-valve((76, 30))
  line((92, 30), (105, 30), weight: thin) + angle-mark((92, 30), 0deg, 47.7deg, $alpha$)
  arrow((25, 23), polar((25, 23), 7, 135deg), size: 2) + label((25, 23), $R$, side: right)
  arrow((96, 39), (103, 46.7)) + label((99, 43), $Q$, side: top + left)
  label((119, 52), $l, d$, side: top)
  callout((20, 4), (34, 8), 1) + callout((19, 26.5), (12, 34), 2) + callout((60, 28.6), (63, 19), 3)
  callout((78, 29), (81, 19), 4) + callout((92, 30), (96, 19), 5) + callout((130, 48), (137, 55), 6)
})
