export const doorApi = {}
