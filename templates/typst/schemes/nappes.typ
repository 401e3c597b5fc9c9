// The five forms of the jet behind a thin wall: free, depressed, drowned, clinging and undulating.
#import "../parts.typ": *

/// One form, by the upper surface of its water and the outline of the air under the jet.
#let nappe(at, name, surface, air: ()) = put(at, {
  let surface = smooth((0, 19), (6, 19), (12, 18.2), ..surface)
  let end = (46, surface.last().last())
  liquid((0, 0), ..surface, end, (46, 0)) + line(..surface, end, weight: thin)
  if air != () { polygon(..smooth(..air), (14, air.last().last()), weight: thin, fill: white) }
  wall((0, 0), (46, 0)) + rectangle((13.4, 0), (14.2, 13), fill: black)
  label((23, -3), name, side: bottom)
})

#let draw(data) = canvas({
  nappe((0, 0), "I", ((19, 15.5), (26, 8), (30, 3.6), (34, 3)), air: ((14, 13), (17, 12.8), (21, 8.5), (24, 3)))
  nappe((54, 0), "II", ((18, 15.5), (23, 9), (27, 3.6), (31, 3)), air: ((14, 13), (16, 12.8), (18, 10.5), (19.5, 7)))
  nappe((108, 0), "III", ((18, 15.5), (23, 10), (27, 6), (32, 5.5)))
  line(..arc((125, 7), 2, -120deg, 180deg), weight: thin)
  nappe((27, -32), "IV", ((16, 15.5), (17.5, 10), (18.5, 4.5), (23, 3)))
  nappe((81, -32), "V", ((18, 15.5), (23, 14.5), (28, 17), (33, 15), (38, 16.5), (43, 15.8)))
})
