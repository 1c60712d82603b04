// The layout of the PDF. Every text comes from report.json as a string, and is never evaluated.

#let data = json("report.json")
#let colour = data.colours.pairs().map(((name, value)) => (name, rgb(value))).to-dict()
#let looks = (
  ok: (ink: colour.green, fill: colour.green_fill),
  fail: (ink: colour.red, fill: colour.red_fill),
  warning: (ink: colour.amber, fill: colour.amber_fill),
  heading: (ink: colour.navy, fill: colour.panel),
  plain: (ink: colour.ink, fill: none),
)

#set document(title: data.chapters.first().heading, date: none)
#set text(font: "Libertinus Serif", size: 9pt, fill: colour.ink, lang: "en", ligatures: false)
#set par(leading: 0.5em)
#set sub(typographic: false, size: 0.72em, baseline: 0.2em)
#show heading: set text(fill: colour.navy)
#show heading.where(level: 1): set text(size: 16pt)
#show heading.where(level: 2): it => block(
  width: 100%, above: 15pt, below: 7pt, sticky: true, inset: (bottom: 4pt),
  stroke: (bottom: 0.9pt + colour.navy), text(size: 11.5pt, it.body),
)

// A long name may break anywhere, so that it stays in its cell. Words, labels and arithmetic do
// not, nor does a number part from its unit.
#let plain(string) = string.replace(regex("[^\s/]{13,}"), m => {
  if m.text.match(regex("^((fire_)?[A-Za-z][a-z-]{0,19}[.,;:)]*|(min|max)?[^A-Za-z]{0,22})$")) != none { m.text }
  else { m.text.clusters().join("\u{200b}") }
}).replace(regex("(\\d) (mm|kN|MPa|°C)"), m => m.captures.join("\u{a0}"))
#let runs(parts) = parts.enumerate().map(((i, part)) => {
  if calc.odd(i) { sub(part) } else { plain(part) }
}).join()
#let muted(body) = text(size: 8pt, fill: colour.muted, body)

// ---- The title block and the foot of every page

// In the largest type, up to `size`, that fits the height.
#let fitted(body, size, height) = layout(room => {
  let trials = range(10).map(i => par(leading: 0.3em, text(size: size * (1 - 0.06 * i), body)))
  let fits = trials.position(trial => measure(trial, width: room.width).height <= height)
  trials.at(if fits == none { -1 } else { fits })
})

#let field(label, value, span: 1) = grid.cell(colspan: span, align: top, stack(
  spacing: 4pt, text(size: 6.5pt, fill: colour.muted, upper(label)), fitted(value, 9pt, 16pt),
))

#let title-block(title, subject) = grid(
  columns: (2.7fr, 1.25fr, 1.25fr, 0.9fr, 0.8fr), rows: (33pt, 33pt),
  stroke: 0.5pt + colour.muted, inset: 4pt,
  grid.cell(align: horizon, grid(
    columns: if data.logo == none { (1fr,) } else { (auto, 1fr) }, column-gutter: 6pt,
    ..if data.logo != none {
      (context {
        let size = measure(image(data.logo))
        image(data.logo, height: calc.min(25pt, 70pt * (size.height / size.width)))
      },)
    },
    fitted(text(
      weight: "bold", fill: colour.navy,
      if data.office == "" and data.logo == none { "Steel design calculation" }
      else { plain(data.office) },
    ), 11pt, 25pt),
  )),
  field("Project", plain(title.project), span: 2),
  field("Job", plain(title.job)),
  field("Page", context [#counter(page).display() of #counter(page).final().first()]),
  field(subject, strong(plain(title.name))),
  field("Author", plain(title.author)),
  field("Checker", plain(title.checker)),
  field("Date", plain(title.date)),
  field("Revision", plain(title.revision)),
)

#let foot(method) = {
  let rule = box(width: 1fr, stroke: (bottom: 0.5pt + colour.muted))
  grid(
    columns: (1fr, 1fr), column-gutter: 20pt, row-gutter: 8pt,
    muted[Author’s signature #rule], muted[Checker’s signature #rule],
    muted[#data.program · #method], align(right, muted(data.source)),
  )
}

// ---- Verdicts and tables

#let banner(it) = {
  let look = looks.at(it.look)
  block(width: 100%, fill: look.fill, stroke: 0.8pt + look.ink, inset: 8pt, below: 7pt, grid(
    columns: (auto, 1fr), column-gutter: 14pt, align: horizon,
    text(size: 17pt, weight: "bold", fill: look.ink, it.verdict), text(size: 10.5pt, plain(it.text)),
  ))
}

#let tabulate(it) = {
  let count = it.widths.len()
  set text(size: 8.5pt)
  if it.title != "" or it.note != "" {
    block(sticky: true, above: 10pt, below: 5pt, {
      if it.title != "" { text(size: 9pt, weight: "bold", fill: colour.navy, it.title) + h(8pt) }
      muted(plain(it.note))
    })
  }
  let cells(row) = {
    let look = looks.at(row.look)
    let cell(body) = text(fill: look.ink, runs(body))
    if row.look == "heading" {
      // As a header of its own it never stands alone at the foot of a page.
      let heading = table.cell(colspan: count, fill: look.fill, strong(cell(row.cells.first())))
      (table.header(level: 2, repeat: false, heading),)
    } else {
      row.cells.map(body => table.cell(fill: look.fill, breakable: false, cell(body)))
    }
  }
  let heads = it.header.map(head => table.cell(
    stroke: (bottom: 0.6pt + colour.navy), align: bottom,
    text(weight: "bold", fill: colour.navy, runs(head)),
  ))
  block(above: 5pt, below: 7pt, breakable: it.rows.len() > 8, table(
    columns: it.widths.map(share => share * 100%),
    align: it.right.map(flush => if flush { right } else { left }),
    stroke: (x: none, y: 0.4pt + colour.faint),
    // A text stands clear of the number to its left, and of the text to its right.
    inset: (x, _) => (
      left: if x > 0 and it.right.at(x - 1) and not it.right.at(x) { 9pt } else { 3.5pt },
      right: if x + 1 < count and not it.right.at(x) and not it.right.at(x + 1) { 7pt } else { 3.5pt },
      y: 3.4pt,
    ),
    ..if heads != () { (table.header(..heads),) },
    ..it.rows.map(cells).join(),
  ))
}

