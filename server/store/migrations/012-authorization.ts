export const authorization = ``
