export type Cents = number

export const sum = (amounts: Cents[]): Cents => amounts.reduce((total, amount) => total + amount, 0)

export const formatMoney = (amount: Cents): string =>
  new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' }).format(amount / 100)
