// A centrifugal pump along its shaft and across it.
#import "_sections.typ": *

#let draw(data) = canvas({
  solid(..about-x((-26, 11), (-23, 11), (-23, 9), (-10, 9), (-8, 26), (9, 26), (9, 7), (22, 7)))
  cavity(..about-x((-26, 6.5), (-8, 6.5), (-5.5, 23.5), (6, 23.5)))
  both({
    polygon((-8, 5.5), ..smooth((-5, 5.5), (-2, 8), (-1, 18)), (3, 18), (3, 3), (-2, 2), weight: none, fill: water)
    line((-8, 5.5), ..smooth((-5, 5.5), (-2, 8), (-1, 18)), weight: 0.8mm)
    line((3, 18), (3, 5), (1, 2.6), (-2, 2.2), weight: 0.8mm) + line((-1, 18), (3, 18), weight: thin)
    seal((11, 2), (20, 4.5))
    flow(..smooth((-14, 3.6), (-4, 3.8), (0.4, 8), (1, 16)))
    for x in (31, 47) { ball-bearing((x, 4.5)) }
    slab((26, 7), (52, 9.5))
  })
  rod((-3, -2), (60, 2)) + axis((-30, 0), (63, 0))
  callouts(((7.5, 20), (16, 30)), ((3, 13), (17, 19)), ((56, 1), (57, 16)), ((-18, 8), (-21, 19)))
  callout((16, -3.5), (19, -17), 7) + callout(((31, -5), (47, -5)), (50, -20), 8)

  put((100, 0), {
    let spiral(extra) = range(61).map(i => polar((0, 0), 19.5 + extra + 7.5 * i / 60, 40deg + 320deg * i / 60))
    solid(..spiral(2.5), (31, 34), (33, 34), (33, 36.5), (12, 36.5), (12, 34), (14, 34), (15, 17))
    cavity(..spiral(0), (28.5, 36.5), (16.5, 36.5), (18, 11))
    disc((0, 0), 18, fill: none) + disc((0, 0), 5.5, fill: none, weight: thin) + disc((0, 0), 2)
    for k in range(7) { line(..range(11).map(i => polar((0, 0), 5.5 + 1.25 * i, k * 360deg / 7 - 24deg * calc.pow(i, 0.6))), weight: 0.8mm) }
    rotation((0, 0), 28.5, 120deg, 160deg) + flow((22.5, 22), (22.5, 42))
    callouts(first: 5, ((14, -18), (25, -26)), ((15.3, 28), (6, 33)))
  })
})
