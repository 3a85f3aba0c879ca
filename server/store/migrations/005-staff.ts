export const staff = ``
