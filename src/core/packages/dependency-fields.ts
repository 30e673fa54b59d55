import { valueAt } from '../patterns/template.ts'

export const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies']

/** The fields of a manifest that list the package. */
export const fieldsListing = (name: string, manifest: unknown): string[] =>
  DEPENDENCY_FIELDS.filter((field) => valueAt(manifest, [field, name]) !== undefined)
