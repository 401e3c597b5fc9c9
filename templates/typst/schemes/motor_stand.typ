// A hydraulic motor that turns a throttled pump.
#import "_stands.typ": *

#let draw(data) = canvas({
  pipe((18, 4), (18, 66), (78, 66), (78, -8)) + drain((78, -8))
  oil-pump((18, 4), "Н1") + spill((18, 18), "КП1")
  flow-regulator((18, 46)) + tag((13, 46), "РР1", side: left) + tagged-gauge((62, 66), "МН6")
  dashed((74, 41), (58, 41), (58, 18), weight: medium) + tank((53, 2), (63, 20), level: 9, mark: none) + tag((58, 2), "Б2", side: bottom)
  motor((78, 44), turn: 180deg) + tag((74, 48), "М1", side: top + left)
  tagged-gauge((78, 26), "МН7", turn: -90deg, side: right) + meter((78, 8), turn: 90deg) + tag((82, 8), "РА", side: right)
  pipe((112, -8), (112, 66), (142, 66), (142, -8)) + drain((112, -8)) + drain((142, -8))
  shaft((83, 44), (107, 44)) + line((95, 44.6), (95, 51)) + meter((95, 54), name: $n$)
  pump((112, 44)) + tag((117, 44), "Н2", side: right) + tagged-gauge((126, 66), "МН8")
  throttle((142, 30), turn: -90deg) + tag((138, 27), "ДР2", side: left)
  callout((21, 1), (27, -4), 1) + callout((30, 20), (26, 30), 2) + callout((22, 50), (28, 56), 3) + callout((81, 41), (87, 35), 4)
  callout((61, 6), (66, 14), 5) + callout((80, 6), (86, -1), 6) + callout((96, 56.5), (99, 64), 7) + callout((115, 41), (121, 34), 8)
  callout((143.4, 28), (148, 19), 9)
})
