// Makes pages of what the layouts' functions return. This follows the layouts in every document but
// feedback, whose layout makes its own pages.

#set document(date: none)

// A layout's function brings its own space above and below, so none is added.
#let _stacked(body, sticky: false) = block(width: 100%, spacing: 0pt, sticky: sticky, body)
#let _stacked-whole = _whole.with(spacing: 0pt)

#let _height(body) = measure(body, width: text-width).height

// The text area is centred across the page, and lies a little below its middle.
#let _page-settings(size, least-top: 0pt) = {
  let spare = size.height - text-height
  let top = calc.max(spare * 5 / 9, least-top)
  (
    ..size,
    flipped: false,
    margin: (x: (size.width - text-width) / 2, top: top, bottom: spare * 4 / 9),
    columns: 1,
    fill: none,
    numbering: none,
    header-ascent: 0pt,
    footer-descent: 0pt,
    footer: none,
    background: none,
    foreground: none,
  )
}

// Whatever a layout printed outside its functions would stand on a page before this one.
#let _check-start() = context assert(
  here().page() == 1,
  message: "it prints something outside its functions",
)

// The pages of one paper, or of its solutions. `index` is its place in the document.
// With `blank`, a page that shows it is added where that makes the number of pages even.
// One that is `marked` has a bookmark, by which its first page is found when PDFs are joined.
#let _paper(index, size, head, body, blank: none, large-print: false, marked: true) = context {
  let start = label("problembank-start-" + str(index))
  let end = label("problembank-end-" + str(index))
  let number = context {
    let before = locate(start).page() - 1
    let pages = locate(end).page() - before
    if blank != none and calc.odd(pages) { pages += 1 }
    page-number((page: str(here().page() - before), pages: str(pages)))
  }
  set page(
    .._page-settings(size, least-top: if large-print { _height(head) + 8mm } else { 0pt }),
    header: {
      place(bottom, _stacked(head))
      if not large-print { place(bottom, _stacked(number)) }
    },
    // Large type leaves no room for the number beside the name.
    footer: if large-print { place(top, dy: 4mm, _stacked(number)) },
    foreground: context if here().page() > locate(end).page() {
      place(top + center, dy: page.margin.top, block(width: text-width, align(left, blank)))
    },
  )
  [#metadata(none)#start]
  if index == 0 { _check-start() }
  if marked {
    show heading: none
    place(heading(level: 1, numbering: none, bookmarked: true)[problembank-first-page])
  }
  for numbered in (heading, math.equation, footnote) { counter(numbered).update(0) }
  for kind in (image, table) { counter(figure.where(kind: kind)).update(0) }
  body
  [#metadata(none)#end]
  pagebreak(weak: true, to: if blank != none { "odd" })
}

#let _least-room = 100pt

// A problem and its room to work, which takes what the page has to spare. They start a new page
// unless both fit here. The room is cut where even a new page is too short, and for the first
// problem also where that keeps it below the instructions.
#let _problem(asked, room, first: false) = context {
  let wanted = _height(room)
  let free = if first { 0pt } else { text-height - _height(asked) - 1pt }
  let needed = calc.min(wanted, calc.max(free, _least-room))
  _stacked-whole(asked, sticky: true)
  block(width: 100%, height: needed, spacing: 0pt, breakable: false, place(top, _stacked(room)))
  v(wanted - needed)
  v(1fr)
}

// In large print the room is never cut. It goes overleaf instead.
#let _large-problem(asked, room) = {
  _stacked-whole(asked)
  block(spacing: 0pt, breakable: false, _stacked(room))
  v(1fr)
}

#let _key(size, head, body) = {
  set page(.._page-settings(size), columns: 2, header: place(bottom, _stacked(head)))
  set columns(gutter: 0pt)
  _check-start()
  body
}
