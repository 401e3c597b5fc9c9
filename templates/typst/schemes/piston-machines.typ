// A crank-driven piston pump, a radial-piston machine and an axial-piston machine with a swash plate.
#import "_sections.typ": *

#let draw(data) = canvas(put((0, 0), scale: 0.85, {
  put((20, 0), {
    solid(..about-x((-2, 20), (14, 20), (14, 9), (50, 9)))
    cavity(..about-x((3.5, 20), (8.5, 20), (8.5, 17.5), (11.5, 17.5), (11.5, 10), (8.5, 10), (8.5, 6.5), (30, 6.5)).slice(1, -1), (3.5, -20), (3.5, -17.5), (0.5, -17.5), (0.5, -10), (3.5, -10), (3.5, 10), (0.5, 10), (0.5, 17.5), (3.5, 17.5), (3.5, 20))
    rod((30, -6.5), (50, 6.5)) + slab((30, -6.5), (37, 6.5), slope: -45deg)
    disc((6, 11.8), 3) + disc((6, -15.7), 3)
    flow((6, -28), (6, -21)) + flow((6, 21), (6, 28))
    dashed(..ring((90, 0), 10)) + axis((16, 0), (104, 0))
    pipe((37, 0), (62, 0), polar((90, 0), 10, 55deg), (90, 0))
    rod((58, -2), (66, 2)) + wall((54, -2.3), (70, -2.3))
    for at in ((62, 0), (90, 0), polar((90, 0), 10, 55deg)) { disc(at, 1.1) }
    rotation((90, 0), 13, 40deg, -10deg)
    callouts(((24, 8), (28, 18)), ((33, -3), (40, -18)), ((5, -15.7), (-9, -13)), ((5, 12), (-9, 17)), ((92.5, 3.5), (85, 17)))
  })

  put((28, -62), {
    solid(..ring((3.5, 0), 26)) + disc((3.5, 0), 23) + disc((0, 0), 17)
    for k in range(7) {
      let turn = k * 360deg / 7
      let reach = 3.5 * calc.cos(turn) + calc.sqrt(23 * 23 - calc.pow(3.5 * calc.sin(turn), 2))
      put((0, 0), turn: turn, {
        chamber((5, -0.8), (8, 0.8)) + chamber((8, -2.5), (16.8, 2.5))
        polygon((reach - 11, -2.5), ..arc((reach - 2.5, 0), 2.5, -90deg, 90deg), (reach - 11, 2.5), fill: luma(150))
      })
    }
    disc((0, 0), 5.5, fill: water) + seal((-5.4, -1), (5.4, 1))
    dimension((0, -26), (3.5, -26), $e$, offset: -4, side: bottom) + axis((0, -26), (0, -6))
    callouts(first: 6, ((-9, 11), (-21, 22)), ((23, 15), (31, 23)), ((0, -3), (-22, -22)))
  })

  put((88, -62), {
    slab((0, -16), (5, 16)) + slab((5, -16), (32, 16), slope: -45deg)
    for (y, end) in ((9, 46), (-9, 39.4)) {
      chamber((0, y - 1.5), (8, y + 1.5)) + chamber((8, y - 3.5), (32, y + 3.5))
      polygon((end - 27, y - 3.5), ..arc((end - 3.5, y), 3.5, -90deg, 90deg), (end - 27, y + 3.5), fill: luma(150))
    }
    put((43, 0), turn: -20deg, slab((0, -20), (4, 20)))
    rod((5, -2), (64, 2)) + axis((-3, 0), (67, 0))
    axis((43, 0), (43, 29)) + line(polar((43, 0), 20, 70deg), polar((43, 0), 29, 70deg), weight: thin)
    angle-mark((43, 0), 70deg, 90deg, $beta$, radius: 26)
    flow((-9, 9), (-1, 9)) + flow((-1, -9), (-9, -9))
    callouts(first: 9, ((2.5, 14), (5, 24)), ((20, 14), (23, 24)), ((40, -14), (50, -22)))
  })
  views((70, -20), (46, -90), (112, -90))
}))
