/** The IPC channels between the preload and the main process. */
export const LEAVE = 'gatehouse:leave'
export const LEAVE_REQUESTED = 'gatehouse:leave-requested'
