import type { ShellBridge } from '../../shared/shell.ts'

/** Undefined in a browser. */
export const shell = (window as { gatehouse?: ShellBridge }).gatehouse
