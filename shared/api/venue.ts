export const venueApi = {}
