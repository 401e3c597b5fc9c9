// A sudden expansion with the lines of total and of potential head, between straight stretches if the rig has
// `stretches`. Several `fittings` are drawn below it in a row, each between its two piezometers.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  let step = 68
  let total(x, after: false) = if after { 50 - (x - step) / 30 } else { 72 - x / 7 }
  let potential(x) = if x < step { total(x) - 19 } else { total(x, after: true) - 3.5 }
  tube((0, 0, 6), (step, 0, 6), (step, 0, 14), (152, 0, 14))
  axis((-2, 0), (154, 0))
  for side in (-1, 1) { line(..arc((step + 4, side * 5), 1.3, 0deg, 300deg), weight: thin) }
  arrow((-1, 7), (7, 7), weight: medium) + label((3, 7), $Q$, side: top)
  let stretches = data.at("stretches", default: true)
  for x in (54, 94) + if stretches { (12, 40, 112, 144) } {
    piezometer((x, if x < step { 3 } else { 7 }), potential(x) + 2.5, potential(x))
    line((x, 0), (x, -16), weight: thin)
  }
  line((step, -7), (step, -16), weight: thin)
  for (from, to, name) in ((54, step, $L_1$), (step, 94, $L_2$)) + if stretches { ((12, 40, $l_1$), (112, 144, $l_2$)) } {
    dimension((from, -14.5), (to, -14.5), name)
  }
  line((4, total(4)), (step, total(step)), (step, 50), (150, total(150, after: true)), weight: thick)
  dashed((4, potential(4)), (step, total(step) - 19), (84, potential(84)), (150, potential(150)), weight: medium)
  label((26, total(26)), $H$, side: top) + label((26, potential(26)), $H_"п"$, side: top)
  dimension((step, 50), (step, total(step)), $h_"м"$, offset: -5, side: right)
  line((54, total(54)), (96, total(54)), weight: thin)
  dimension((94, total(94, after: true)), (94, total(54)), $h$, side: right)
  dimension((54, potential(54) + 0.1), (54, total(54)), $H_upsilon$, offset: 4)

  let kinds = data.at("fittings", default: ())
  if kinds.len() > 1 {
    let pitch = 148 / kinds.len()
    tube((0, -42), (152, -42))
    for (i, kind) in kinds.enumerate() {
      put((2 + pitch * (i + 0.5), -42), scale: calc.min(1, pitch / 22), {
        piezometer((-7, 2), 19, 15) + piezometer((7, 2), 19, 10) + fitting((0, 0), kind)
        if pitch > 6 { label((0, -3.5), i + 1, side: bottom) }
      })
    }
  }
})
