// A tree of pipes in plan. Each pipe comes after the one that feeds it; each outlet has a line of its own.
#import "../parts.typ": *
#import "_problem.typ": *

#let blank = ((0, 1), (1, 2), (2, 3), (2, 4), (1, 5)).map(((from, to)) => (from: from, to: to, diameter: 1))

#let draw(data) = canvas({
  let (pipes, source) = (data.at("pipes", default: blank), data.at("source", default: 0))
  let names = data.at("names", default: range(1, 7).map(str))
  let (depth, rows) = (names.map(_ => 0), names.map(_ => ()))
  for pipe in pipes { depth.at(pipe.to) = depth.at(pipe.from) + 1 }
  let feeds = names.map(_ => false)
  for pipe in pipes { feeds.at(pipe.from) = true }
  let outlets = pipes.map(pipe => pipe.to).filter(node => not feeds.at(node))
  for (row, node) in outlets.enumerate() { rows.at(node) = (row,) }
  let middle(rows) = (calc.min(..rows) + calc.max(..rows)) / 2
  for pipe in pipes.rev() { rows.at(pipe.from).push(middle(rows.at(pipe.to))) }

  let deepest = calc.max(..depth)
  let (dx, dy) = (calc.min(48, 130 / deepest), calc.min(17, 170 / outlets.len()))
  let (sized, lettered) = (dx >= 21 and dy >= 13, dx >= 6 and dy >= 4.5)
  let at(node) = (dx * depth.at(node), -dy * middle(rows.at(node)))
  let widest = calc.max(..pipes.map(pipe => pipe.diameter))
  let forks = rows.at(source).len() > 1
  let edge = shift(at(source), if forks { -6 } else { 0 }, 0)

  rectangle(shift(edge, -22, -10), shift(edge, 0, 10), weight: thick, fill: water)
  label(shift(edge, -11, 10), named(data, "head", $H$), side: top)
  label(shift(edge, -11, -10), named(data, "flow", $Q$), side: bottom)
  if forks { line(edge, at(source), weight: 1mm) }
  for pipe in pipes {
    let (from, to) = (at(pipe.from), at(pipe.to))
    let corner = (from.first(), to.last())
    line(from, corner, to, weight: (0.25 + (if lettered { 0.7 } else { 0 }) * pipe.diameter / widest) * 1mm)
    if sized and "length-text" in pipe {
      let centre = between(corner, to)
      label(centre, if has(pipe, "length_sought") [?] else { pipe.length-text }, side: top, size: 10pt)
      label(centre, [$diameter$ #if pipe.sought [?] else { pipe.diameter-text }], side: bottom, size: 10pt)
    }
  }
  for (node, name) in names.enumerate().filter(_ => lettered) {
    let name = if name.clusters().len() > 10 { name.clusters().slice(0, 9).join() + "…" } else { name }
    if feeds.at(node) {
      disc(at(node), 1, fill: black) + label(at(node), strong(name), side: top + if node == source and not forks { right } else { left })
    } else {
      arrowhead(shift(at(node), 2.5, 0), 0deg, size: 4) + label(shift(at(node), 2.5, 0), strong(name), side: right)
    }
  }
})
