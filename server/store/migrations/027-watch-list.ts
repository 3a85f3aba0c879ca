export const watchList = ``
