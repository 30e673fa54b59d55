import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium, firefox } from 'playwright-core'
import { describe, onTestFinished } from 'vitest'

const FOLDERS = (process.env.PATH ?? '').split(delimiter)
const onPath = (...names) =>
  FOLDERS.flatMap((folder) => names.map((name) => join(folder, name))).find((path) => existsSync(path))

const BROWSERS = {
  Chromium: {
    type: chromium,
    executablePath: process.env.CHROMIUM_PATH || onPath('chromium', 'chromium-browser', 'google-chrome'),
    args: ['--disable-gpu', '--disable-quic'],
  },
  Firefox: {
    type: firefox,
    executablePath: process.env.FIREFOX_PATH || onPath('firefox', 'firefox-esr'),
    // This channel drives a stock Firefox. From 1.65 on, Playwright sends a command that the ESR lacks, hence the pin.
    channel: 'moz-firefox',
  },
}

const missing = (browser) => `No ${browser} was found on PATH or in ${browser.toUpperCase()}_PATH.`

/** A suite that gets a function to open pages. Without the browser it fails in CI, and is skipped elsewhere. */
export function describeInBrowser(name, defineTests, browser = 'Chromium') {
  const isSkipped = !BROWSERS[browser].executablePath && process.env.CI !== 'true'
  if (isSkipped) process.stderr.write(`${missing(browser)} Skipping the browser tests of ${name}.\n`)

  describe.skipIf(isSkipped)(name, () => {
    defineTests((url) => openPage(browser, url))
  })
}

// Each page has a browser of its own. Chromium drops a request to close a page or a context that arrives as a reload
// commits (crbug.com/536385539), and Playwright then waits for ever. A browser that does not close is killed.
async function openPage(name, url) {
  const { type, ...options } = BROWSERS[name]
  if (!options.executablePath) throw new Error(missing(name))
  const browser = await type.launch(options)
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.goto(url)
  return page
}
