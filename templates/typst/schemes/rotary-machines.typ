// A gear pump, a gerotor machine and a single-acting vane pump.
#import "_sections.typ": *

#let gear(centre, phase) = {
  let tooth = ((-11deg, 8.4), (-8.5deg, 10.5), (-3.5deg, 12.5), (3.5deg, 12.5), (8.5deg, 10.5), (11deg, 8.4))
  polygon(..for k in range(10) { tooth.map(((at, radius)) => polar(centre, radius, phase + k * 36deg + at)) }, fill: white)
  disc(centre, 3)
}

// The rotor of six teeth is the curve that keeps a roller's radius from the path of the rollers' centres.
#let gerotor(pitch, offset, roller) = range(144).map(i => {
  let t = i * 2.5deg
  let centre = polar(polar((-offset, 0), pitch, t), offset, 7 * t)
  polar(centre, -roller, bearing((0, 0), polar(polar((0, 0), pitch, t), 7 * offset, 7 * t)))
})

#let draw(data) = canvas({
  solid(..arc((0, 10.6), 16, 0deg, 180deg), (-16, 7), (-20, 7), (-20, -7), (-16, -7), ..arc((0, -10.6), 16, 180deg, 360deg), (16, -7), (20, -7), (20, 7), (16, 7))
  cavity(..about-x((20, 4), ..arc((0, 10.6), 12.8, -31deg, 211deg), (-20, 4)))
  gear((0, 10.6), -90deg) + gear((0, -10.6), 108deg) + seal((-0.7, 12.6), (0.7, 14.4))
  rotation((0, 10.6), 6, 160deg, 20deg) + rotation((0, -10.6), 6, 200deg, 340deg)
  flow((-23, 0), (-12, 0)) + flow((12, 0), (23, 0))
  callouts(((-4, 6), (-17, 27)), ((-4, -6), (-17, -28)), ((10, 21), (15, 28)))

  put((52, 0), {
    solid(..ring((0, 0), 22)) + disc((0, 0), 17, fill: water)
    for k in range(7) { disc(polar((0, 0), 17, k * 360deg / 7), 3.6) }
    polygon(..gerotor(17, 1.7, 3.6), fill: white) + disc((-1.7, 0), 4)
    callouts(first: 4, ((-3, 8), (-12, 28)), ((9, 18), (14, 28)), (polar((0, 0), 17, -51deg), (16, -28)))
  })

  put((108, 0), {
    solid(..arc((0, 0), 22, 18deg, 162deg), (-25, 6.8), (-25, -6.8), ..arc((0, 0), 22, 198deg, 342deg), (25, -6.8), (25, 6.8))
    cavity(..about-x((25, 3.5), ..arc((0, 0), 18.5, 11deg, 169deg), (-25, 3.5)))
    disc((0, -4), 14) + disc((0, -4), 2.5)
    for k in range(8) {
      let turn = 22.5deg + k * 45deg
      let reach = 4 * calc.sin(turn) + calc.sqrt(18.5 * 18.5 - calc.pow(4 * calc.cos(turn), 2))
      put((0, -4), turn: turn, rod((4, -0.7), (14, 0.7)) + seal((reach - 10, -0.7), (reach, 0.7)))
    }
    rotation((0, 0), 25, 125deg, 85deg) + flow((-28, 0), (-18, 0)) + flow((18, 0), (28, 0))
    callouts(first: 7, ((0, -14), (-12, -28)), ((7.2, 13.5), (15, 28)), ((14, -14.6), (19, -28)))
  })
  views((0, -31), (52, -31), (108, -31))
})
