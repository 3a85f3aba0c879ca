export const phones = ``
