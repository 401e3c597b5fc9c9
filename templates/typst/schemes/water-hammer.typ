// A wave of compression that runs from a closed valve back to the tank.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  tank((0, 0), (26, 42), level: 35, mark: 0.5)
  tube((26, 12), (142, 12), bore: 8)
  liquid(..corners((92, 8), (126, 16)), fill: luma(165)) + tube((92, 12), (132, 12), bore: 8, fill: none)
  line((92, 8), (92, 16), weight: thick) + gate-valve((132, 12), size: 6)
  arrow((36, 12), (50, 12), weight: medium) + label((50, 12), $upsilon$, side: right)
  arrow((92, 20), (80, 20), weight: medium) + label((86, 20), $c$, side: top)
  line((26, 35), (92, 34), (92, 45), (126, 45), weight: medium) + dashed((92, 34), (126, 34)) + dashed((92, 16), (92, 34))
  dimension((118, 34), (118, 45), $Delta p$)
  dimension((68, 8), (68, 16), $d$, side: right)
  dimension((26, 8), (132, 8), $l$, offset: -11)
  callout((4, 20), (-5, 28), 1) + callout((44, 16), (49, 21), 2) + callout((92, 14), (100, 21), 3) + callout((135, 13), (141, 24), 4)
})
