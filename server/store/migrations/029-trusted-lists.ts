export const trustedLists = ``
