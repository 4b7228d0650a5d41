// The feedback layout calls problem-heading itself, so it is given one that can be found again.
// This stands between the layouts and may bring no new name, so feedback.py makes the heading.
#let problem-heading = {
  let shown = problem-heading
  (question, ..more) => {
    let heading = (1, "Problem " + question.number, shown(question, ..more))
    [#std.metadata(heading)<problembank-problem>]
  }
}
