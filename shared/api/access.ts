export const accessApi = {}
