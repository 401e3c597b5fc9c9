// Pipe joints in section: welded, threaded, flanged and socket.
#import "_sections.typ": *

#let bore(from, to) = liquid(..corners((from, -6), (to, 6))) + axis((from - 3, 0), (to + 3, 0))
#let thread(from, to) = line(..range(2 * (to - from) + 1).map(i => (from + i / 2, 8.5 - 0.9 * calc.rem(i, 2))), weight: thin)

#let draw(data) = canvas({
  bore(-30, 30)
  both({
    slab((-30, 6), (0, 9)) + slab((0, 6), (30, 9), slope: -45deg)
    polygon((-0.5, 6), ..arc((0, 6.6), 3.5, 135deg, 45deg), (0.5, 6), fill: black)
  })
  callout((0, 9), (7, 17), 1)

  put((82, 0), {
    bore(-30, 30)
    both({
      slab((-30, 6), (-1, 8.5)) + slab((1, 6), (30, 8.5))
      slab((-10, 8.5), (10, 11.5), slope: -45deg) + slab((10.5, 8.5), (15, 13))
      thread(-11, -1) + thread(1, 26)
    })
    callouts(first: 2, ((-4, 10), (-10, 18)), ((13, 11.5), (17, 18)), ((23, -7), (27, -17)))
  })

  put((0, -42), {
    bore(-30, 30)
    both({
      for way in (-1, 1) {
        solid((way, 6), (30 * way, 6), (30 * way, 8.5), (11 * way, 8.5), (5 * way, 11), (5 * way, 21), (way, 21), slope: way * 45deg)
        rod((5 * way, 13.5), (8 * way, 19.5))
      }
      seal((-1, 6), (1, 13)) + rod((-5, 15), (5, 18)) + rod((8, 15), (10.5, 18))
    })
    callouts(first: 5, ((-3, 12), (-17, 15)), ((0, -10), (17, -15)), ((7, 18), (17, 20)))
  })

  put((82, -42), {
    bore(-30, 30)
    both({
      slab((-30, 6), (9, 8.5))
      solid((-12, 9.2), (-7, 9.2), (-7, 11.5), (-3, 11.5), (-3, 9.2), (10, 9.2), (10, 6), (30, 6), (30, 8.5), (16, 8.5), (12, 12), (0, 12), (-2, 14), (-12, 14), slope: -45deg)
      disc((-5, 10), 1.5, fill: black)
    })
    callouts(first: 8, ((5, 10.6), (11, 19)), ((-5, -10), (-18, -19)))
  })
  views((0, -13), (82, -13), (0, -65), (82, -65))
})
