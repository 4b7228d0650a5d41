// The worked solutions of one paper.

#let paper-solutions(exam, paper) = {
  set text(size: 10pt)
  set page(
    header: running-head(
      [*Solutions: for the instructor only*],
      [#box(paper.name)#h(1.5em)Paper #text(weight: "bold", paper.code)],
    ),
  )
  bookmark(paper-name(paper))
  block(text(size: 14pt, weight: "bold", exam.title))
  for question in paper.questions {
    problem-heading(question)
    question.statement
    question.figure
    for (part, answer) in question.parts.zip(question.answers) {
      block(spacing: 0.75em, {
        text(weight: "bold", part.label)
        h(0.8em)
        part.ask
        h(1fr)
        h(1em)
        box(text(weight: "bold", answer))
      })
    }
    if question.solution != none {
      block(sticky: true, above: 1.2em, below: 0pt, line(length: 100%, stroke: hairline))
      question.solution
    }
  }
  pagebreak(weak: true)
}
