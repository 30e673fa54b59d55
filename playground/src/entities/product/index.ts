export { products, type Product } from './model'
export { productRow } from './row'
