export const fleetApi = {}
