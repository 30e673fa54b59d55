// A linked package's source has a twin: the file that is built from it. Patterns and baseline entries may name either.
import type { Import, Module } from './types.ts'

/** The built file that a pattern may know the target by. Inside a package, that is the target's own. */
export const builtTargetOf = ({ from, to, built }: Import): Module | undefined =>
  built ?? (from.builtInto ? to.builtAs : undefined)

/** The built files that a source file is behind. */
export const twinsOf = ({ builtInto = [] }: Module): Module[] => builtInto

export const isBuilt = ({ builtFrom }: Module): boolean => builtFrom !== undefined

export const sourceOf = (file: Module): Module => file.builtFrom ?? file

/** An importer goes by its own path, and by those of its twins. */
export const pathsOf = (file: Module): string[] => [file, ...twinsOf(file)].map(({ path }) => path!)

export const withoutTwins = (file: Module): Module => (file.builtInto ? { ...file, builtInto: undefined } : file)

/** Where the resolver led, before the source was looked for. */
export const resolvedTargetOf = ({ to, resolved = to }: Import): Module => resolved

/** The import as a tool sees it that knows nothing of sources. */
export const asResolved = (anImport: Import): Import =>
  anImport.resolved || anImport.from.builtInto
    ? { ...anImport, from: withoutTwins(anImport.from), to: resolvedTargetOf(anImport), built: undefined }
    : anImport
