// A pipe with a narrow middle, a piezometer and a Pitot tube in each section, and an elbow meter at the outlet.
// A rig with other than three `bores` is drawn from them, and another `way` to measure the flow as a plain meter.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  tank((0, 6), (26, 72), level: 66, mark: 0.7)
  tube((7, 65.6), (7, 0), bore: 3, fill: white) + arrow((7, -1), (7, -7))
  let bores = data.at("bores", default: (40, 25, 40))
  let is-books = bores.len() == 3 and bores.at(1) < calc.min(bores.first(), bores.last())
  // The place, the radius and the two levels of each section.
  let sections = if is-books { ((38, 5, 58, 62), (68, 3, 40, 58), (102, 5, 47, 51)) } else {
    bores.enumerate().map(((i, bore)) => {
      let share = i / (bores.len() - 1)
      let total = 62 - 11 * share
      (33 + 72 * share, calc.max(5 * bore / calc.max(..bores), 2), total - 2 - 16 * calc.pow(calc.min(..bores) / bore, 4), total)
    })
  }
  let gap = calc.min(6, 36 / (sections.len() - 1))
  let walls = if is-books { ((26, 16, 10), (52, 16), (58, 16, 6), (82, 16), (92, 16, 10)) } else {
    ((26, 16, 2 * sections.first().at(1)), ..sections.map(at => ((at.at(0) - 1, 16, 2 * at.at(1)), (at.at(0) + gap + 1, 16))).sum())
  }
  tube(..walls, (114, 16), (118, 16, 5), (146, 16), (146, -4))
  arrow((146, -5), (146, -11))
  cock((124, 16), size: 4) + valve((135, 16), size: 4)

  for (number, (x, radius, level, total)) in sections.enumerate(start: 1) {
    piezometer((x, 16 + radius), 70, level)
    piezometer((x + gap, 16 + radius), 70, total)
    tube((x + gap, 16 + radius), (x + gap, 16), (x + gap / 4, 16), bore: 1.6)
    axis((x, 16 + radius), (x, -3)) + label((x, -3), [#number–#number], side: bottom)
  }
  dashed(..sections.map(at => (at.at(0), at.at(2))))
  line(..sections.map(at => (at.at(0) + gap, at.at(3))), weight: thin)
  if is-books { dimension((38, 1), (68, 1), $L_1$) + dimension((68, 1), (102, 1), $L_2$) }

  let has-elbow = data.at("way", default: "by-throttle") in ("by-throttle", "by-record")
  if has-elbow {
    line((143.5, 13.5), (141, 11), (141, 9), (154, 9), (154, 26), weight: thin)
    line((148.5, 18.5), (148.5, 22), (161, 22), (161, 26), weight: thin)
    piezometer((154, 26), 52, 36) + piezometer((161, 26), 52, 46)
    dimension((154, 36), (154, 46), $h$, offset: 5)
  } else { meter((146, 5), turn: -90deg) }

  callout((20, 40), (29, 77), 1)
  callout((7, 50), (12, 77), 2)
  if is-books { callout((86, 19), (88, 30), 3) } else { callout((113, 13), (117, 3), 3) }
  let second = sections.at(1).first()
  callout((second, 66), (second - 5, 77), 4)
  callout((second + gap, 66), (second + gap + 6, 77), 5)
  callout((122, 17), (119, 30), 6)
  callout((137, 17), (134, 30), 7)
  callout(if has-elbow { (146, 15) } else { (143, 4) }, (137, 1), 8)
})
