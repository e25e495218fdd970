// Draws the pieces of pages.py. All text arrives as JSON strings, which typst never reads as markup.
#let data = json(bytes(sys.inputs.data))

#set document(title: data.title, author: if data.author == "" { () } else { data.author },
  date: if data.date == none { none } else { datetime(..data.date) })
#set text(font: ("Libertinus Serif", "DejaVu Serif", "DejaVu Sans"), lang: data.language, size: 12pt,
  hyphenate: false, ligatures: false, overhang: false, number-width: "tabular")
#set par(leading: 0pt, spacing: 0pt, linebreaks: "simple")
#set block(spacing: 0pt)
#show heading: none
// A unit such as кг/м³ and a range such as 0,2…0,4 stay on one line, as they do in Word.
#show regex("\\p{L}+[²³]?/\\p{L}+[²³]?|\\d[\\d,.]*…[\\d,.]*\\d"): box

#let aligns = (left: left, justify: left, center: center, right: right)
#let valigns = (top: top, center: horizon, bottom: bottom)

#let words(runs) = for (body, mark) in runs {
  if mark == "" { body }
  else if mark == "strong" { text(weight: "bold", body) }
  else if mark == "sub" { sub(typographic: false, size: 0.7em, body) }
  else if mark == "break" { box() }
  else { body }
}

// Each line is exactly `pitch` high, as in Word.
#let styled(style, body) = {
  set text(size: style.size * 1pt, weight: if style.bold { "bold" } else { "regular" },
    top-edge: (style.pitch / 2 + 0.27) * 1em, bottom-edge: (0.27 - style.pitch / 2) * 1em)
  body
}

#let paragraph(piece, style) = block(
  width: 100%, above: style.before * 1pt, below: style.after * 1pt, sticky: style.keep or piece.keep,
  styled(style, {
    if piece.anchor != none {
      place([#heading(level: piece.level + 1, data.entries.at(piece.anchor).at(1))<anchor>])
    }
    set align(aligns.at(style.align))
    par(justify: style.align == "justify", first-line-indent: (amount: style.indent * 1pt, all: true), {
      if piece.marker != "" { piece.marker + "\u{a0}" }
      words(piece.runs)
    })
  }),
)

#let cells(rows, piece) = for row in rows {
  for (runs, align, span, down) in row {
    if down > 0 {
      let body = if runs == () { hide("0") } else { words(runs) }
      (table.cell(colspan: span, rowspan: down, align: aligns.at(align) + valigns.at(piece.valign),
        breakable: piece.tall, body),)
    }
  }
}

#let grid-of(piece, styles, name) = {
  let head = cells(piece.rows.slice(0, piece.head), piece)
  let rest = piece.rows.slice(piece.head)
  // The last rows and the notes are the table's foot, so that none goes to a new page alone.
  let kept = if piece.tall or not piece.ruled { 0 } else if rest.len() > 3 { 2 } else if piece.notes != () { 1 } else { 0 }
  if kept == 2 and rest.at(-3).len() == 1 { kept = 3 }
  let split = calc.max(rest.len() - kept, 0)
  let last = cells(rest.slice(split), piece)
  let rest = rest.slice(0, split)
  let continued = if piece.continued != "" and not piece.whole {
    (table.cell(colspan: piece.widths.len(), stroke: none, inset: 0pt, [#metadata(none)#label(name)] + context {
      if here().page() > query(label(name)).first().location().page() {
        place(dy: -17pt, text(12pt, piece.continued))
      }
    }),)
  }
  let body = for (index, row) in rest.enumerate() {
    // As a subheading, a group row is never left last on a page.
    if piece.ruled and row.len() == 1 and piece.widths.len() > 1 and index + 1 < rest.len() {
      (table.header(level: 2, repeat: false, ..cells((row,), piece)),)
    } else { cells((row,), piece) }
  }
  let notes = if piece.notes != () {
    (table.cell(colspan: piece.widths.len(), stroke: (rest: none, top: 0.5pt),
      inset: (x: 0pt, top: 2pt, bottom: 0pt), for note in piece.notes { paragraph(note, styles.note) }),)
  }
  let sticky = piece.whole and notes == none and piece.rows.len() - 1 in piece.keep
  // Room for the first rows is taken and given back, so that one is not left alone at the foot of a page.
  if piece.ruled and not (piece.whole or piece.tall) {
    block(breakable: false, height: piece.opening * 1pt)
    v(-piece.opening * 1pt)
  }
  block(breakable: not piece.whole, sticky: sticky, styled(styles.at(piece.style), {
    table(
      columns: piece.widths.map(width => width * 1pt),
      stroke: if piece.ruled { 0.5pt } else { none },
      inset: if piece.ruled { (x: data.padding * 1pt, y: (piece.padding + 0.25) * 1pt) }
        else { (x: 0pt, y: piece.padding * 1pt) },
      ..if head != none { (table.header(..continued, ..head),) },
      ..body,
      ..if last != none or notes != none { (table.footer(repeat: false, ..last, ..notes),) },
    )
  }))
}

#let contents(styles) = context for ((key, entry), target) in data.entries.zip(query(<anchor>)) {
  let style = styles.at(key)
  let at = target.location()
  block(inset: (left: style.left * 1pt, right: 24pt), styled(style, link(at, {
    entry + " "
    box(width: 1fr, repeat(gap: 2pt)[.])
    box(width: 0pt, box(width: 24pt, align(right, str(at.page()))))
  })))
}

#let pieces(section, number) = for (index, piece) in section.pieces.enumerate() {
  if piece.kind == "Line" { paragraph(piece, section.styles.at(piece.style)) }
  else if piece.kind == "Grid" { grid-of(piece, section.styles, "t" + str(number) + "-" + str(index)) }
  else if piece.kind == "Gap" { block(height: piece.height * 1pt, sticky: piece.keep) }
  else if piece.kind == "Entries" { contents(section.styles) }
  else {
    let (width, height) = (piece.width * 1pt, piece.height * 1pt)
    block(width: 100%, above: 4pt, sticky: true, align(center,
      if piece.file == none { block(width: width, height: height) }
      else { image(piece.file, width: width, height: height, fit: "stretch") }))
  }
}

#let anchor-pages(number) = if number == 0 {
  place(context [#metadata(query(<anchor>).map(it => it.location().page()))<pages>])
}

#let footer(section) = if not section.title_page {
  set text(top-edge: 0.8em, bottom-edge: -0.2em)
  block(width: 100%, height: 12pt, if data.numbered { align(center, context text(11pt, str(here().page()))) })
  text(7pt, data.footer)
}

#for (number, section) in data.sections.enumerate() {
  let (left-margin, top-margin, right-margin, bottom-margin) = section.margins.map(margin => margin * 1pt)
  page(
    paper: "a4", flipped: section.shape == "turned",
    margin: (left: left-margin, top: top-margin, right: right-margin, bottom: bottom-margin),
    footer: footer(section), footer-descent: 6pt,
    background: if data.draft_mark != "" {
      place(top + right, dx: -right-margin, dy: 19pt, text(10pt, weight: "bold", data.draft_mark))
      place(center + horizon, rotate(-45deg, text(84pt, fill: luma(232), data.draft_mark)))
    },
    anchor-pages(number) + if section.fitted {
      // The type size was chosen from estimated widths; this takes up what the estimate missed.
      context {
        let body = block(width: section.width * 1pt, pieces(section, number))
        let share = section.height * 1pt / measure(body).height
        if share >= 1 { body } else { align(center, scale(share * 99.9%, reflow: true, align(left, body))) }
      }
    } else { pieces(section, number) },
  )
}
