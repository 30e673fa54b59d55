declare module '@vue/compiler-dom/dist/compiler-dom.esm-browser.js' {
  export * from '@vue/compiler-dom'
}
