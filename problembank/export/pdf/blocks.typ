// This and pages.typ stand before the layouts, which may therefore use any name for their own ends.

// Typst's title, for the standard layouts: a course's style may well have a `title` of its own.
#let document-title = title

// Makes `shown`, which a layout has set in its own way, a heading for screen readers and bookmarks.
// Typst would make a heading bold and large, and space it, so the settings about it are put back.
#let _heading(level, title, shown) = context {
  let around = (size: text.size, weight: text.weight)
  let spacing = (above: block.above, below: block.below, sticky: block.sticky)
  show <problembank-heading>: {
    set text(..around)
    set block(..spacing)
    shown
  }
  [#heading(level: level, numbering: none, title)<problembank-heading>]
}

// Keeps `body` on one page, unless it is taller than a page. A block that may not break would run
// off the page then; a sticky one moves to a new page, and breaks there if it has to.
// Unless it is to stay with what follows, it is given an empty block to stick to.
#let _whole(body, sticky: false, spacing: auto) = {
  block(width: 100%, spacing: spacing, sticky: true, body)
  if not sticky { block(above: 0pt, below: spacing, block()) }
}
