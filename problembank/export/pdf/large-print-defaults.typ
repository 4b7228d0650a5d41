// For a paper.typ that does not have these functions. They are those of the standard one.
#let enlarged-note(it) = std.pad(bottom: 0.5em, std.par[This #it.kind is larger on page #it.page.])

#let enlarged-caption(it) = std.pad(bottom: 0.4em, std.strong({
  if it.kind == "table" [Table] else [Figure]
  if it.number != "" [ of problem #it.number]
  [, enlarged]
}))
