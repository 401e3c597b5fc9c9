// A straight stretch of pipe between two piezometers, two manometers if `gauges`, or one if `differential`.
#import "../parts.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  let (first, last) = (22, 102)
  tube((0, 0), (150, 0), bore: 6)
  axis((-2, 0), (152, 0))
  arrow((2, 7), (12, 7), weight: medium) + label((7, 7), $Q$, side: top)
  if data.at("differential", default: false) {
    line((first, 3), (first, 24), (last, 24), (last, 3), weight: medium)
    disc((62, 24), 5) + label((62, 24), $Delta p$)
    callout((66, 27), (74, 34), 2)
  } else if data.at("gauges", default: false) {
    for (x, name) in ((first, $p_"м1"$), (last, $p_"м2"$)) {
      gauge((x, 3), stem: 10)
      label((x, 22), name, side: top)
    }
    callout(((first + 3, 17), (last - 3, 17)), (60, 27), 2)
  } else {
    for (x, head) in ((first, 46), (last, 30)) { piezometer((x, 3), 52, head) }
    line((first, 46), (last, 30), weight: medium) + dashed((first, 46), (last + 9, 46), weight: thin)
    dimension((last, 30), (last, 46), $h_"д"$, offset: -7, side: right)
    dimension((first, 0), (first, 46), $H_"п1"$, offset: 6, share: 0.6)
    dimension((last, 0), (last, 30), $H_"п2"$, offset: -7, side: right, share: 0.6)
    callout(((first + 1, 50), (last - 1, 50)), (62, 57), 2)
  }
  for x in (first, last) { line((x, 3), (x, -13), weight: thin) }
  dimension((first, -11.5), (last, -11.5), $l$)
  dimension((78, -3), (78, 3), $d$, share: 1.5, side: right)
  meter((126, 0)) + cock((141, 0), size: 4.5)
  callout((46, 3), (51, 11), 1)
  callout((127, -3), (131, -12), 3)
  callout((143, -1), (147, -12), 4)
})
