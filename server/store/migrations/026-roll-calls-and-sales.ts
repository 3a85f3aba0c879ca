export const rollCallsAndSales = ``
