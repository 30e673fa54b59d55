const path = require('node:path')
const boundaries = require('unplugin-boundaries/webpack')

module.exports = {
  mode: 'production',
  entry: './src/app/main.ts',
  output: { path: path.join(__dirname, 'dist/webpack') },
  resolve: { extensions: ['.ts', '.js'], alias: { '@': path.join(__dirname, 'src') } },
  module: { rules: [{ test: /\.ts$/, loader: 'esbuild-loader' }] },
  plugins: [boundaries()],
}
