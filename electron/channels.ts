/** The IPC channels between the preload and the main process. */
export const LEAVE = 'gatehouse:leave'
export const LEAVE_REQUESTED = 'gatehouse:leave-requested'
export const PRINTERS = 'gatehouse:printers'
export const PRINT_LABEL = 'gatehouse:print-label'
export const START_AT_LOGIN = 'gatehouse:start-at-login'
