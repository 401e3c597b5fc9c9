// Parts for machines and fittings shown in section.
#import "../parts.typ": *

/// Shapes and their mirror image about the x axis.
#let both(shapes) = shapes + put((0, 0), flip: true, shapes)
/// A whole outline from its upper half, or from its right half.
#let about-x(..points) = points.pos() + points.pos().rev().map(((x, y)) => (x, -y))
#let about-y(..points) = points.pos() + points.pos().rev().map(((x, y)) => (-x, y))

#let slab(from, to, slope: 45deg) = solid(..corners(from, to), slope: slope)
#let cavity(..points) = polygon(..points, fill: water)
#let chamber(from, to) = cavity(..corners(from, to))
#let rod(from, to) = rectangle(from, to, fill: white)
#let seal(from, to) = rectangle(from, to, fill: black, weight: thin)
#let ring(centre, radius) = arc(centre, radius, 0deg, 360deg)
#let ball-bearing(at) = put(at, rod((-2.5, -2.5), (2.5, 2.5)) + disc((0, 0), 1.7))
#let rotation(centre, radius, from, to) = arrow(..arc(centre, radius, from, to), size: 2.2)
#let flow(..points) = arrow(..points, weight: medium, size: 3)

/// Callouts numbered in order from `first`; each is a pair of a target and a shelf.
#let callouts(first: 1, ..pairs) = for (i, (target, at)) in pairs.pos().enumerate() { callout(target, at, first + i) }

/// The letters under the views of one figure.
#let views(..points) = for (at, letter) in points.pos().zip("абвг".clusters()) { label(at, emph(letter), side: bottom, size: 12pt) }

/// The body of a globe valve with its seat and the way of the flow; `bonnet` is the right half of its top.
#let globe-body(ceiling, ..bonnet) = {
  solid(..about-y(..bonnet, (9, 13), (15, 8.5), (23, 8.5), (23, -8.5), (15, -8.5), (9, -13), (0, -13)))
  cavity(..about-y((0, ceiling), (6.5, ceiling), (6.5, 11.5), (14, 6), (23, 6), (23, -6), (14, -6), (8, -10.5), (0, -10.5)))
  solid((-14, 6), (-9, -1), (-4, -1), (-4, 1.5), (-8, 1.5), (-12, 7.5))
  solid((4, 1.5), (9, 1.5), (14, -6), (12, -7.5), (8, -1), (4, -1))
  arrow(..smooth((-21, -1), (-12, -4), (-3, -5.5), (0.5, 1.5), (6, 3.6), (12, 3), (21, 0)))
}
