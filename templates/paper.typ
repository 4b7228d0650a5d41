// One student's paper. It has an even number of pages, so that the next starts on a fresh sheet.

#let least-room = 35mm
#let room-for-a-part = 20mm
#let answer-width = 40mm

#let write-here(width) = box(width: width, stroke: (bottom: 0.5pt), outset: (bottom: 2pt))

#let title-block(exam) = align(center, {
  if exam.course != "" { block(below: 1em, text(size: 12pt, smallcaps(exam.course))) }
  block(below: 0.9em, text(size: 19pt, weight: "bold", exam.title))
  (exam.date, exam.duration).filter(each => each != "").join("  ·  ")
})

#let student-block(paper) = block(above: 1.6em, width: 100%, stroke: 0.6pt, inset: 10pt, {
  if paper.name == "" and paper.id == "" {
    v(1em)
    [Name #write-here(3fr)#h(1em)ID #write-here(1.3fr)]
  } else {
    box(text(weight: "bold", paper.name))
    h(1em)
    box(paper.id)
    h(1fr)
  }
  h(1.5em)
  box[Paper #text(size: 13pt, weight: "bold", paper.code)]
  h(1.5em)
  box[Total #write-here(11mm) / #paper.points]
})

#let answer-box(part) = box(
  width: if part.choices == () { answer-width } else { 16mm },
  height: 10mm,
  stroke: 0.7pt,
  inset: 2.5pt,
  align(top + left, text(size: 7.5pt, fill: faint, part.label)),
)

#let part-row(part) = block(breakable: part.choices.len() > 8, sticky: true, above: 0.8em, grid(
  columns: (2em, 1fr, answer-width + 5mm, 17mm),
  grid.cell(inset: (top: 1mm), text(weight: "bold", part.label)),
  grid.cell(inset: (top: 1mm), {
    part.ask
    h(0.6em)
    box(text(size: 9pt, fill: faint, "[" + part.points + "]"))
    if part.choices != () { enum(numbering: "(A)", spacing: 0.8em, tight: false, indent: 0pt, ..part.choices) }
  }),
  grid.cell(align: right, answer-box(part)),
  grid.cell(inset: (left: 2mm, top: 3.8mm), part.unit),
))

// Goes to the next page unless so much of this one is left.
#let need(height) = {
  block(height: height, breakable: false, spacing: 0pt)
  v(-height)
}

// Sticky blocks keep a question and its least room on one page, whenever they fit on one.
#let question-block(question) = {
  let calculations = question.parts.filter(part => part.choices == ()).len()
  need(if calculations > 0 and question.number != "1" { 135mm } else { 60mm })
  problem-heading(question)
  block(sticky: true, width: 100%, question.statement)
  if question.figure != none {
    block(sticky: true, breakable: false, width: 100%, above: 1.2em, below: 1.2em, question.figure)
  }
  for part in question.parts { part-row(part) }
  block(height: least-room, breakable: false, above: 1.3em, text(size: 9pt, fill: faint, emph[Working]))
  v(calculations * room-for-a-part)
  v(1fr)
}

#let exam-paper(exam, paper) = {
  let (start, end) = (label("start of " + paper.code), label("end of " + paper.code))
  let who = if paper.name == "" and paper.id == "" [Name #write-here(60mm)] else {
    box(if paper.name == "" { paper.id } else { paper.name })
  }
  set page(header: running-head(who, {
    [Paper #text(weight: "bold", paper.code)#h(1.5em)]
    context {
      let before = locate(start).page() - 1
      let pages = locate(end).page() - before
      [Page #(here().page() - before) of #(pages + calc.rem(pages, 2))]
    }
  }))
  [#metadata(none)#start]
  bookmark(paper-name(paper))
  title-block(exam)
  student-block(paper)
  exam.instructions
  block(text(size: 9.5pt, paper.rules))
  for question in paper.questions { question-block(question) }
  if exam.formula-sheet != none {
    pagebreak()
    block(below: 1em, text(size: 12pt, weight: "bold", "Formula sheet"))
    exam.formula-sheet
  }
  [#metadata(none)#end]
  set page(background: text(fill: faint, style: "italic")[
    This page is intentionally blank. You may use it for working.
  ])
  pagebreak(weak: true, to: "odd")
}
