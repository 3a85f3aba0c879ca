export const applications = ``
