import type { Cents } from '@playground/money'

export interface StockItem {
  name: string
  price: Cents
  /** What the shop paid. Customers must not see it. */
  cost: Cents
}

export const stock: StockItem[] = [
  { name: 'Apples', price: 249, cost: 110 },
  { name: 'Bread', price: 320, cost: 140 },
  { name: 'Coffee', price: 795, cost: 430 },
]
