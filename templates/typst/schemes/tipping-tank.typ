// A tank at the depth at which it tips over the edge under its overhanging wall.
#import "../parts.typ": *
#import "_problem.typ": *

#let draw(data) = canvas({
  let slope = calc.clamp(data.at("angle", default: 0.7), 0.35, 1.05) * 1rad
  let width = calc.min(40, 55 / (calc.sqrt(3) * calc.tan(slope)))
  let reach = calc.sqrt(3) * width
  let depth = reach * calc.tan(slope)
  let (edge, shore) = ((width, 0), (width + reach, depth))
  liquid((0, 0), edge, shore, (0, depth)) + line((0, depth), shore, weight: thin) + level((width / 4, depth))
  line((0, depth + 4), (0, 0), edge, polar(shore, 4 / calc.sin(slope), slope), weight: thick)
  for x in (1, width) { polygon((x, 0), (x - 2, -3.5), (x + 2, -3.5), fill: white) }
  wall((-5, -3.5), (width + 8, -3.5))
  line(edge, shift(edge, 22, 0), weight: thin) + angle-mark(edge, 0deg, slope, none, radius: 13)
  label(polar(edge, 14, slope / 2), named(data, "angle", $alpha$), side: right)
  force((width / 2, 15), (width / 2, 0), $P_1$)
  let centre = between(edge, shore, share: 1 / 3)
  force(polar(centre, 13, slope + 90deg), centre, $P_2$)
  dimension((0, 0), (0, depth), [$H$ = ?], offset: 7)
  dimension((0, 0), edge, named(data, "width", $b$), offset: -11, side: bottom)
})
