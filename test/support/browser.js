import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { describe, onTestFinished } from 'vitest'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']
const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)))
const executablePath = process.env.CHROMIUM_PATH || onPath.find((path) => existsSync(path))

const MISSING = 'No Chromium was found on PATH or in CHROMIUM_PATH.'

/** A suite that gets a function to open pages. Without a browser it fails in CI, and is skipped elsewhere. */
export function describeInBrowser(name, defineTests) {
  const isSkipped = !executablePath && process.env.CI !== 'true'
  if (isSkipped) process.stderr.write(`${MISSING} Skipping the browser tests of ${name}.\n`)

  describe.skipIf(isSkipped)(name, () => {
    defineTests(openPage)
  })
}

// Each page has a browser of its own. Chromium drops a request to close a page or a context that arrives as a reload
// commits (crbug.com/536385539), and Playwright then waits for ever. A browser that does not close is killed.
async function openPage(url) {
  if (!executablePath) throw new Error(MISSING)
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.goto(url)
  return page
}
