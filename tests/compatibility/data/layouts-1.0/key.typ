// The pieces of the key, which is set in two columns.

#let column-width = text-width / 2 - 3mm

#let key-head(it) = pad(right: 3mm, bottom: 1.5mm, {
  running-head([*Key: for the instructor only*], it.title)
  block(above: 6pt, text(size: 8pt, fill: faint)[
    Each line has the part, its answer, the range accepted (with both its ends) and its points.
  ])
})

#let key-paper(it) = pad(top: 6pt, bottom: 1pt, block(
  width: column-width,
  fill: luma(232),
  inset: 3pt,
  text(size: 8.5pt, [#text(weight: "bold", it.code)#h(1em)#box(it.name)#h(1fr)#box(it.id)]),
))

#let key-part(it) = block(width: column-width, text(size: 8.5pt, grid(
  columns: (2.7em, 1fr, 1.35fr, 2.4em),
  inset: (x: 3pt, y: 2.4pt),
  align: (left, left, left, right),
  it.label,
  ..if it.accepted == "" { (grid.cell(colspan: 2, it.answer),) } else { (it.answer, it.accepted) },
  it.points,
)))
