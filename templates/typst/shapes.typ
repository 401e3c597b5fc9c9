// The canvas and the plain shapes under every scheme. Coordinates are pairs of millimetres with y
// pointing up. A shape is an array of strokes, so shapes written one after another add up.

#let thin = 0.18mm
#let medium = 0.35mm
#let thick = 0.6mm
#let water = luma(228)
#let mercury = luma(70)

#let shift(point, dx, dy) = (point.at(0) + dx, point.at(1) + dy)
#let polar(point, length, direction) = (point.at(0) + length * calc.cos(direction), point.at(1) + length * calc.sin(direction))
#let between(from, to, share: 0.5) = from.zip(to).map(((a, b)) => a + (b - a) * share)
#let distance(from, to) = calc.norm(to.at(0) - from.at(0), to.at(1) - from.at(1))
#let bearing(from, to) = calc.atan2(to.at(0) - from.at(0), to.at(1) - from.at(1))

#let _path(runs, weight, fill: none, dash: none, closed: false) = {
  let pen = if weight != none { stroke(thickness: weight, dash: dash, join: "round", cap: if dash == none { "round" } else { "butt" }) }
  ((kind: "path", runs: () + for run in runs { if run.len() > 1 { (run,) } }, pen: pen, fill: fill, closed: closed),)
}

#let line(..points, weight: medium) = _path((points.pos(),), weight)
#let dashed(..points, weight: thin) = _path((points.pos(),), weight, dash: (1.6mm, 1mm))
#let axis(..points) = _path((points.pos(),), thin, dash: (5mm, 1mm, 0.5mm, 1mm))
#let polygon(..points, weight: medium, fill: none) = _path((points.pos(),), weight, fill: fill, closed: true)

#let corners(from, to) = (from, (to.at(0), from.at(1)), to, (from.at(0), to.at(1)))
#let rectangle(from, to, weight: medium, fill: none) = polygon(..corners(from, to), weight: weight, fill: fill)

#let disc(centre, radius, weight: medium, fill: white) = (
  (kind: "disc", runs: ((centre,),), radius: radius, pen: weight, fill: fill),
)
#let joint(at) = disc(at, 0.6, weight: none, fill: black)

/// Points along an arc, to spread into `line` or `polygon`.
#let arc(centre, radius, from, to) = {
  let steps = calc.max(2, calc.ceil(calc.abs((to - from) / 6deg)))
  let (x, y) = centre
  for i in range(steps + 1) {
    let direction = from + (to - from) * i / steps
    ((x + radius * calc.cos(direction), y + radius * calc.sin(direction)),)
  }
}

/// Points of a smooth curve through the given ones (Catmull-Rom).
#let smooth(..points) = {
  let p = points.pos()
  for (a, b, c, d) in ((p.first(),) + p + (p.last(),)).windows(4) {
    let axes = a.zip(b, c, d)
    for i in range(8) {
      let t = i / 8
      (for (a, b, c, d) in axes { (b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2,) },)
    }
  }
  (p.last(),)
}

/// Shapes drawn about the origin, mirrored top to bottom if `flip`, turned anticlockwise and moved
/// to `at`. Labels stay upright.
#let put(at, turn: 0deg, flip: false, scale: 1, shapes) = {
  let (cos, sin) = (calc.cos(turn), calc.sin(turn))
  let ((x0, y0), up) = (at, if flip { -1 } else { 1 })
  // A block that draws nothing is `none`.
  (shapes + ()).map(shape => {
    // typst hashes and caches every call of a function, which costs more than a point's arithmetic.
    shape.runs = shape.runs.map(run => () + for (x, y) in run {
      ((x0 + (x * cos - up * y * sin) * scale, y0 + (x * sin + up * y * cos) * scale),)
    })
    if shape.kind == "disc" { shape.radius *= scale }
    if shape.kind == "label" {
      let (x, y) = shape.side
      shape.side = (x * cos - up * y * sin, x * sin + up * y * cos)
    }
    shape
  })
}

/// Parallel thin lines inside a polygon.
#let hatch(..points, slope: 45deg, gap: 1.8) = {
  let outline = put((0, 0), turn: -slope, polygon(..points)).first().runs.first()
  let heights = outline.map(point => point.at(1) / gap)
  let runs = ()
  for row in range(calc.floor(calc.min(..heights)), calc.ceil(calc.max(..heights)) + 1) {
    let y = row * gap
    let crossings = for ((x1, y1), (x2, y2)) in (outline + (outline.first(),)).windows(2) {
      if (y1 <= y) != (y2 <= y) { (x1 + (x2 - x1) * (y - y1) / (y2 - y1),) } else { () }
    }
    runs += crossings.sorted().map(x => (x, y)).chunks(2)
  }
  put((0, 0), turn: slope, _path(runs, thin))
}

