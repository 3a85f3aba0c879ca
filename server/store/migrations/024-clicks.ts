export const clicks = ``
