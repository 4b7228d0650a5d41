// What a student's paper consists of, in the order in which it is printed.

#let large-print = {{ large_print }}

#let write-here(width) = box(width: width, stroke: (bottom: 0.5pt), outset: (bottom: 2pt))

// Large print starts a new line where ordinary print leaves a gap.
#let gap(width) = if large-print { parbreak() } else { h(width) }

#let paper-head(it) = head-piece(
  if it.name != "" { box(it.name) } else if it.id != "" { box(it.id) } else [Name #write-here(70mm)],
  [Paper #text(weight: "bold", it.code)],
)

#let title-block(it) = pad(top: 0.3em, bottom: 1.5em, align(center, block(width: 100%, {
  if it.course != "" { block(below: 1em, par(text(size: 12pt, smallcaps(it.course)))) }
  let title = it.title-element // Typst's own, whatever the style means by `title`
  show title: set text(size: 19pt)
  block(below: 1em, title(it.title))
  (it.date, it.duration).filter(each => each != "").join("  ·  ")
})))

#let student-block(it) = pad(bottom: 0.6em, block(width: 100%, stroke: 0.6pt, inset: 10pt, {
  if it.name == "" and it.id == "" {
    v(1em)
    [Name #write-here(3fr)#gap(1em)ID #write-here(1.3fr)]
  } else {
    box(text(weight: "bold", it.name))
    h(1em)
    box(it.id)
    h(1fr)
  }
  gap(1.5em)
  [Paper~#text(size: 13pt, weight: "bold", it.code)#h(1.5em)]
  box[Total #write-here(3em) / #it.points]
  parbreak()
}))

// The sentences on units, figures, the decimal mark and the tolerance.
#let rules-block(it) = pad(y: 0.5em, text(size: 9.5pt, par(it.text)))

#let problem(it) = pad(top: 1.3em, bottom: 0.4em, problem-heading((..it, title: "")))

#let answer-box(label, width) = box(
  width: width,
  height: 2.7em,
  stroke: 0.7pt,
  inset: 2.5pt,
  align(top + left, text(size: 7.5pt, fill: faint, label)),
)

#let part(it) = pad(y: 0.4em, {
  let label = pad(top: 1mm, text(weight: "bold", it.label))
  let ask = pad(y: 1mm, {
    it.body
    [ ]
    box(inset: (left: 0.3em), text(size: 9pt, fill: faint, "[" + it.points + "]"))
    parbreak()
    if it.choices != () { enum(numbering: "(A)", tight: false, indent: 0pt, ..it.choices) }
  })
  let unit = pad(left: 2mm, top: 1em, it.unit)
  if large-print {
    let answer = answer-box(it.label, if it.choices == () { 85mm } else { 4.3em })
    let below = grid(columns: 2, answer, unit)
    grid(columns: (2.6em, 1fr), row-gutter: 0.5em, label, ask, none, below)
  } else {
    let answer = answer-box(it.label, if it.choices == () { 38mm } else { 16mm })
    grid(columns: (2.6em, 1fr, 42mm, 20mm), label, ask, align(right, answer), unit)
  }
})

// `calculations` is the number of numeric parts. A page's spare room is added to this.
#let working-room(it) = block(
  height: calc.min(35mm + 20mm * int(it.calculations), 120mm),
  inset: (top: 0.8em),
  text(size: 9pt, fill: faint, emph[Working]),
)

// In large print, a wide "figure" or "table" is printed again on a page that lies on its side.
// The note stands below the first, and the caption above the second. Outside a problem,
// `number` is "".
#let enlarged-note(it) = pad(bottom: 0.5em, par[This #it.kind is larger on page #it.page.])

#let enlarged-caption(it) = pad(bottom: 0.4em, strong({
  if it.kind == "table" [Table] else [Figure]
  if it.number != "" [ of problem #it.number]
  [, enlarged]
}))

#let formula-sheet-title() = pad(bottom: 0.6em, text(size: 12pt, weight: "bold")[Formula sheet])

// Ends a paper that has an odd number of pages.
#let blank-page() = pad(top: text-height / 2, align(center, text(fill: faint, style: "italic")[
  This page is intentionally blank. You may use it for working.
]))
