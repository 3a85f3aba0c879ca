import { stripVTControlCharacters } from 'node:util'

/** @type {[code: RegExp, cause: string][]} */
const CAUSES = [
  [
    /^(ENOTFOUND|EAI_AGAIN|E(NET|HOST)UNREACH|ECONN\w+|\w*TIME(D?)OUT|FETCH_ERROR|ENOTCACHED)$/,
    'npm cannot reach its registry. The first run needs the internet.',
  ],
  [
    /CERT|^UNABLE_TO_VERIFY/,
    "npm does not trust its registry's certificate. Check this computer's clock, and any proxy's authority.",
  ],
  [/^(E\d{3}|ETARGET)$/, 'The registry refused a package, or does not have it.'],
  [/^EINTEGRITY$/, 'A download was damaged. Run "npm cache verify", and try again.'],
  [/^(ENOSPC|EDQUOT)$/, 'The disk is full.'],
  [
    /^(EACCES|EPERM|EROFS|EBUSY)$/,
    "This folder or npm's cache cannot be written, or a running Gatehouse is using it.",
  ],
  [/^EUSAGE$/, 'package-lock.json does not match package.json. "npm install" brings it up to date.'],
]

/**
 * Says only what npm's own error code shows.
 * @param {string} stderr
 */
export function whyInstallFailed(stderr) {
  const code = /^npm (?:error|ERR!) code (\S+)/m.exec(stripVTControlCharacters(stderr))?.[1] ?? ''
  const cause = CAUSES.find(([codes]) => codes.test(code))?.[1]
  return cause ? `${cause} (${code})` : "npm's message above, or the log that it names, has the cause."
}
