// The pieces of a student's paper, in the order in which they are printed.

#let write-here(width) = box(width: width, stroke: (bottom: 0.5pt), outset: (bottom: 2pt))

#let paper-head(it) = head-piece(
  if it.name != "" { box(it.name) } else if it.id != "" { box(it.id) } else [Name #write-here(70mm)],
  [Paper #text(weight: "bold", it.code)],
)

#let title-block(it) = pad(top: 0.3em, bottom: 1.5em, align(center, block(width: 100%, {
  if it.course != "" { block(below: 1em, text(size: 12pt, smallcaps(it.course))) }
  block(below: 1em, text(size: 19pt, weight: "bold", it.title))
  (it.date, it.duration).filter(each => each != "").join("  ·  ")
})))

#let student-block(it) = pad(bottom: 0.6em, block(width: 100%, stroke: 0.6pt, inset: 10pt, {
  if it.name == "" and it.id == "" {
    v(1em)
    [Name #write-here(3fr)#h(1em)ID #write-here(1.3fr)]
  } else {
    box(text(weight: "bold", it.name))
    h(1em)
    box(it.id)
    h(1fr)
  }
  h(1.5em)
  [Paper~#text(size: 13pt, weight: "bold", it.code)#h(1.5em)Total~#write-here(11mm)~/~#it.points]
}))

// The sentences on units, figures, the decimal mark and the tolerance.
#let rules-block(it) = pad(y: 0.5em, text(size: 9.5pt, it.text))

#let problem(it) = pad(top: 1.3em, bottom: 0.4em, problem-heading((..it, title: "")))

#let answer-box(label, width) = box(
  width: width,
  height: 10mm,
  stroke: 0.7pt,
  inset: 2.5pt,
  align(top + left, text(size: 7.5pt, fill: faint, label)),
)

#let part(it) = pad(y: 0.4em, grid(
  columns: (2.6em, 1fr, 42mm, 20mm),
  pad(top: 1mm, text(weight: "bold", it.label)),
  pad(y: 1mm, {
    it.body
    [ ]
    box(inset: (left: 0.3em), text(size: 9pt, fill: faint, "[" + it.points + "]"))
    if it.choices != () { enum(numbering: "(A)", tight: false, indent: 0pt, ..it.choices) }
  }),
  align(right, answer-box(it.label, if it.choices == () { 38mm } else { 16mm })),
  pad(left: 2mm, top: 3.8mm, it.unit),
))

// `calculations` is the number of numeric parts. A page's spare room is added to this.
#let working-room(it) = block(
  height: calc.min(35mm + 20mm * int(it.calculations), 120mm),
  inset: (top: 0.8em),
  text(size: 9pt, fill: faint, emph[Working]),
)

#let formula-sheet-title() = pad(bottom: 0.6em, text(size: 12pt, weight: "bold")[Formula sheet])

// Ends a paper that has an odd number of pages.
#let blank-page() = pad(top: text-height / 2, align(center, text(fill: faint, style: "italic")[
  This page is intentionally blank. You may use it for working.
]))