// ---- Figures, given in points from their top left corner

#let point(xy) = (xy.at(0) * 1pt, xy.at(1) * 1pt)
#let put(x, y, body, side: center) = place(
  dx: x * 1pt - 150pt, dy: y * 1pt - 10pt,
  box(width: if side == right { 150pt } else { 300pt }, height: 20pt, align(side + horizon, body)),
)
#let pen-stroke(pen) = (
  paint: rgb(pen.colour), thickness: pen.width * 1pt, join: "round",
  dash: if pen.dashed { "dashed" } else { "solid" },
)

#let marker(pen) = {
  let fill = rgb(pen.colour)
  let shape(..corners) = polygon(fill: fill, ..corners.pos().map(point))
  box(width: 7pt, height: 7pt, align(left + top, {
    if pen.marker == "circle" { place(dx: 1.2pt, dy: 1.2pt, circle(radius: 2.3pt, fill: fill)) }
    if pen.marker == "square" { shape((0, 0), (7, 0), (7, 7), (0, 7)) }
    if pen.marker == "triangle" { shape((3.5, 0), (7, 7), (0, 7)) }
    if pen.marker == "diamond" { shape((3.5, 0), (7, 3.5), (3.5, 7), (0, 3.5)) }
    if pen.marker == "x" {
      place(line(start: (0.5pt, 0.5pt), end: (6.5pt, 6.5pt), stroke: 1.2pt + fill))
      place(line(start: (0.5pt, 6.5pt), end: (6.5pt, 0.5pt), stroke: 1.2pt + fill))
    }
  }))
}

#let path(points, ..look) = place(curve(
  curve.move(point(points.first())), ..points.slice(1).map(xy => curve.line(point(xy))), ..look,
))

#let draw-axes(axes, height) = {
  let (x0, y0, width, depth) = axes.plot
  let small(body) = text(size: 7.5pt, fill: colour.muted, body)
  for (x, label) in axes.x {
    path(((x, y0), (x, y0 + depth)), stroke: 0.4pt + colour.faint)
    put(x, y0 + depth + 7, small(label))
  }
  for (y, label) in axes.y {
    path(((x0, y), (x0 + width, y)), stroke: 0.4pt + colour.faint)
    put(x0 - 4, y, small(label), side: right)
  }
  path(((x0, y0), (x0, y0 + depth)), stroke: 0.6pt + colour.muted)
  path(((x0, axes.zero), (x0 + width, axes.zero)), stroke: 0.6pt + colour.muted)
  put(x0 + width / 2, height - 9, small(runs(axes.x_title)))
  put(6, y0 + depth / 2, rotate(-90deg, small(runs(axes.y_title))))
}

#let draw(picture) = {
  let caption = text(weight: "bold", fill: colour.navy, runs(picture.caption))
  block(below: 4pt, inset: (right: 4pt), fitted(caption, 8.5pt, 10pt))
  block(width: picture.width * 1pt, height: picture.height * 1pt, above: 0pt, below: 0pt, {
    for series in picture.series.filter(series => series.pen.fill != "") {
      for points in series.strokes { path(points, fill: rgb(series.pen.fill), stroke: none) }
    }
    if picture.axes != none { draw-axes(picture.axes, picture.height) }
    for series in picture.series {
      for points in series.strokes {
        if series.kind == "labels" {
          for ((x, y), label) in points.zip(series.texts) {
            put(x, y, text(size: data.label_size * 1pt, label))
          }
        } else if series.kind == "points" {
          for (x, y) in points { place(dx: (x - 3.5) * 1pt, dy: (y - 3.5) * 1pt, marker(series.pen)) }
        } else { path(points, stroke: pen-stroke(series.pen)) }
      }
    }
  })
  let keys = picture.series.map(series => series.pen).filter(pen => pen.legend != "").map(pen => {
    let sign = if pen.marker != "" { box(baseline: 1pt, marker(pen)) }
      else { box(baseline: -2pt, line(length: 14pt, stroke: pen-stroke(pen))) }
    box[#sign #muted(pen.legend)]
  })
  if keys != () { block(width: 100%, above: 2pt, align(center, keys.join(h(10pt)))) }
}

#let pictures(it) = block(breakable: false, above: 11pt, below: 9pt, grid(
  columns: it.pictures.map(picture => picture.width * 1pt), ..it.pictures.map(draw),
))

// ---- The document

#for chapter in data.chapters {
  set page(
    paper: "a4", margin: (x: (210mm - data.width * 1pt) / 2, top: 108pt, bottom: 72pt),
    header: title-block(chapter.title, chapter.subject), header-ascent: 14pt, footer: foot(chapter.method), footer-descent: 26pt,
  )
  heading(level: 1, plain(chapter.heading))
  for it in chapter.blocks {
    if it.kind == "heading" { heading(level: 2, it.text) }
    if it.kind == "banner" { banner(it) }
    if it.kind == "table" { tabulate(it) }
    if it.kind == "pictures" { pictures(it) }
  }
}
