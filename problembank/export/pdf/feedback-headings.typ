// The feedback layout calls problem-heading itself, so it is given one that makes a real heading.
#let problem-heading = {
  let shown = problem-heading
  (question, ..more) => _heading(1, "Problem " + question.number, shown(question, ..more))
}
