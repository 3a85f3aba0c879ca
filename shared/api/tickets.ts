export const ticketsApi = {}
