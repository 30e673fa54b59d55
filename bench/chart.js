const [WIDTH, LABELS, ROW] = [760, 250, 26]

/** An SVG of horizontal bars. Each panel is `{ title, unit, bars }`, and each bar `{ label, value, isOurs, limit }`. */
export function chart(panels) {
  const parts = []
  let y = 8
  for (const { title, unit, bars } of panels) {
    parts.push(`<text x="12" y="${(y += ROW) - 8}" font-weight="600">${title}</text>`)
    const scale = (WIDTH - LABELS - 90) / Math.max(...bars.flatMap(({ value, limit = 0 }) => [value, limit]))
    const xOf = (value) => Math.round(LABELS + value * scale)
    for (const { label, value, isOurs, limit = 0 } of bars) {
      parts.push(
        `<text x="${LABELS - 10}" y="${y + 15}" text-anchor="end">${label}</text>`,
        `<rect x="${LABELS}" y="${y + 2}" width="${xOf(value) - LABELS}" height="18" fill="${isOurs ? '#0969da' : '#8c959f'}"/>`,
        limit ? `<rect x="${xOf(limit)}" y="${y}" width="2" height="22" fill="#d1242f"/>` : '',
        `<text x="${xOf(Math.max(value, limit)) + 8}" y="${y + 15}">${value.toFixed(2)}${unit}</text>`,
      )
      y += ROW
    }
    y += 12
  }
  const frame = `xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y}" font-family="sans-serif" font-size="13" fill="#1f2328"`
  return `<svg ${frame}>\n<rect width="100%" height="100%" fill="#fff"/>\n${parts.filter(Boolean).join('\n')}\n</svg>\n`
}