#let _away(side) = {
  if type(side) == angle { return polar((0, 0), 1, side) }
  let x = if side.x == left { -1 } else if side.x == right { 1 } else { 0 }
  let y = if side.y == bottom { -1 } else if side.y == top { 1 } else { 0 }
  (x, y)
}

/// Text beside a point: `side` is an alignment such as `top + left`, or a direction.
#let label(at, body, side: center, turn: 0deg, size: 11pt, fill: none) = {
  if body == none { return () }
  let body = text(size: size, if type(body) == int { str(body) } else { body })
  if fill != none { body = box(fill: fill, outset: (x: 0.4mm, top: 0.5mm, bottom: 1mm), body) }
  if turn != 0deg { body = rotate(-turn, reflow: true, body) }
  ((kind: "label", runs: ((at,),), body: body, side: _away(side)),)
}

// A label with its top left corner and size; the gap above a point leaves room for subscripts.
#let _measured(shape) = {
  let size = measure(shape.body)
  let (width, height) = (size.width / 1mm, size.height / 1mm)
  let (dx, dy) = shape.side.map(v => calc.clamp(2 * v, -1, 1))
  let centre = shift(shape.runs.at(0).at(0), dx * (width / 2 + 1), dy * (height / 2 + if dy > 0 { 1.5 } else { 1.1 }))
  shape + (runs: ((shift(centre, -width / 2, height / 2), shift(centre, width / 2, -height / 2 - 1)),), width: size.width)
}

#let _reach(shape) = {
  let points = shape.runs.sum(default: ())
  if shape.kind != "disc" { return points }
  (-1, 1).map(sign => shift(points.first(), sign * shape.radius, sign * shape.radius))
}

// A shape, placed from the origin of the drawing.
#let _placed(shape) = {
  if shape.kind == "path" {
    let moves = for run in shape.runs {
      let (x, y) = run.first()
      (curve.move((x * 1mm, -y * 1mm)),)
      for (x, y) in run.slice(1) { (curve.line((x * 1mm, -y * 1mm)),) }
      if shape.closed { (curve.close(mode: "straight"),) }
    }
    return if moves != none { place(top + left, curve(stroke: shape.pen, fill: shape.fill, ..moves)) }
  }
  let (x, y) = shape.runs.at(0).at(0)
  let (x, y) = (x * 1mm, -y * 1mm)
  if shape.kind == "label" { return place(top + left, dx: x, dy: y, box(width: shape.width + 0.1pt, shape.body)) }
  let radius = shape.radius * 1mm
  place(top + left, dx: x - radius, dy: y - radius, circle(radius: radius, stroke: shape.pen, fill: shape.fill))
}

// The bottom left and top right corners of some points.
#let _extent(points) = {
  if points == () { return () }
  let (xs, ys) = ((), ())
  for (x, y) in points {
    xs.push(x)
    ys.push(y)
  }
  ((calc.min(..xs), calc.min(..ys)), (calc.max(..xs), calc.max(..ys)))
}

/// The finished picture. It takes the size of what is drawn, and shrinks to fit the page.
#let canvas(shapes) = {
  // A picture may be laid out several times, so all that needs no measuring is done once, here.
  let drawn = _extent(shapes.filter(shape => shape.kind != "label").map(_reach).sum(default: ()))
  let layers = shapes.map(shape => if shape.kind == "label" { shape } else { _placed(shape) })
  set text(size: 11pt, top-edge: "cap-height", bottom-edge: "baseline", hyphenate: false)
  set par(first-line-indent: 0pt, justify: false, leading: 0.5em)
  layout(page => {
    let (points, body) = (drawn, [])
    for layer in layers {
      if type(layer) == dictionary {
        layer = _measured(layer)
        points += _reach(layer)
        layer = _placed(layer)
      }
      body += layer
    }
    let ((x0, y0), (x1, y1)) = _extent(points)
    let (width, height) = ((x1 - x0 + 1.2) * 1mm, (y1 - y0 + 1.2) * 1mm)
    let picture = block(width: width, height: height, {
      set align(top + left)
      place(dx: (0.6 - x0) * 1mm, dy: (y1 + 0.6) * 1mm, block(width: width, height: height, body))
    })
    let fit = calc.min(1, calc.min(page.width, 165mm) / width, calc.min(0.8 * page.height, 200mm) / height)
    block(width: width * fit, height: height * fit, breakable: false, {
      if fit < 1 { place(top + left, scale(fit * 100%, origin: top + left, picture)) } else { picture }
    })
  })
}
