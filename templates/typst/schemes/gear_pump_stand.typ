// A gear pump that a throttle loads.
#import "_stands.typ": *

#let draw(data) = canvas({
  tank((26, -2), (138, 10), level: 7, mark: none)
  pipe((40, 2), (40, 66), (126, 66), (126, 2))
  valve((40, 17), turn: 90deg) + tag((42, 17), "В1", side: right)
  tagged-gauge((40, 27), "МВ", turn: -90deg, side: right)
  pump((40, 39)) + tag((45, 39), "Н1", side: right) + shaft((35, 39), (19, 39)) + electric-motor((14, 39))
  line((27, 39.6), (27, 46)) + meter((27, 49), name: $n$) + line((14, 34), (14, 28)) + meter((14, 25), name: "W")
  pipe((40, 52), (84, 52), (84, 2)) + joint((40, 52)) + relief-valve((70, 52)) + tag((72, 46), "КП1", side: bottom + right)
  tagged-gauge((40, 66), "МН1") + filter((58, 66))
  throttle((104, 66)) + tag((104, 71), "ДР1") + meter((126, 39), turn: 90deg) + tag((122, 39), "РА", side: left)
  callout((104, 4), (110, 16), 1) + callout((39, 15), (22, 13), 2) + callout((43, 42), (50, 45), 3) + callout((11, 42), (6, 50), 4)
  callout((68, 49.5), (66, 36), 5) + callout((59, 68), (65, 75), 6) + callout((106, 64.6), (111, 56), 7) + callout((128, 41), (134, 48), 8)
})
