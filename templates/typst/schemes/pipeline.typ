// Pipes in series, from a tank or a section to the air, a tank or a section. Lengths and bores keep their order of size.
#import "../parts.typ": *
#import "_problem.typ": *

#let span = 112

#let draw(data) = canvas({
  let pipes = data.at("pipes", default: ((length: 3, diameter: 3), (length: 2, diameter: 2)))
  let ends = data.at("ends", default: "submerged")
  let (count, whole) = (pipes.len(), pipes.map(pipe => pipe.length).sum())
  let widest = calc.max(..pipes.map(pipe => pipe.diameter))
  let least = calc.min(25, span / count)
  let xs = (0,)
  for pipe in pipes { xs.push(xs.last() + least + (span - least * count) * pipe.length / whole) }
  let bores = pipes.map(pipe => calc.max(1.6, (if count == 1 { 5 } else { 9 }) * pipe.diameter / widest))
  let (high, low) = (38, if ends == "submerged" { 15 } else { 0 })

  if ends != "sections" { tank((-20, -9), (0, high + 5), level: high, mark: 0.4) }
  if ends == "submerged" { tank((span, -9), (span + 20, low + 5), level: low, mark: 0.3) }
  tube(..range(count).map(i => ((xs.at(i), 0, bores.at(i)), (xs.at(i + 1), 0, bores.at(i)))).sum())
  axis((-4, 0), (span + 4, 0))
  if ends == "free" { arrow((span + 1, 0), (span + 9, 0), weight: medium) }
  if ends == "sections" {
    for (x, bore, key, symbol) in ((0, bores.first(), "start", $p_"н"$), (span, bores.last(), "end", $p_"к"$)) {
      let inner = if x == 0 { 3 } else { span - 3 }
      gauge((inner, bore / 2), stem: 12 - bore / 2) + axis((x, -7), (x, 8))
      let pressures = has(data, "start_pressure") or has(data, "end_pressure")
      label((inner, 18.5), if pressures { named(data, key + "_pressure", symbol) } else { symbol }, side: top)
      if has(data, "start_elevation") or has(data, "end_elevation") {
        label((inner, 24), named(data, key + "_elevation", if x == 0 { $z_"н"$ } else { $z_"к"$ }), side: top)
      }
    }
    if data.at("head_given", default: false) { label((span / 2, 24), data.head-label, side: top) }
    if has(data, "height") { label((span / 2, 24), data.height-label, side: top) }
  } else {
    let x = span + 13
    dashed((0, high), (x + 2, high))
    if ends == "free" { line((span + 9, 0), (x + 2, 0), weight: thin) }
    let head = if "has_height" not in data { named(data, "head", $H$) } else if data.has_height {
      named(data, "height", $H$)
    } else { $z_"н" - z_"к"$ }
    dimension((x, low), (x, high), head, side: left)
    // A tank with a pressure of its own is closed.
    let lacking = data.at("lacking_id", default: false)
    let shown(key, symbol) = if has(data, key) or lacking == key { (named(data, key, symbol),) } else { () }
    for (key, left-edge, rim, symbols) in (("start", -20, high + 5, ($p_"н"$, $z_"н"$)), ("end", span, low + 5, ($p_"к"$, $z_"к"$))) {
      let (pressure, elevation) = (shown(key + "_pressure", symbols.first()), shown(key + "_elevation", symbols.last()))
      if pressure != () and (key == "start" or ends == "submerged") {
        line((left-edge, rim), (left-edge + 20, rim), weight: thick) + gauge((left-edge + 5, rim), stem: 2)
      }
      for (place, value) in (pressure + elevation).enumerate() {
        if key == "start" { label((-11, rim + 5 + 5.5 * place), value, side: right) } else {
          label((span + 14, -15 - 5.5 * place), value, side: bottom)
        }
      }
    }
  }
  let height = if ends == "sections" { 13 } else { 16 }
  arrow((span / 2 - 8, height), (span / 2 + 8, height), weight: medium)
  label((span / 2, height), named(data, "flow", $Q$), side: top)

  for (i, pipe) in pipes.enumerate() {
    let (from, to) = (xs.at(i), xs.at(i + 1))
    let (length, diameter) = sizes(pipe, if count > 1 { i + 1 })
    if count <= 4 {
      for x in (from, to) { line((x, -bores.at(i) / 2), (x, -15), weight: thin) }
      dimension((from, -14), (to, -14), length, side: bottom)
      label(((from + to) / 2, -19.5), diameter, side: bottom)
    } else if calc.rem(i, calc.ceil(count / 16)) == 0 {
      label(((from + to) / 2, -5), i + 1, side: bottom)
    }
  }
  // The chart of heads names the same nodes.
  for (i, x) in xs.enumerate().filter(_ => count <= 12) {
    let inwards = if i == 0 { 2.5 } else if i == count { -2.5 } else if count <= 4 { 2.5 } else { 0 }
    label((x + inwards, if count <= 4 { -8.5 } else { -12 }), numbering("A", i + 1))
  }
  let (marks, last) = (data.at("fittings", default: ()).enumerate().sorted(key: mark => mark.last()), -10)
  for (i, share) in marks {
    let x = calc.clamp(share * span, 3, span - 3)
    disc((x, 0), 1.7)
    if x - last >= 5 {
      let own = data.at("fitting_symbols", default: ()).at(i, default: false)
      label((x, 3), if own != false { own } else if marks.len() == 1 { $Sigma zeta$ } else { $zeta_#(i + 1)$ }, side: top)
      last = x
    }
  }
})
