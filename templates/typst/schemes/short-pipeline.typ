// A tank and a short pipeline: the book's four fittings, or those of the list `fittings` in a row.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  let listed = data.at("fittings", default: none)
  let outlet = if listed == none { (88, -18) } else { (112, 30) }
  tank((0, 22), (34, 56), level: 46, closed: true, mark: none)
  level((9, 46), name: $nabla_"ув"$)
  gauge((22, 56)) + label((26, 64), $p_"мв"$, side: right)
  section((-4, 46), (40, 46), 1)

  if listed == none {
    tube((34, 30), ..arc((62, 20), 10, 90deg, 0deg), (72, -2), outlet, bore: 4)
    gate-valve((72, 9), turn: -90deg, size: 4.5)
    arrow((62, 20), polar((62, 20), 8, 45deg)) + label((62, 20), $R$, side: left)
    dashed((72, -2), (72, -16)) + angle-mark((72, -2), -90deg, -45deg, $alpha$, radius: 9)
    callout((4, 28), (-5, 34), 1) + callout((19.5, 63), (11, 62), 2) + callout((50, 31), (55, 38), 3)
    callout((34, 29), (40, 20), 4) + callout((69.5, 28), (76, 37), 5) + callout((74, 12), (84, 19), 6)
    callout((73, -2), (84, 2), 7)
  } else {
    tube((34, 30), outlet, bore: 4)
    for (i, kind) in listed.enumerate() {
      let at = (if kind.ends-with("entry") { 37 } else { 37 + 70 * (i + 0.3) / listed.len() }, 30)
      if not kind.ends-with("entry") { fitting(at, kind, bore: calc.min(4, 36 / listed.len())) }
      if calc.rem(i, calc.ceil(listed.len() / 10)) == 0 { label(shift(at, 1, 4), $zeta_#(i + 1)$, side: top) }
    }
    line((34, 22), (34, 17), weight: thin) + dimension((34, 17), (112, 17), $l$, offset: -4)
  }
  let (x, y) = outlet
  let way = if listed == none { -45deg } else { 0deg }
  section(polar(outlet, 7, way - 90deg), polar(outlet, 7, way + 90deg), 2)
  section((if listed == none { 50 } else { -4 }, y), (x + 32, y), 0)
  arrow(polar(outlet, 1, way), polar(outlet, 9, way), weight: thick, size: 3.4) + label(polar(outlet, 9, way), $Q$, side: bottom)
  level((x + 18, y), name: $nabla_"тр"$, side: top)
  line((46, 46), (x + 29, 46), weight: thin) + dimension((x + 27, y), (x + 27, 46), $z_1$)
})
