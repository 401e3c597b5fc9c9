// An air tank with a dial gauge and a U-tube.
#import "../parts.typ": *

#let draw(data) = canvas({
  pipe((20, 24), (40, 24)) + check-valve((30, 24))
  cylinder((20, 24), length: 22, bore: 9, piston: 0.55, rod: 7, turn: 180deg) + line((-9, 19), (-9, 29), weight: thick)
  tank((40, 8), (74, 44), closed: true) + label((57, 26), $p_"абс"$)
  gauge((57, 44), stem: 7)
  pipe((74, 36), (84, 36), (84, 58), (96, 58), (96, 54)) + line((94.5, 54), (97.5, 54))
  u-tube((103, 0), (54, 58), (18, 42), width: 14, bore: 3, fill: luma(170))
  label((110, 59), $p_"атм"$, side: top)
  line((94, 18), (128, 18), weight: thin) + line((108, 42), (128, 42), weight: thin)
  level((117, 18), name: $nabla_p$, side: top) + level((117, 42), name: $nabla_"а"$, side: top)
  dimension((126, 18), (126, 42), $h$, side: right)
  callout((14, 27), (18, 37), 1) + callout((44, 12), (34, 6), 2) + callout((59, 55), (66, 60), 3) + callout((95, 10), (88, 3), 4)
})
