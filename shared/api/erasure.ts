export const erasureApi = {}
