// Hydraulic cylinders: double-acting, plunger and telescopic.
#import "_sections.typ": *

#let eye(at) = disc(at, 4) + disc(at, 1.8)

#let draw(data) = canvas({
  put((20, 0), {
    eye((-3.5, 0)) + slab((0, -11), (76, 11)) + chamber((4, -8), (69, 8))
    for x in (8, 64) { chamber((x - 1.3, 8), (x + 1.3, 11)) + arrow((x, 12), (x, 20), both: true) }
    rod((30, -2.5), (104, 2.5)) + slab((26, -8), (36, 8), slope: -45deg) + eye((107, 0))
    both(seal((29.5, 6), (32.5, 8)) + seal((71, 2.5), (74, 4.5)))
    callouts(((18, 9.5), (22, 17)), ((28, -2), (22, -18)), ((88, 1), (92, 11)), ((72.5, -3.5), (80, -16)), ((52, 5), (46, 17)))
  })
  put((0, -40), {
    slab((0, -9), (42, 9)) + chamber((3, -6.5), (35, 6.5)) + chamber((0, -1.3), (3, 1.3))
    rod((16, -4.5), (58, 4.5)) + both(seal((37, 4.5), (40, 6.5))) + flow((-9, 0), (-1, 0))
    callout((50, -2), (54, -15), 6)
  })
  put((76, -40), {
    slab((0, -12), (32, 12)) + chamber((3, -9.5), (32, 9.5)) + chamber((0, -1.3), (3, 1.3))
    chamber((24, -7), (48, 7)) + liquid(..corners((23, -6.8), (25, 6.8)))
    liquid(..corners((47, -4.5), (60, 4.5)))
    both(slab((22, 7), (50, 9.5), slope: -45deg) + slab((42, 4.5), (68, 7)))
    rod((60, -4.5), (80, 4.5)) + flow((-9, 0), (-1, 0))
    callout(((40, -8.3), (58, -6)), (62, -17), 7)
  })
  views((60, -17), (24, -58), (108, -58))
})
