// One pump whose suction line can be throttled.
#import "_stands.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  tank((0, 0), (26, 40), level: 32, mark: 0.3)
  pipe((26, 10), (122, 10), (122, 56), (18, 56), (18, 26))
  cock((38, 10)) + tag((38, 8), "В1", side: bottom)
  tank((52, 3), (66, 19), level: 19, closed: true, mark: none)
  for at in ((56, 8), (59, 13), (62, 9), (62.5, 15), (55.5, 15)) { disc(at, 0.8, weight: thin) }
  tagged-gauge((78, 10), $p_1$) + centrifugal-pump((98, 10), turn: -90deg) + drive((98, 10), wattmeter: false) + tag((98, 15), "Н1")
  cock((122, 24), turn: -90deg) + tag((120, 24), "В4", side: left)
  tagged-gauge((122, 42), $p_2$, turn: -90deg, side: right)
  meter((84, 56)) + gate-valve((54, 56)) + tag((54, 54), "В5", side: bottom) + arrow((108, 59), (98, 59)) + label((103, 59), $Q$, side: top)
  callout((6, 14), (-5, 22), 1) + callout((39, 11), (43, 22), 2) + callout((63, 5), (68, -4), 3) + callout((80, 20), (85, 28), 4)
  callout((101, 7), (109, 1), 5) + callout((131, 44), (135, 52), 6) + callout((82, 54), (76, 45), 7) + callout((52, 57), (45, 63), 8)
})
