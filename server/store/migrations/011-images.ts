export const images = ``
