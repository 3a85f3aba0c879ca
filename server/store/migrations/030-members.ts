export const members = ``
