// A hydraulic cylinder that pushes against a second one.
#import "_stands.typ": *

#let draw(data) = canvas({
  pipe((30, 4), (30, 62), (14, 62), (14, 78)) + pipe((46, 78), (46, 62), (35, 62), (35, 42), (48, 42), (48, 36)) + drain((48, 36))
  oil-pump((30, 4), "Н1") + spill((30, 16), "КП1")
  flow-regulator((30, 31)) + tag((25, 31), "РР2", side: left)
  directional-valve((32.5, 52)) + tag((53, 54), "Р2", side: right)
  pipe((86, 78), (86, 56)) + drain((86, 56)) + pipe((118, 78), (118, 4)) + oil-pump((118, 4), "Н3") + spill((118, 34), "КП2", way: -1)
  opposed-cylinders((10, 84)) + tag((36, 90), "Ц1") + tag((110, 90), "Ц2") + arrow((58, 89), (70, 89)) + label((64, 89), $upsilon$, side: top)
  tagged-gauge((14, 70), "МН2", turn: 90deg, side: bottom) + tagged-gauge((46, 70), "МН3", turn: -90deg, side: bottom)
  tagged-gauge((86, 70), "МН4", turn: 90deg, side: bottom) + tagged-gauge((118, 70), "МН5", turn: -90deg, side: bottom)
  callout((33, 1), (39, -4), 1) + callout((46, 14), (60, 19), 2) + callout((26.5, 35), (19, 39), 3) + callout((44, 48), (56, 44), 4)
  callout((16, 87), (11, 95), 5) + callout((119, 87), (125, 95), 6) + callout((102, 31.5), (104, 19), 7) + callout((121, 1), (127, -4), 8)
})
