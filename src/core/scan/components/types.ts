import type { Comment, Range } from '../types.ts'

export interface Attribute {
  value: string
  /** Where the value starts, at its opening quote if it has one. */
  offset: number
  end: number
}

/** A script or a style, or in Vue any block. Its range is that of its content. */
export interface Block extends Range {
  name: string
  tagStart: number
  attributes: Map<string, Attribute>
  /** Whether it lies inside an element, or in a block of Svelte's such as `{#if}`. */
  isNested?: boolean
}

export interface Markup {
  blocks: Block[]
  /** The code outside the blocks. */
  expressions: Range[]
  /** The variables that are named outside code, as a component is by its tag. */
  names: string[]
  comments: Comment[]
  /** Why a script may have been missed. */
  problem?: string
}

export const emptyMarkup = (): Markup => ({ blocks: [], expressions: [], names: [], comments: [] })
