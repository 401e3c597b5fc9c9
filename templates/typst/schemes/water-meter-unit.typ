// The water meter unit at a building's inlet, with a bypass.
#import "_sections.typ": *
#import "_symbols.typ": *

#let draw(data) = canvas({
  pipe((0, 0), (150, 0)) + pipe((18, 0), (18, 24), (134, 24), (134, 0)) + joint((18, 0)) + joint((134, 0))
  wall((8, 2), (8, 12)) + wall((8, -12), (8, -2)) + flow((-4, 3), (5, 3)) + flow((140, 3), (150, 3))
  cock((29, 0)) + gauge((42, 0)) + filter((56, 0)) + meter((74, 0)) + check-valve((107, 0)) + cock((122, 0)) + cock((76, 24))
  pipe((91, 0), (91, -15)) + joint((91, 0)) + cock((91, -9), turn: 90deg, size: 2.4)
  callouts(
    ((2, 0), (0, -10)), ((27, -0.6), (31, -12)), ((44, 9), (50, 15)), ((57.5, -1), (60, -12)), ((74, 2.5), (79, 12)),
    ((91, -10.6), (100, -15)), ((107.3, 0.5), (111, 12)), ((48, 24), (52, 31)),
  )
  callout((124, -0.6), (128, -12), 2) + callout((78, 24.6), (85, 31), 2)
})
