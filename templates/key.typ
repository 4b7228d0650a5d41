// The key to mark from: a small table for each paper, in two columns.

#let paper-key(paper) = block(breakable: paper.parts.len() > 50, below: 1.1em, {
  block(width: 100%, fill: luma(232), inset: 3pt, below: 2pt, sticky: true, {
    text(weight: "bold", paper.code)
    h(1em)
    box(paper.name)
    h(1fr)
    box(paper.id)
  })
  grid(
    columns: (2.4em, 1fr, 1.3fr, 2em),
    inset: (x: 3pt, y: 2.2pt),
    align: (left, left, left, right),
    ..for part in paper.parts {
      if part.accepted == "" {
        (part.label, grid.cell(colspan: 2, part.answer), part.points)
      } else {
        (part.label, part.answer, part.accepted, part.points)
      }
    },
  )
})

#let marking-key(exam, papers) = {
  set text(size: 8.5pt)
  set page(
    columns: 2,
    header: running-head([*Key: for the instructor only*], exam.title),
    footer: text(fill: faint)[
      Each line gives the part, its answer, the range accepted (ends included) and its points.
    ],
  )
  bookmark(paper-name(papers.first()))
  for paper in papers { paper-key(paper) }
}
