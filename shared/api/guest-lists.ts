export const guestListsApi = {}
