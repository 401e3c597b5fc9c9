// The pipeline of one diameter, which a blank workbook shows as one pipe too.
#import "pipeline.typ"

#let draw(data) = pipeline.draw((pipes: ((length: 1, diameter: 1),), ends: "free") + data)
