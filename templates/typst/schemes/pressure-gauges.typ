// An air tank with its `dials` and its U-`tubes`, whose levels show a pressure or a `vacuum`.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  let (dials, tubes) = ("dials", "tubes").map(key => calc.min(data.at(key, default: 1), 8))
  let vacuum = data.at("vacuum", default: false)
  let side = 40 + calc.max(34, 10 * dials + 4)
  pipe((20, 24), (40, 24)) + check-valve((30, 24), turn: if vacuum { 180deg } else { 0deg })
  cylinder((20, 24), length: 22, bore: 9, piston: 0.55, rod: 7, turn: 180deg) + line((-9, 19), (-9, 29), weight: thick)
  tank((40, 8), (side, 44), closed: true) + label(((40 + side) / 2, 26), $p_"абс"$)
  let taps = range(dials).map(i => (40 + side) / 2 + 10 * (i - (dials - 1) / 2))
  for x in taps { gauge((x, 44), stem: 7) }

  let limbs = range(tubes).map(i => side + 22 + 26 * i)
  let (inner, outer) = if vacuum { (42, 18) } else { (18, 42) }
  if tubes > 0 { pipe((side, 36), (side + 10, 36), (side + 10, 66), (limbs.last(), 66)) }
  for x in limbs {
    pipe((x, 66), (x, 54)) + line((x - 1.5, 54), (x + 1.5, 54)) + if x != limbs.last() { joint((x, 66)) }
    u-tube((x + 7, 0), (54, 56), (inner, outer), width: 14, bore: 3, fill: luma(170))
    label((x + 14, 56.5), $p_"атм"$, side: top)
  }
  for x in limbs.slice(calc.max(tubes - 1, 0)) {
    line((x - 2, inner), (x + 32, inner), weight: thin) + line((x + 12, outer), (x + 32, outer), weight: thin)
    level((x + 21, inner), name: $nabla_p$, side: top) + level((x + 21, outer), name: $nabla_"а"$, side: top)
    dimension((x + 30, 18), (x + 30, 42), $h$, side: right)
  }
  numbered(
    ((14, 27), (18, 37)), ((44, 12), (34, 6)),
    if dials > 0 { ((taps.first() - 2, 56), (taps.first() - 9, 61)) }, if tubes > 0 { ((limbs.first() - 1, 10), (limbs.first() - 8, 3)) },
  )
})
