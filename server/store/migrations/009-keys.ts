export const keys = ``
