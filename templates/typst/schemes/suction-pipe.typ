// A pump's suction pipe, with the pump above the level or, if `flooded`, below it.
#import "../parts.typ": *
#import "_problem.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  let flooded = data.at("flooded", default: false)
  let (surface, y) = if flooded { (40, 10) } else { (20, 48) }
  tank((0, 0), (38, surface + 6), level: surface, mark: 0.18)
  if flooded { tube((38, y), (96, y)) } else {
    tube((24, 9), ..arc((32, y - 8), 8, 180deg, 90deg), (96, y))
    rectangle((20.5, 3), (27.5, 10), fill: white) + hatch(..corners((20.5, 3), (27.5, 10)))
  }
  centrifugal-pump((100, y), turn: -90deg) + pipe((105, y), (118, y))
  label((118, y), named(data, "flow", $Q$), side: right)
  gauge((88, y + 2))
  line((38, surface), (82, surface), weight: thin) + axis((70, y), (95, y))
  dimension((78, calc.min(y, surface)), (78, calc.max(y, surface)), named(data, "height", $h_"н"$), side: if flooded { left } else { right })
  let sizes = (named(data, "length", $l$), named(data, "diameter", $d$)).join[; ]
  if flooded { label((66, y - 2), sizes, side: bottom) } else { label((54, y + 2), sizes, side: top) }
  label((14, surface), $p_"а"$, side: top)

  callout((5, 5), (-5, 11), 1)
  callout((48, y), (53, y + if flooded { 7 } else { -11 }), 2)
  callout((90, y + 12), (96, y + 18), 3)
  callout((103, y - 3), (109, y - 12), 4)
})
