// Letters a scheme in Latin. Schemes are written with the course's Cyrillic subscripts and tags, and the English text
// gives the Latin for each: `[subscripts]`, as formulas take them, and `[tags]`.

#let _cyrillic = regex("\\p{Cyrillic}+(\\. ?\\p{Cyrillic}+)*")

// The characters of a part of a formula. A prime is left out.
#let _plain(part) = {
  if part.has("text") { part.text } else if part.has("children") { part.children.map(_plain).sum(default: "") } else if part.has("base") { _plain(part.base) } else { "" }
}

/// What `draw` makes of `data`, whose field `latin` holds the two tables.
#let lettered(draw, data) = {
  let (subscripts, tags) = data.latin
  show _cyrillic: found => tags.at(found.text, default: found)
  show math.attach: symbol => {
    let below = symbol.at("b", default: none)
    if below == none or not _plain(below).contains(_cyrillic) { return symbol }
    let known(word) = subscripts.at(_plain(symbol.base) + "_" + word, default: subscripts.at(word, default: word))
    let latin = _plain(below).replace(_cyrillic, found => known(found.text.replace(" ", "")))
    if latin.contains(_cyrillic) { return symbol }
    // One letter slants, and an abbreviation does not.
    let script = if latin.contains(regex("[A-Za-z][a-z]")) { text(latin) } else { latin.clusters().map(std.symbol).map(letter => [#letter]).join() }
    let (base, ..others) = symbol.fields()
    math.attach(base, ..others, b: script)
  }
  draw(data)
}
