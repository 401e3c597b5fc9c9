// A vessel that turns about its axis, and the needle that finds the surface.
#import "/templates/typst/parts.typ": *

#let draw(data) = canvas({
  let height(x) = 16 + x * x / 42
  let surface = range(-30, 31, step: 2).map(x => (x, height(x)))
  liquid((-30, 0), ..surface, (30, 0))
  line(..surface, weight: medium)
  line((-30, 48), (-30, 0), (30, 0), (30, 48), weight: thick)
  axis((0, -3), (0, 54))
  shaft((0, 0), (0, -10)) + electric-motor((0, -15))
  arrow(..range(200, 345, step: 12).map(a => (9 * calc.cos(a * 1deg), -4 + 2.5 * calc.sin(a * 1deg)))) + label((10, -5), $omega$, side: right)

  rectangle((-36, 56), (40, 59))
  for x in range(-32, 40, step: 4) { line((x, 56), (x, 57.4), weight: thin) }
  line((20, 66), (20, height(20) + 2), weight: thick) + arrowhead((20, height(20)), -90deg)
  rectangle((17, 54.5), (23, 60.5), fill: white)

  dimension((0, 44), (20, 44), $r$)
  line((0, 16), (-40, 16), weight: thin) + line((-30, 0), (-40, 0), weight: thin)
  dimension((-38, 0), (-38, 16), $z_0$)
  line((20, height(20)), (42, height(20)), weight: thin) + line((30, 0), (42, 0), weight: thin)
  dimension((40, 0), (40, height(20)), $z$, side: right)

  callout((-30, 43), (-40, 47), 1)
  callout((20, 64), (29, 68), 2)
  callout((-24, 59), (-31, 66), 3)
  callout((-4, -15), (-18, -12), 4)
})
