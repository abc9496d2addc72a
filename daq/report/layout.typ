// Sets the blocks of blocks.py. They arrive as JSON, and a string is never evaluated.
#let doc = json(bytes(sys.inputs.document))

#let ink = rgb("#1b2430")
#let navy = rgb("#17405f")
#let grey = rgb("#59636e")
#let hairline = 0.4pt + rgb("#c5ccd3")
#let colours = (pass: rgb("#17663a"), fail: rgb("#a81c1c"), incomplete: rgb("#8a5300"))
#let mono = "DejaVu Sans Mono"

// A very long word may break anywhere, or it would run out of its column.
#let wrapped(words) = words.replace(regex("[^\\s-]{32,}"), long => long.text.clusters().join("\u{200b}"))
#let clipped(words, most) = {
  let letters = words.replace("\n", " ").clusters()
  if letters.len() > most { letters.slice(0, most).join() + "…" } else { letters.join() }
}
#let small(body) = text(size: 8.5pt, fill: grey, body)

#let toned(it) = {
  if type(it) == str { return wrapped(it) }
  let words = wrapped(it.text)
  if it.tone in colours { text(fill: colours.at(it.tone), weight: "bold", words) }
  else if it.tone == "strong" { strong(words) }
  else if it.tone == "quiet" { small(words) }
  else if it.tone == "code" { text(font: mono, size: 7.5pt, it.text) }
  else { words }
  if it.note != "" { linebreak(); text(size: 8pt, fill: grey, wrapped(it.note)) }
}

#let banner(it) = {
  let colour = colours.at(it.tone, default: navy)
  block(
    width: 100%, inset: (x: 11pt, y: if it.large { 11pt } else if it.leads { 6pt } else { 8pt }),
    sticky: it.leads, above: if it.leads { 18pt } else { auto },
    fill: colour.lighten(93%), stroke: (left: 3.5pt + colour),
    {
      set par(spacing: 0.9em)
      par(text(size: if it.large { 19pt } else { 11.5pt }, weight: "bold", fill: colour, it.headline))
      for line in it.lines { par(wrapped(line)) }
    },
  )
}

#let facts(it) = table(
  columns: if it.across == 1 { (1fr, 2.6fr) } else { (1fr, 1.25fr) * it.across },
  stroke: (bottom: hairline, rest: none), inset: (left: 0pt, right: 8pt, y: 3.4pt),
  ..it.pairs.map(((label, value)) => (text(fill: grey, wrapped(label)), toned(value))).flatten(),
)

#let data-table(it) = {
  let letters = it.layout.clusters()
  set text(size: 9pt)
  // With no wide column, the slack is shared out between them all.
  let stretch = "w" not in lower(it.layout)
  let spaced(cells) = if stretch { cells.intersperse([]) } else { cells }
  let columns = letters.map(letter => (w: 1fr, W: 2fr).at(letter, default: auto))
  let aligns = letters.map(letter => if letter == "r" { right } else { left })
  let header = it.headers.map(title => text(size: 8.5pt, weight: "bold", fill: navy, title))
  let ends-group(y) = not it.grouped or y == it.rows.len() or it.rows.at(y).first() != ""
  block(breakable: it.rows.len() > 8 or json.encode(it.rows).len() > 3000, {
    table(
      columns: if stretch { columns.intersperse(1fr) } else { columns },
      align: (x, y) => aligns.at(if stretch { calc.quo(x, 2) } else { x })
        + if y == 0 { bottom } else { top },
      inset: (x, _) => (x: if stretch and calc.odd(x) { 0pt } else { 4.5pt }, y: 3.4pt),
      stroke: (_, y) => (bottom: if y == 0 { 0.7pt + navy } else if ends-group(y) { hairline }),
      fill: (_, y) => if y == 0 { navy.lighten(93%) },
      table.header(..spaced(header)),
      ..it.rows.map(row => spaced(row.map(toned))).flatten(),
    )
    if it.caption != "" { block(above: 5pt, small(it.caption)) }
  })
}

#let shape(it) = {
  let mm(point) = (point.at(0) * 1mm, point.at(1) * 1mm)
  let colour = rgb(it.colour)
  if it.kind == "label" {
    let (x, y) = mm(it.at)
    let reach = 80mm
    let (side, shift) = (left: (left, 0), center: (center, 0.5), right: (right, 1)).at(it.anchor)
    let words = text(size: it.size_pt * 1pt, fill: colour, clipped(it.text, 60))
    let frame = box(width: reach, height: 10mm, align(side + horizon, words))
    place(dx: x - shift * reach, dy: y - 5mm, if it.upright { rotate(-90deg, frame) } else { frame })
  } else {
    let (first, ..others) = it.points.map(mm)
    place(curve(
      stroke: (paint: colour, thickness: it.width_pt * 1pt, dash: it.dash, join: "round"),
      fill: if it.fill != none { rgb(it.fill) },
      curve.move(first), ..others.map(curve.line),
      ..if it.fill != none { (curve.close(mode: "straight"),) },
    ))
  }
}

