// What the schemes of problems with the user's own data share.

/// Whether the data hold this value.
#let has(data, key) = data.at(key, default: false) != false

/// A value's label where it is given, its symbol with a question mark where it is sought, and the bare symbol in a
/// blank workbook.
#let named(data, key, symbol) = {
  if has(data, key) { data.at(key + "-label") } else if key in data [#symbol = ?] else { symbol }
}

/// The labels of a pipe's length and its diameter, or the modulus that stands for that. `index` is none for a lone pipe.
#let sizes(pipe, index) = {
  let (l, d) = ($l$, $d$).map(symbol => if index == none { symbol } else { $#symbol _#index$ })
  if "length-text" not in pipe { return (l, d) }
  let length = [#l = #if has(pipe, "length_sought") [?] else { pipe.length-text }]
  if has(pipe, "modulus") { return (length, [#(if index == none { $K$ } else { $K_#index$ }) = #pipe.modulus-text]) }
  if has(pipe, "hydraulic") { d = if index == none { $d_"г"$ } else { $d_("г"#index)$ } }
  (length, [#d = #if pipe.sought [?] else { pipe.diameter-text }])
}
