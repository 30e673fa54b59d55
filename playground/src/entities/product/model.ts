import type { StockItem } from '@/server/stock'

export type Product = Pick<StockItem, 'name' | 'price'>

export const products: Product[] = [
  { name: 'Apples', price: 249 },
  { name: 'Bread', price: 320 },
  { name: 'Coffee', price: 795 },
]
