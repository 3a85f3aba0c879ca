import type { ShellBridge } from '../../shared/venue/shell.ts'

/** Undefined in a browser. */
export const shell = (window as { gatehouse?: ShellBridge }).gatehouse
