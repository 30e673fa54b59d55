// Edits a user's file, and keeps every byte that no edit names.
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { attempt, messageOf } from '../shared/errors.ts'
import { decodeText, encodingOf } from './files.ts'

/** Its range is in the decoded text, and starts and ends on ASCII characters. */
interface TextEdit {
  start: number
  end: number
  text: string
}

/** Whatever else UTF-8 or an older encoding has between them, the ASCII characters of the text are those of the bytes. */
function byteOffsetOf(bytes: Buffer, text: string, offset: number): number {
  let ascii = text.slice(0, offset).replace(/[\u0080-\uFFFF]+/g, '').length
  return bytes.findIndex((byte) => byte < 0x80 && ascii-- === 0)
}

export function withEdits(bytes: Buffer, edits: TextEdit[]): Buffer {
  const [text, encoding] = [decodeText(bytes), encodingOf(bytes)]
  const at = (offset: number): number => (encoding === 'utf-8' ? byteOffsetOf(bytes, text, offset) : 2 + 2 * offset)
  const encode = (piece: string): Buffer => {
    const encoded = Buffer.from(piece, encoding === 'utf-8' ? 'utf8' : 'utf16le')
    return encoding === 'utf-16be' ? encoded.swap16() : encoded
  }
  let done = 0
  const pieces = edits
    .toSorted((a, b) => a.start - b.start)
    .flatMap(({ start, end, text: piece }) => {
      const before = bytes.subarray(done, at(start))
      done = at(end - 1) + encode(' ').length
      return [before, encode(piece)]
    })
  return Buffer.concat([...pieces, bytes.subarray(done)])
}

/** Writes the file whole or not at all. Returns why it was left alone, if it was. */
export function replaceFile(path: string, expected: Buffer, bytes: Buffer): string | undefined {
  const draft = `${path}.${process.pid}.tmp`
  try {
    const { mode, uid, gid, nlink } = statSync(path)
    if ((mode & 0o222) === 0) return 'it is read-only'
    if (nlink > 1) return 'it has another hard link, which would keep the old text'
    accessSync(path, constants.W_OK)
    writeFileSync(draft, bytes, { flag: 'wx' })
    chmodSync(draft, mode)
    // Only some users may give a file away.
    attempt(() => chownSync(draft, uid, gid))
    if (!readFileSync(path).equals(expected)) return 'it has changed since it was read'
    renameSync(draft, path)
    return undefined
  } catch (error) {
    return `it cannot be written (${messageOf(error)})`
  } finally {
    attempt(() => rmSync(draft, { force: true }))
  }
}
