export const PLUGIN_NAME = 'unplugin-boundaries'

/** What each of our messages starts with. */
export const TAG = '[boundaries]'
