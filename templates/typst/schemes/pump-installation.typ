// A pump installation: `parallel` branches of `series` pumps each, feeding an `open` tower or a pressure vessel.
#import "../parts.typ": *
#import "_symbols.typ": *

#let elevation(from, to, name) = {
  line(from, to, weight: thin)
  polygon(shift(to, -6, 0), shift(to, -7.3, 2.3), shift(to, -4.7, 2.3), weight: thin, fill: white)
  label(shift(to, -4.7, 2.6), name, side: right)
}

#let draw(data) = canvas({
  let (parallel, series) = (int(data.at("parallel", default: 1)), int(data.at("series", default: 1)))
  let open = data.at("open", default: false)
  let (surface, shaft, inlet) = (18, 38, 72)
  let places = range(series).map(i => 66 + 14 * (i - (series - 1) / 2))
  let (split, join) = (places.first() - 10, places.last() + 18)

  tank((14, 0), (46, 24), level: surface, mark: none) + level((20, surface), name: $nabla_1$)
  label((40, surface), $p_1$, side: top)
  tank((116, 56), (144, 80), level: if open { inlet } else { 76 }, closed: not open, mark: none)
  label((130, if open { inlet + 2.5 } else { 80.5 }), if open { $p_2 = 0$ }, side: top)

  let entry = if open { 62 } else { inlet }
  pipe((32, 8), (32, shaft - 4), ..arc((36, shaft - 4), 4, 180deg, 90deg), (102, shaft), (102, entry), (116, entry))
  check-valve((32, 10), turn: 90deg)
  dashed((29, 7), (29, 2.5), (35, 2.5), (35, 7), (29, 7), weight: medium)
  for branch in range(parallel).rev() {
    let y = shaft + 12 * branch
    if branch > 0 { pipe((split, y - 12), (split, y), (join, y), (join, y - 12)) + joint((split, y - 12)) + joint((join, y - 12)) }
    for x in places { centrifugal-pump((x, y), turn: -90deg) }
    gate-valve((places.last() + 12, y))
  }
  if not open { gauge((109, inlet)) + label((109, inlet + 11.5), $p_2$, side: top) }
  arrow((105, 44), (105, 53)) + label((105, 48), $Q$, side: right)
  label((32, 29), $l_"в", d_"в"$, side: left)
  label((102, 58), $l_"н", d_"н"$, side: left)

  line((4, surface), (14, surface), weight: thin) + line((4, shaft), (33, shaft), weight: thin)
  dimension((6, surface), (6, shaft), $H_"в"$)
  line((46, surface), (154, surface), weight: thin)
  elevation((116, inlet), (163, inlet), $nabla_2$)
  dimension((151, surface), (151, inlet), $H_"г"$, side: right)

  callout((18, 6), (10, 10), 1)
  callout((34, 4), (52, 8), 2)
  callout((32, 33), (24, 45), 3)
  callout((places.first(), shaft - 4), (places.first() - 3, 25), 4)
  callout((places.last() + 14, shaft - 1), (places.last() + 16, 25), 5)
  callout((102, 41), (112, 30), 6)
  callout((138, 60), (133, 46), 7)
  if not open { callout((106.5, inlet + 7), (99, 84), 8) }
})
