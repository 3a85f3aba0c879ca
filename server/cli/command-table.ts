export type Rows = [term: string, meaning: string][]

export interface Command {
  /** One line, for the list of commands. */
  summary: string
  /** What follows the command's name, one way to call it a line. */
  usage: string[]
  about?: string
  options: Rows
  environment?: Rows
  /** A command loads on demand, so that help does not wait for the server's libraries. */
  load(): Promise<{ run(args: string[]): Promise<void> }>
}

const DATA: Rows = [['--data DIR', 'the folder for the database and keys']]
const LISTENING: Rows = [
  ['--port N', '0 picks a free one (default: 4680)'],
  ['--host H', 'where to listen (default: 127.0.0.1, or everywhere if phones are let in)'],
  ['--public-url URL', 'the address in QR codes (default: http://HOST:PORT)'],
]
const REMOTE: Rows = [
  ['--url URL', 'the running server (default: http://127.0.0.1:4680)'],
  ['--json', 'print JSON'],
]
const CLIENT: Rows = [
  ['GATEHOUSE_CLIENT_ID', "an API client's id, to sign in to the server"],
  ['GATEHOUSE_CLIENT_SECRET', 'its secret'],
]

const BACKUP: Rows = [
  ['GATEHOUSE_BACKUP_PASSPHRASE', "the backup's passphrase (default: ask for it)"],
  ['GATEHOUSE_BACKUP_FILE', 'a file that holds that passphrase'],
  ['GATEHOUSE_KEY_PASSPHRASE', "the passphrase of the data folder's keys, if any"],
]

export const COMMANDS: Record<string, Command> = {
  open: {
    summary: 'Run the door, and open its kiosk in a browser (the default)',
    usage: ['[options]'],
    about: 'Without a display it prints the link. It takes the environment of serve. Ctrl+C stops it.',
    options: [
      ['--data DIR', "the folder for the database and keys (default: Gatehouse, among the user's settings)"],
      ...LISTENING,
    ],
    load: () => import('./open.ts'),
  },
  serve: {
    summary: 'Run the server without a window',
    usage: ['--data DIR [options]'],
    options: [
      ...DATA,
      ...LISTENING,
      ['--allow-host NAME', 'another host name to answer to; may be repeated'],
    ],
    environment: [
      ['GATEHOUSE_CLIENT_ID', 'the id of an API client that gets every role'],
      ['GATEHOUSE_CLIENT_SECRET', 'its secret'],
      ['GATEHOUSE_ALLOWED_HOSTS', 'more host names to answer to, with commas'],
      ['GATEHOUSE_CONFIG', 'a folder to load at start (default: config/ in --data)'],
      ['GATEHOUSE_KEY_PASSPHRASE', 'a passphrase for the private keys'],
      ['GATEHOUSE_KEY_FILE', 'a file that holds it'],
      ['GATEHOUSE_OLD_KEY_PASSPHRASE', 'the passphrase until now, to change or remove it'],
      ['GATEHOUSE_OLD_KEY_FILE', 'a file that holds it'],
      ['STATUS_BITS', 'bits for each entry of a new status list: 1, 2, 4 or 8'],
      ['STATUS_LENGTH', 'entries in a new status list'],
    ],
    load: () => import('./serve.ts'),
  },
  demo: {
    summary: 'Open a made-up venue to look around in',
    usage: ['[options]'],
    about: 'It touches no real data, and can run beside a real kiosk. Ctrl+C deletes it.',
    options: [['--port N', '0 picks a free one (default: 4681)']],
    load: () => import('./demo.ts'),
  },
  doctor: {
    summary: 'Check a kiosk before doors open',
    usage: ['[options]', '--data DIR [options]'],
    about: 'Each problem comes with its fix. Exits with 1 if any check fails.',
    options: [['--data DIR', 'if no server is using this folder, check it, changing nothing'], ...REMOTE],
    environment: [['GATEHOUSE_CLIENT_SECRET', 'the secret of an API client with venue:manage']],
    load: () => import('./doctor.ts'),
  },
  import: {
    summary: 'Preview or import a guest list',
    usage: ['FILE --dry-run [options]', 'FILE --event ID [options]'],
    about:
      'FILE is CSV, TSV, XLSX, XLS, ODS or HTML, and - reads standard input. With --event, the server must be running.',
    options: [
      ['--event ID', 'the event to import into; current is the one that the doors serve'],
      ['--dry-run', 'only say what would happen'],
      ['--map FIELD=COLUMN', 'a header, a number from 1, or none; for name, firstName, lastName,'],
      ['', 'email, tier, barcode, status, companions, order, quantity or buyer'],
      ['--gets-in COLUMN=VALUE', 'rows with this value get in; may be repeated'],
      ['--stays-out COLUMN=VALUE', 'rows with this value do not get in; may be repeated'],
      ['--omit COLUMNS', 'a header, or numbers such as 4,7, not to keep as fields'],
      ['--list NAME', 'put the guests on this list of the event'],
      ['--encoding NAME', 'such as windows-1250 (default: detected)'],
      ['--separator NAME', 'comma, semicolon, tab, pipe or none (default: detected)'],
      ['--header-row N', '0 if there is no header (default: detected)'],
      ['--sheet NAME', "the workbook's sheet"],
      ['--details', 'add the columns and their mapping to the JSON'],
      ...REMOTE,
    ],
    environment: CLIENT,
    load: () => import('./import.ts'),
  },
  'status-lists': {
    summary: "Carry other issuers' status lists to a kiosk with no internet",
    usage: ['export FILE [options]', 'import FILE [options]'],
    about: 'Export syncs first. Exits with 1 if any list fails.',
    options: REMOTE,
    environment: CLIENT,
    load: () => import('./status-lists.ts'),
  },
  journal: {
    summary: "Carry the venue's changes to a kiosk with no network",
    usage: ['export FILE [options]', 'import FILE [options]'],
    about: 'Import exits with 1 if older changes are missing.',
    options: [['--full', 'export everything, not only what another computer may lack'], ...REMOTE],
    environment: CLIENT,
    load: () => import('./journal.ts'),
  },
  'load-config': {
    summary: 'Load a folder of configurations, images and keys',
    usage: ['DIR [options]'],
    about: 'Exits with 1 if any file fails.',
    options: REMOTE,
    environment: CLIENT,
    load: () => import('./load-config.ts'),
  },
  invite: {
    summary: 'Print an invitation for another computer or a relay',
    usage: ['[options]'],
    about: "With it, another computer joins this one, or makes this one the venue's relay.",
    options: REMOTE,
    environment: CLIENT,
    load: () => import('./invite.ts'),
  },
  backup: {
    summary: 'Write everything, keys included, to an encrypted file',
    usage: ['--data DIR FILE'],
    about: 'Gatehouse may be running.',
    options: DATA,
    environment: BACKUP,
    load: () => import('./backup.ts'),
  },
  restore: {
    summary: 'Restore a backup, here or on another machine',
    usage: ['--data DIR FILE', '--data DIR --latest'],
    about: 'Stop Gatehouse first. A database that is there is kept aside.',
    options: [...DATA, ['--latest', "the newest good one of the folder's own backups"]],
    environment: BACKUP,
    load: () => import('./restore.ts'),
  },
  'reset-password': {
    summary: 'Give an account a new password, and print it',
    usage: ['--data DIR [--name ACCOUNT]'],
    about: 'Stop Gatehouse first.',
    options: [...DATA, ['--name ACCOUNT', 'whose password (default: the only admin)']],
    load: () => import('./reset-password.ts'),
  },
}