#let drawing(it) = block(breakable: false, above: 10pt, {
  box(width: it.width_mm * 1mm, height: it.height_mm * 1mm, it.shapes.map(shape).join())
  block(above: 3pt, small(it.caption))
})

#let gallery(it) = {
  let picture(each) = block(breakable: false, {
    image(each.file, width: calc.min(63mm, 63mm * each.aspect))
    block(above: 4pt, text(size: 8.5pt, if each.caption.text == "" {
      text(size: 8pt, fill: grey, wrapped(each.caption.note))
    } else { toned(each.caption) }))
  })
  block(above: 8pt, breakable: it.images.len() > 2, stroke: (top: hairline), inset: (top: 7pt), grid(
    columns: (1fr, 63mm, 63mm), gutter: 4mm,
    ..it.images.chunks(2).enumerate().map(((row, pair)) => (
      if row == 0 { text(size: 9pt, toned(it.subject)) } else { [] },
      ..pair.map(picture), ..([],) * (2 - pair.len()),
    )).flatten(),
  ))
}

#let signatures(it) = block(breakable: false, table(
  columns: (1.1fr, 1.5fr, 0.6fr), column-gutter: 10pt, rows: (13mm, auto) * it.signers.len(),
  align: (_, y) => if calc.even(y) { bottom } else { top }, inset: (x: 0pt, y: 3pt),
  stroke: (_, y) => if calc.even(y) { (bottom: 0.6pt + ink) },
  ..it.signers
    .map(((role, name)) => (name, [], [], small(role), small[Signature], small[Date]))
    .flatten(),
))

#let setters = (
  text: it => par(toned(it)),
  heading: it => {
    if it.new_page { pagebreak(weak: true) }
    heading(level: it.level, it.text)
  },
  bullets: it => list(..it.items.map(wrapped)),
  contents: _ => text(size: 9pt, outline(title: none, depth: 1)),
  banner: banner, facts: facts, table: data-table, drawing: drawing, gallery: gallery,
  signatures: signatures,
)

#let set-blocks(blocks) = for each in blocks {
  if each.kind == "together" { block(breakable: false, above: 18pt, set-blocks(each.blocks)) }
  else { setters.at(each.kind)(each) }
}

#set document(title: doc.title + ": " + doc.boat)
#set text(
  font: ("Libertinus Serif", "New Computer Modern", mono), size: 10pt, fill: ink, lang: "en",
  ligatures: false, hyphenate: false, number-width: "tabular",
)
#set par(leading: 0.52em, spacing: 0.9em)
#set list(spacing: 0.65em)
#set heading(numbering: (..numbers) => if numbers.pos().len() == 1 { numbering("1", ..numbers) })
#show heading: set text(fill: navy)
#show heading.where(level: 1): set text(size: 15pt)
#show heading.where(level: 1): set block(above: 22pt, below: 10pt)
#show heading.where(level: 2): it => block(above: 14pt, below: 6pt, sticky: true, text(11pt, it.body))
#show heading.where(level: 3): it => block(above: 9pt, below: 5pt, sticky: true, text(10pt, it.body))

#set page(
  paper: "a4", margin: (x: 19mm, top: 24mm, bottom: 21mm),
  header: {
    grid(
      columns: (1fr, auto), column-gutter: 10pt, align: bottom,
      small(clipped(doc.boat, 50) + " · " + doc.standard),
      text(size: 9pt, weight: "bold", fill: colours.fail, doc.stamps.join(" · ")),
    )
    v(-5pt)
    line(length: 100%, stroke: hairline)
  },
  footer: context grid(
    columns: (1fr, auto), column-gutter: 10pt, align: horizon,
    text(font: mono, size: 6.5pt, fill: grey, doc.footer),
    small[Page #counter(page).display("1 of 1", both: true)],
  ),
  foreground: if doc.simulated {
    rotate(-50deg, text(size: 92pt, weight: "bold", fill: rgb("#a81c1c0d"))[SIMULATED])
  },
)

#block(below: 9pt, text(size: 12pt, fill: grey, doc.title))
#block(below: 14pt, text(size: 25pt, weight: "bold", fill: navy, wrapped(doc.boat)))
#set-blocks(doc.blocks)
