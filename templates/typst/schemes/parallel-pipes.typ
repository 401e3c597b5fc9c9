// A bundle of pipes between two nodes, with a piezometer at each. A long bundle shows its first pipes and its last.
#import "../parts.typ": *
#import "_problem.typ": *

#let draw(data) = canvas({
  let pipes = data.at("pipes", default: ((diameter: 1),) * 3).enumerate()
  if pipes.len() > 9 { pipes = pipes.slice(0, 7) + (none, pipes.last()) }
  let widest = calc.max(..pipes.filter(entry => entry != none).map(entry => entry.last().diameter))
  let (span, half) = (96, 5.5 * (pipes.len() - 1))
  for (place, entry) in pipes.enumerate() {
    let y = half - 11 * place
    if entry == none {
      label((span / 2, y + 2), $dots.v$)
      continue
    }
    let (i, branch) = entry
    line((0, 0), (12, y), (span - 12, y), (span, 0), weight: (0.3 + 0.7 * branch.diameter / widest) * 1mm)
    arrowhead((span - 15, y), 0deg, size: 3.6)
    let local = if has(branch, "local") { ([$Sigma zeta$ = #branch.local-text],) } else { () }
    label((span / 2 - 2, y), (sizes(branch, i + 1) + local).join[; ], side: top, ..if local != () { (size: 10pt) })
  }
  for (x, way, name, rise) in ((0, -1, "А", 24), (span, 1, "Б", 10)) {
    line((x, 0), (x + 24 * way, 0), weight: 1.1mm) + disc((x, 0), 1.2, fill: black)
    piezometer((x + 4 * way, 0.9), half + 29, half + rise)
    label((x + 2 * way, -1), name, side: bottom)
  }
  dashed((-3, half + 24), (span + 13, half + 24)) + line((span + 5, half + 10), (span + 13, half + 10), weight: thin)
  dimension((span + 11, half + 10), (span + 11, half + 24), named(data, "head", $H$), side: right)
  arrow((-24, 3.5), (-10, 3.5)) + label((-17, 3.5), named(data, "flow", $Q$), side: top)
})
