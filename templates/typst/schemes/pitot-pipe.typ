// A pipe with a narrow middle, a piezometer and a Pitot tube in each section, and an elbow meter at the outlet.
#import "../parts.typ": *

#let draw(data) = canvas({
  tank((0, 6), (26, 72), level: 66, mark: 0.7)
  tube((7, 65.6), (7, 0), bore: 3, fill: white) + arrow((7, -1), (7, -7))
  tube((26, 16, 10), (52, 16), (58, 16, 6), (82, 16), (92, 16, 10), (114, 16), (118, 16, 5), (146, 16), (146, -4))
  arrow((146, -5), (146, -11))
  valve((124, 16), size: 4, handle: false) + valve((135, 16), size: 4)

  let sections = ((38, 5, 58, 62), (68, 3, 40, 58), (102, 5, 47, 51))
  for (number, (x, radius, level, total)) in sections.enumerate(start: 1) {
    piezometer((x, 16 + radius), 70, level)
    piezometer((x + 6, 16 + radius), 70, total)
    tube((x + 6, 16 + radius), (x + 6, 16), (x + 1.5, 16), bore: 1.6)
    axis((x, 16 + radius), (x, -3)) + label((x, -3), [#number–#number], side: bottom)
  }
  dashed(..sections.map(at => (at.at(0), at.at(2))))
  line(..sections.map(at => (at.at(0) + 6, at.at(3))), weight: thin)
  dimension((38, 1), (68, 1), $L_1$) + dimension((68, 1), (102, 1), $L_2$)

  line((143.5, 13.5), (141, 11), (141, 9), (154, 9), (154, 26), weight: thin)
  line((148.5, 18.5), (148.5, 22), (161, 22), (161, 26), weight: thin)
  piezometer((154, 26), 52, 36) + piezometer((161, 26), 52, 46)
  dimension((154, 36), (154, 46), $h$, offset: 5)

  callout((20, 40), (29, 77), 1)
  callout((7, 50), (12, 77), 2)
  callout((86, 19), (88, 30), 3)
  callout((68, 66), (63, 77), 4)
  callout((74, 66), (80, 77), 5)
  callout((122, 17), (119, 30), 6)
  callout((137, 17), (134, 30), 7)
  callout((146, 15), (137, 1), 8)
})
