/** What the staff dialog is open for, if it is. */
export const menu = $state<{ purpose?: 'menu' | 'leave' }>({})
