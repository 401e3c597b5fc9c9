// Engler's viscometer: the oil cup in its water bath, over the measuring flask.
#import "../parts.typ": *

#let draw(data) = canvas({
  let oil = luma(190)
  tank((-38, 34), (38, 72), level: 66, mark: none)
  for way in (-1, 1) { pipe((30 * way, 34), (36 * way, 0)) }
  wall((-44, 0), (44, 0))

  let cup = ((-20, 74), (-20, 48), (-1.4, 44), (1.4, 44), (20, 48), (20, 74))
  polygon(..cup, weight: none, fill: white)
  liquid((-20, 62), ..cup.slice(1, 5), (20, 62), fill: oil) + line((-20, 62), (20, 62), weight: thin)
  line(..cup, weight: thick) + line((-22, 74), (22, 74), weight: thick)
  tube((0, 44.4), (0, 31), bore: 2.4, fill: white)
  polygon((0, 42.5), (1.3, 46), (1.3, 84), (-1.3, 84), (-1.3, 46), fill: white) + disc((0, 85.5), 2.4)
  for way in (-1, 1) { line((20 * way, 58), (16 * way, 58), (16 * way, 62)) }

  thermometer((9, 53), height: 36) + thermometer((-29, 50), height: 36)
  line((29, 46), (29, 80), (34, 80), (34, 84)) + rectangle((24, 44), (34, 47), fill: white)
  spring((-32, 38.5), (-8, 38.5), coils: 6) + line((-32, 38.5), (-44, 38.5))

  let flask = ((-3, 27), (-3, 19), (-11, 3), (-9, 0.4), (9, 0.4), (11, 3), (3, 19), (3, 27))
  liquid((-7.5, 10), ..flask.slice(2, 6), (7.5, 10), fill: oil)
  line(..flask) + line((-3, 22), (3, 22), weight: thin)

  callout((-38, 58), (-47, 64), 1)
  callout((-20, 70), (-23, 92), 2)
  callout((-10, 55), (-13, 92), 3)
  callout((0, 80), (-4, 96), 4)
  callout((9, 85), (14, 94), 5)
  callout((16, 60), (22, 88), 6)
  callout((32, 45.5), (46, 52), 7)
  callout((-27, 38.5), (-44, 26), 8)
  callout((6, 7), (18, 15), 9)
  callout((-29, 80), (-38, 86), 10)
})
