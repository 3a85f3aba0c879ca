export const reports = ``
