// A plain document, such as a student's feedback.

#let simple-document(title, header, body) = {
  set document(title: title)
  set page(header: running-head(
    header,
    context [Page #counter(page).display() of #counter(page).final().first()],
  ))
  block(below: 1.2em, text(size: 16pt, weight: "bold", title))
  body
}
