// What the worked solutions consist of. Statements and figures are the papers' own.

#let solutions-head(it) = head-piece(
  text(weight: "bold")[Solutions: for the instructor only],
  [#box(it.name)#h(1.5em)Paper #text(weight: "bold", it.code)],
)

#let solutions-title(it) = text(size: 14pt, weight: "bold", it.title)

#let solved-problem(it) = pad(top: 1.6em, bottom: 0.4em, problem-heading(it))

#let solved-part(it) = pad(y: 0.4em, grid(
  columns: (2.6em, 1fr, if it.answer.len() > 40 { 45% } else { auto }),
  text(weight: "bold", it.label),
  it.body,
  pad(left: 1.5em, text(weight: "bold", it.answer)),
))

#let solution-start() = pad(top: 0.7em, bottom: 0.3em, line(length: 100%, stroke: hairline))

#let solution-block(it) = text(size: 10pt, text-block(it))
