#import "../parts.typ": *

#let draw(data) = canvas({
  tank((0, 0), (40, 45), level: 38)
  callout((10, 20), (-16, 28), 1)
  label((20, 55), [Своя схема: #data.id, #data.language])
})
