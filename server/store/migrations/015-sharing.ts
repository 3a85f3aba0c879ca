export const sharing = ``
