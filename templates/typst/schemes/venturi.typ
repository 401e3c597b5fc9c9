// An inclined Venturi tube with seven piezometers and the two tubes of the flow meter. Where the rig `differs`, it is
// drawn from its own `areas`, `distances` and `heights`. The two tubes are left out if the `way` needs none.
#import "../parts.typ": *

// The place, the bore and the level of each section.
#let own-stations(data) = {
  let (widest, narrowest) = (calc.max(..data.areas), calc.min(..data.areas))
  let (start, last) = (data.distances.first(), data.areas.len() - 1)
  data.areas.zip(data.distances).enumerate().map(((i, (area, distance))) => {
    // Halfway between true and even spacing, so that near sections stay apart.
    let share = ((distance - start) / (data.distances.last() - start) + i / last) / 2
    (14 + 96 * share, calc.max(14 * calc.sqrt(area / widest), 3), 73 - 9 * share - 21 * calc.pow(narrowest / area, 2))
  })
}

#let draw(data) = canvas({
  let differs = data.at("differs", default: false)
  let fall = if "heights" in data { data.heights.first() - data.heights.last() } else { 1 }
  let middle(x) = if fall > 0 { 27 - x / 12 } else if fall < 0 { 17 + x / 12 } else { 22 }
  let stations = if differs { own-stations(data) } else {
    ((14, 14, 72), (26, 11.3, 69), (38, 8.7, 62), (50, 6, 48), (70, 8.7, 57), (90, 11.3, 61), (110, 14, 63))
  }
  let throat = stations.position(station => station.at(1) == calc.min(..stations.map(other => other.at(1))))
  let corners = if differs { stations.map(station => station.slice(0, 2)) } else { ((14, 14), (50, 6), (110, 14)) }
  let ends = ((0, corners.first().last()), ..corners, (122, corners.last().last()))
  let (marked, _, marked-head) = stations.at(calc.min(throat + 1, stations.len() - 1))
  let reach = stations.at(calc.max(throat, 1)).first()
  let has-tubes = data.at("way", default: "by-throttle") in ("by-throttle", "by-record")
  tube(..ends.map(((x, bore)) => (x, middle(x), bore)))
  axis((-3, middle(-3)), (125, middle(125)))
  for (i, (x, bore, head)) in stations.enumerate() {
    piezometer((x, middle(x) + bore / 2), 78, head)
    dashed((x, middle(x) + bore / 2), (x, middle(x) - bore / 2 - 2), weight: thin)
    label((x, 78), str(i + 1), side: top)
  }
  arrow((-12, middle(-12)), (-4, middle(-4)), weight: medium) + label((-8, middle(-8)), $Q$, side: top)
  section((-6, 0), (if has-tubes { 146 } else { 128 }, 0), "0")
  dimension((14, 0), (14, middle(14)), $z_1$, offset: 6, share: 0.35)
  dimension((110, 0), (110, middle(110)), $z_#stations.len()$, offset: -6, side: right, share: 0.3)
  line((marked, marked-head), (marked + 9, marked-head), weight: thin)
  dimension((marked + 7.5, 0), (marked + 7.5, marked-head), $H_"п"$, side: right, share: 0.75)
  for x in (14, reach) { line((x, middle(x) - 5), (x, -8), weight: thin) }
  dimension((14, -6.5), (reach, -6.5), $L$, side: bottom)

  if has-tubes {
    for (x, head, name) in ((130, 72, $nabla_1$), (137, 48, $nabla_2$)) {
      piezometer((x, 36), 78, head)
      line((x - 1, 36), (x + 1, 36))
      label((x, 78), name, side: top)
    }
    line((131, 72), (144, 72), weight: thin)
    dimension((137, 48), (137, 72), $Delta H_"п"$, offset: -6, side: right)
    dashed((130, 36), (130, 31), weight: thin) + label((130, 31), "1", side: bottom)
    dashed((137, 36), (137, 31), weight: thin) + label((137, 31), str(throat + 1), side: bottom)
  }
})
